// Filtering a sequence by a predicate that is given as a value.
function Filter<T>(s: seq<T>, keep: T -> bool): seq<T>
  ensures |Filter(s, keep)| <= |s|
{
  if s == [] then [] else (if keep(s[0]) then [s[0]] else []) + Filter(s[1..], keep)
}

lemma Members<T>(s: seq<T>, keep: T -> bool, x: T)
  ensures x in Filter(s, keep) <==> x in s && keep(x)
{
  if s != [] {
    assert s == [s[0]] + s[1..];
    Members(s[1..], keep, x);
  }
}

lemma NoMoreOften<T>(s: seq<T>, keep: T -> bool)
  ensures multiset(Filter(s, keep)) <= multiset(s)
{
  if s != [] {
    assert s == [s[0]] + s[1..];
    NoMoreOften(s[1..], keep);
  }
}
