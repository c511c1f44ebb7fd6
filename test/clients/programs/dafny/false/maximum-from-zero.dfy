// Starts from 0, which need not be a member.
method Maximum(s: set<int>) returns (m: int)
  requires s != {}
  ensures m in s
  ensures forall x :: x in s ==> x <= m
{
  m := 0;
  var rest := s;
  while rest != {}
    invariant rest <= s
    invariant forall x :: x in s - rest ==> x <= m
    decreases rest
  {
    var y :| y in rest;
    if y > m { m := y; }
    rest := rest - {y};
  }
}
