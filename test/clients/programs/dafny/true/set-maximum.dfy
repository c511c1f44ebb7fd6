// The largest member of a set, found by taking members out one at a time.
method Maximum(s: set<int>) returns (m: int)
  requires s != {}
  ensures m in s
  ensures forall x :: x in s ==> x <= m
{
  m :| m in s;
  var rest := s - {m};
  while rest != {}
    invariant rest <= s && m in s
    invariant forall x :: x in s - rest ==> x <= m
    decreases rest
  {
    var y :| y in rest;
    if y > m { m := y; }
    rest := rest - {y};
  }
}
