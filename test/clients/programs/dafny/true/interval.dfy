// The integers from lo up to hi, and how many they are.
function Interval(lo: int, hi: int): set<int>
  ensures forall x :: x in Interval(lo, hi) <==> lo <= x < hi
  decreases hi - lo
{
  if lo >= hi then {} else {lo} + Interval(lo + 1, hi)
}

lemma Size(lo: int, hi: int)
  requires lo <= hi
  ensures |Interval(lo, hi)| == hi - lo
  decreases hi - lo
{
  if lo < hi { Size(lo + 1, hi); }
}

lemma Join(lo: int, mid: int, hi: int)
  requires lo <= mid <= hi
  ensures Interval(lo, mid) + Interval(mid, hi) == Interval(lo, hi)
{
}
