; An infinite set that has a set of three both as a member and as a subset.
(set-info :status sat)
(declare-const x Set)
(declare-const y Set)
(declare-const z Set)
(assert (and (set.member x y) (set.member y z) (set.subset y z)))
(assert (= (set.card y) 3))
(assert (not (set.is_finite z)))
(check-sat)
