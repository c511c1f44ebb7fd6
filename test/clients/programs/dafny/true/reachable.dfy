// A worklist search returns a set that holds the root and is closed under edges.
predicate Graph(g: map<int, set<int>>)
{
  forall v :: v in g ==> g[v] <= g.Keys
}

method Explore(g: map<int, set<int>>, root: int) returns (seen: set<int>)
  requires Graph(g) && root in g
  ensures root in seen && seen <= g.Keys
  ensures forall v :: v in seen ==> g[v] <= seen
{
  seen := {};
  var work := {root};
  while work != {}
    invariant seen <= g.Keys && work <= g.Keys && seen !! work
    invariant root in seen + work
    invariant forall v :: v in seen ==> g[v] <= seen + work
    decreases g.Keys - seen
  {
    var v :| v in work;
    seen := seen + {v};
    work := (work + g[v]) - seen;
  }
}
