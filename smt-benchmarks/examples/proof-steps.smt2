; A proof, checked a step at a time: if m is the least set that a monotone f maps into itself, then f(m) = m.
; A step denies its claim and expects unsat. Its core names the lines that it used. The claim then becomes a line.
(set-logic ALL)
(declare-fun f (Set) Set)
(declare-const m Set)
(assert (! (forall ((x Set) (y Set)) (=> (set.subset x y) (set.subset (f x) (f y)))) :named monotone))
(assert (! (set.subset (f m) m) :named closed))
(assert (! (forall ((x Set)) (=> (set.subset (f x) x) (set.subset m x))) :named least))

; f maps f(m) into itself too.
(push 1)
(assert (not (set.subset (f (f m)) (f m))))
(set-info :status unsat)
(check-sat)
(get-unsat-core) ; (monotone closed)
(pop 1)
(assert (! (set.subset (f (f m)) (f m)) :named image-closed))

; So f(m) is no smaller than m.
(push 1)
(assert (not (set.subset m (f m))))
(set-info :status unsat)
(check-sat)
(get-unsat-core) ; (least image-closed)
(pop 1)
(assert (! (set.subset m (f m)) :named inside-image))

; Each includes the other.
(push 1)
(assert (distinct (f m) m))
(set-info :status unsat)
(check-sat)
(get-unsat-core) ; (closed inside-image)
(pop 1)
(assert (! (= (f m) m) :named fixed))

; Hence m is the least fixed point.
(push 1)
(declare-const other Set)
(assert (! (= (f other) other) :named other-fixed))
(assert (not (set.subset m other)))
(set-info :status unsat)
(check-sat)
(get-unsat-core) ; (least other-fixed)
(pop 1)
