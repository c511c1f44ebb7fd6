// Drops the repeated elements of a sequence.
predicate Distinct(s: seq<int>)
{
  forall i, j :: 0 <= i < j < |s| ==> s[i] != s[j]
}

method Deduplicate(s: seq<int>) returns (r: seq<int>)
  ensures Distinct(r)
  ensures forall x :: x in r <==> x in s
{
  r := [];
  var seen: set<int> := {};
  var i := 0;
  while i < |s|
    invariant 0 <= i <= |s| && Distinct(r) && |seen| == |r|
    invariant forall x :: x in seen <==> x in r
    invariant forall x :: x in seen <==> x in s[..i]
  {
    assert s[..i + 1] == s[..i] + [s[i]];
    if s[i] !in seen {
      r, seen := r + [s[i]], seen + {s[i]};
    }
    i := i + 1;
  }
  assert s[..i] == s;
}
