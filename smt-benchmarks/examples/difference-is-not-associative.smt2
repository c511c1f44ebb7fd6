; A law that does not hold. The model is a counterexample.
(set-logic ALL)
(set-info :status sat)
(declare-const a (Set Int))
(declare-const b (Set Int))
(declare-const c (Set Int))
(assert (distinct (set.minus (set.minus a b) c) (set.minus a (set.minus b c))))
(check-sat)
(get-model)
