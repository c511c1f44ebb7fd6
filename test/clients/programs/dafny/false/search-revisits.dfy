// Puts visited vertices back on the worklist, so a cycle keeps it going for ever.
method Explore(g: map<int, set<int>>, root: int) returns (seen: set<int>)
  requires root in g && forall v :: v in g ==> g[v] <= g.Keys
  ensures root in seen
{
  seen := {};
  var work := {root};
  while work != {}
    invariant seen <= g.Keys && work <= g.Keys
    invariant root in seen + work
    decreases g.Keys - seen
  {
    var v :| v in work;
    seen := seen + {v};
    work := (work - {v}) + g[v];
  }
}
