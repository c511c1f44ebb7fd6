; The set is infinite, so the script is read again with sets as arrays.
(declare-const s (Set Int))

(assert (= s ((as const (Set Int)) true)))
(assert (not (select s 1)))
(check-sat)
