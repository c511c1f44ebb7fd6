// Lists the elements of a multiset.
method Drain<T(==)>(bag: multiset<T>) returns (s: seq<T>)
  ensures multiset(s) == bag && |s| == |bag|
{
  s := [];
  var rest := bag;
  while rest != multiset{}
    invariant multiset(s) + rest == bag
    decreases |rest|
  {
    var x :| x in rest;
    s := s + [x];
    rest := rest - multiset{x};
  }
}
