// The running totals of a sequence.
function Sum(s: seq<int>): int
{
  if s == [] then 0 else Sum(s[..|s| - 1]) + s[|s| - 1]
}

lemma SumOfConcatenation(s: seq<int>, t: seq<int>)
  ensures Sum(s + t) == Sum(s) + Sum(t)
{
  if t == [] {
    assert s + t == s;
  } else {
    assert (s + t)[..|s + t| - 1] == s + t[..|t| - 1];
    SumOfConcatenation(s, t[..|t| - 1]);
  }
}

method Totals(s: seq<int>) returns (totals: seq<int>)
  ensures |totals| == |s| + 1
  ensures forall k :: 0 <= k <= |s| ==> totals[k] == Sum(s[..k])
{
  totals := [0];
  var i := 0;
  while i < |s|
    invariant 0 <= i <= |s| && |totals| == i + 1
    invariant forall k :: 0 <= k <= i ==> totals[k] == Sum(s[..k])
  {
    assert s[..i + 1][..i] == s[..i];
    totals := totals + [totals[i] + s[i]];
    i := i + 1;
  }
}
