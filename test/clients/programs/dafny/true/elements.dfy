// Collects the elements of a sequence into a set, and bounds its size.
method Elements<T(==)>(xs: seq<T>) returns (s: set<T>)
  ensures forall x :: x in s <==> x in xs
  ensures |s| <= |xs|
{
  s := {};
  var i := 0;
  while i < |xs|
    invariant 0 <= i <= |xs|
    invariant forall x :: x in s <==> x in xs[..i]
    invariant |s| <= i
  {
    assert xs[..i + 1] == xs[..i] + [xs[i]];
    s := s + {xs[i]};
    i := i + 1;
  }
  assert xs[..i] == xs;
}
