// Insertion into a sorted sequence, and sorting by it.
predicate Sorted(s: seq<int>)
{
  forall i, j :: 0 <= i < j < |s| ==> s[i] <= s[j]
}

method Insert(s: seq<int>, x: int) returns (r: seq<int>)
  requires Sorted(s)
  ensures Sorted(r) && multiset(r) == multiset(s) + multiset{x}
{
  var i := 0;
  while i < |s| && s[i] < x
    invariant 0 <= i <= |s|
    invariant forall k :: 0 <= k < i ==> s[k] < x
  {
    i := i + 1;
  }
  assert s == s[..i] + s[i..];
  r := s[..i] + [x] + s[i..];
}

method Sort(s: seq<int>) returns (r: seq<int>)
  ensures Sorted(r) && multiset(r) == multiset(s)
{
  r := [];
  var i := 0;
  while i < |s|
    invariant 0 <= i <= |s|
    invariant Sorted(r) && multiset(r) == multiset(s[..i])
  {
    assert s[..i + 1] == s[..i] + [s[i]];
    r := Insert(r, s[i]);
    i := i + 1;
  }
  assert s[..i] == s;
}
