; Laws of topology from Kuratowski's four axioms for the closure of a set.
; Where a claim is not a law, the model is a space that refutes it.
(set-logic ALL)
(declare-sort Point 0)
(define-sort Region () (Set Point))
(declare-fun closure (Region) Region)
(assert (= (closure (as set.empty Region)) (as set.empty Region)))
(assert (forall ((x Region)) (set.subset x (closure x))))
(assert (forall ((x Region)) (= (closure (closure x)) (closure x))))
(assert (forall ((x Region) (y Region))
  (= (closure (set.union x y)) (set.union (closure x) (closure y)))))

(declare-const space Region)
(declare-const a Region)
(declare-const b Region)
(assert (= (closure space) space))
(assert (set.subset (set.union a b) space))
(define-fun outside ((x Region)) Region (set.minus space x))
(define-fun interior ((x Region)) Region (outside (closure (outside x))))
(define-fun boundary ((x Region)) Region (set.minus (closure x) (interior x)))
(define-fun regular ((x Region)) Bool (= x (interior (closure x))))

; The interior of an intersection is the intersection of the interiors.
(set-info :status unsat)
(check-sat-assuming ((distinct (interior (set.inter a b)) (set.inter (interior a) (interior b)))))

; Closure has no such law: two disjoint sets may touch.
(set-info :status sat)
(check-sat-assuming ((distinct (closure (set.inter a b)) (set.inter (closure a) (closure b)))))
(get-model)

; A boundary is closed.
(set-info :status unsat)
(check-sat-assuming ((distinct (closure (boundary a)) (boundary a))))

; Regular open sets are closed under intersection, but not under union.
(assert (and (regular a) (regular b)))
(set-info :status unsat)
(check-sat-assuming ((not (regular (set.inter a b)))))
(set-info :status sat)
(check-sat-assuming ((not (regular (set.union a b)))))
