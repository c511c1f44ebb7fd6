; Comprehensions, a witness about a free variable, a solution that goes under a binder, and a product of sums.
(declare-const a Int)
(declare-const b Int)
(declare-const s (Set Int))
(declare-fun p (Int) Bool)

(check-sat-assuming ((set.member 7 (set.map (lambda ((x Int)) (* 2 x)) s))))
(check-sat-assuming ((= (set.card s) 2) (set.all (lambda ((x Int)) (< 0 x 2)) s)))
(check-sat-assuming ((distinct (* a (+ b 1)) (+ (* b a) a))))
(check-sat-assuming
  ((not (set.member a s))
   (not (set.is_empty (set.filter (lambda ((x Int)) (set.subset (set.insert a (set.singleton x)) s)) s)))))
(check-sat-assuming
  ((exists ((x Int)) (and (= x b) (set.all (lambda ((y Int)) (p (+ x y))) s)))
   (set.member a s)
   (not (p (+ a b)))))
