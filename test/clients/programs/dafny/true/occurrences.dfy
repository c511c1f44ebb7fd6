// Counting by recursion agrees with the multiset of a sequence.
function Count<T>(s: seq<T>, x: T): nat
{
  if s == [] then 0 else (if s[0] == x then 1 else 0) + Count(s[1..], x)
}

lemma CountIsMultiplicity<T>(s: seq<T>, x: T)
  ensures Count(s, x) == multiset(s)[x]
{
  if s != [] {
    assert s == [s[0]] + s[1..];
    CountIsMultiplicity(s[1..], x);
  }
}

lemma CountOfConcatenation<T>(s: seq<T>, t: seq<T>, x: T)
  ensures Count(s + t, x) == Count(s, x) + Count(t, x)
{
  CountIsMultiplicity(s, x);
  CountIsMultiplicity(t, x);
  CountIsMultiplicity(s + t, x);
}
