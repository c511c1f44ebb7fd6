// A subset is no larger, and a subset of the same size is the whole.
lemma SubsetSize<T>(a: set<T>, b: set<T>)
  requires a <= b
  ensures |a| <= |b|
{
  if a != {} {
    var x :| x in a;
    SubsetSize(a - {x}, b - {x});
  }
}

lemma SameSize<T>(a: set<T>, b: set<T>)
  requires a <= b && |a| == |b|
  ensures a == b
{
  if x :| x in b && x !in a {
    SubsetSize(a, b - {x});
  }
}
