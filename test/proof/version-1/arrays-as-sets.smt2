; The array is counted, so the script is read again with arrays as sets.
(declare-const s (Array Int Bool))

(assert (set-has-size s 0))
(assert (select s 1))
(check-sat)
