; Any partial order embeds in sets ordered by inclusion: send a point to the set of those below it.
; So questions about orders and monotone maps can be put in terms of sets.
(set-logic ALL)
(define-fun below ((x Set) (y Set)) Bool (set.subset x y))
(declare-fun up (Set) Set)
(declare-fun down (Set) Set)
(assert (forall ((x Set) (y Set)) (=> (below x y) (below (up x) (up y)))))
(assert (forall ((x Set) (y Set)) (=> (below x y) (below (down y) (down x)))))
(declare-const a Set)
(declare-const b Set)

; Reversing the order twice preserves it, whatever monotone map comes between.
(set-info :status unsat)
(check-sat-assuming ((below a b) (not (below (down (up (down a))) (down (up (down b)))))))

; A map that reverses the order has no two fixed points with one below the other.
(push 1)
(assert (and (= (down a) a) (= (down b) b) (distinct a b)))
(set-info :status unsat)
(check-sat-assuming ((below a b)))
; It may have two that are not comparable.
(set-info :status sat)
(check-sat)
(pop 1)

; A monotone map may swap two points, but only if they are not comparable.
(assert (and (= (up a) b) (= (up b) a) (distinct a b)))
(set-info :status sat)
(check-sat)
(get-model)
(set-info :status unsat)
(check-sat-assuming ((or (below a b) (below b a))))
