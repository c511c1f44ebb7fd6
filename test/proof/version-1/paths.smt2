; A path of two steps, and a read of a lambda.
(declare-const a Int)
(declare-const b Int)
(declare-fun r (Int Int) Bool)

(check-sat-assuming ((r a b) (r b 0) (not ((_ transitive-closure r) a 0))))
(check-sat-assuming ((distinct (select (lambda ((x Int)) (+ x 1)) a) (+ 1 a))))
