(set-logic ALL)
(set-info :status unsat)
(assert (not (= (set.powerset set.empty) (set.singleton set.empty))))
(check-sat)
