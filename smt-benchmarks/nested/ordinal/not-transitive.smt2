(set-logic ALL)
(set-info :status unsat)
(assert (set.is_ordinal (set.singleton (set.singleton set.empty))))
(check-sat)
