; Sets with the same members are equal, so no function tells them apart.
(set-logic ALL)
(set-info :status unsat)
(declare-fun price ((Set Int)) Int)
(declare-const basket (Set Int))
(assert (set.member 7 basket))
(assert (= (price basket) 10))
(assert (= (price (set.insert 7 basket)) 12))
(check-sat)
