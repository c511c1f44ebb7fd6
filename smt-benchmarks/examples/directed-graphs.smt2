; A directed graph is a set of vertices and edges that holds both ends of each of its edges.
(set-logic ALL)
(declare-sort Vertex 0)
(declare-datatype Part ((vertex (name Vertex)) (edge (tail Vertex) (head Vertex))))
(define-sort Graph () (Set Part))
(define-fun is-graph ((g Graph)) Bool
  (set.all (lambda ((p Part))
    (=> ((_ is edge) p) (and (set.member (vertex (tail p)) g) (set.member (vertex (head p)) g)))) g))
; The least graphs with one vertex, and with one edge.
(define-fun dot ((v Vertex)) Graph (set.singleton (vertex v)))
(define-fun arrow ((v Vertex) (w Vertex)) Graph (set.insert (edge v w) (set.union (dot v) (dot w))))

(declare-const g Graph)
(declare-const h Graph)
(declare-const u Vertex)
(declare-const v Vertex)
(declare-const w Vertex)
(assert (and (is-graph g) (is-graph h)))

; Unions and intersections of graphs are graphs. Differences need not be.
(set-info :status unsat)
(check-sat-assuming ((not (and (is-graph (set.union g h)) (is-graph (set.inter g h))))))
(set-info :status sat)
(check-sat-assuming ((not (is-graph (set.minus g h)))))
(get-value (g h))

; If adding a vertex to a graph makes an arrow, the graph was that arrow already.
(assert (= (set.union g (dot u)) (arrow v w)))
(set-info :status unsat)
(check-sat-assuming ((distinct g (arrow v w))))

; It can have a single vertex: the arrow is then a loop.
(set-info :status sat)
(check-sat-assuming ((= (set.minus g (dot u)) (set.singleton (edge v w)))))
(get-value (u v w))
