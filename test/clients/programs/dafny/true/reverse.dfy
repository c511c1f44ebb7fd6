// Reversal of a sequence, by recursion, and its laws.
function Reverse<T>(s: seq<T>): seq<T>
  ensures |Reverse(s)| == |s|
{
  if s == [] then [] else Reverse(s[1..]) + [s[0]]
}

lemma Index<T>(s: seq<T>)
  ensures forall i :: 0 <= i < |s| ==> Reverse(s)[i] == s[|s| - 1 - i]
{
  if s != [] { Index(s[1..]); }
}

lemma Twice<T>(s: seq<T>)
  ensures Reverse(Reverse(s)) == s
{
  Index(s);
  Index(Reverse(s));
}

lemma OfConcatenation<T>(s: seq<T>, t: seq<T>)
  ensures Reverse(s + t) == Reverse(t) + Reverse(s)
{
  if s == [] {
    assert s + t == t;
  } else {
    assert (s + t)[1..] == s[1..] + t;
    OfConcatenation(s[1..], t);
  }
}
