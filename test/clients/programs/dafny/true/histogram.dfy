// Counts the words of a text in a map.
method Histogram<W(==)>(text: seq<W>) returns (counts: map<W, nat>)
  ensures forall w :: w in counts <==> w in text
  ensures forall w :: w in counts ==> counts[w] == multiset(text)[w]
{
  counts := map[];
  var i := 0;
  while i < |text|
    invariant 0 <= i <= |text|
    invariant forall w :: w in counts <==> w in text[..i]
    invariant forall w :: w in counts ==> counts[w] == multiset(text[..i])[w]
  {
    var w := text[i];
    assert text[..i + 1] == text[..i] + [w];
    counts := counts[w := if w in counts then counts[w] + 1 else 1];
    i := i + 1;
  }
  assert text[..i] == text;
}
