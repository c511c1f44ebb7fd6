// Reads the count of a word before it has one.
method Histogram(text: seq<int>) returns (counts: map<int, nat>)
  ensures forall k :: 0 <= k < |text| ==> text[k] in counts
{
  counts := map[];
  var i := 0;
  while i < |text|
    invariant 0 <= i <= |text|
    invariant forall k :: 0 <= k < i ==> text[k] in counts
  {
    counts := counts[text[i] := counts[text[i]] + 1];
    i := i + 1;
  }
}
