// Splits a set at a pivot.
method Partition(s: set<int>, pivot: int) returns (low: set<int>, high: set<int>)
  ensures low == set x | x in s && x < pivot
  ensures high == s - low
  ensures |low| + |high| == |s|
{
  low, high := {}, {};
  var rest := s;
  while rest != {}
    invariant low + high + rest == s
    invariant low !! high !! rest
    invariant forall x :: x in low ==> x < pivot
    invariant forall x :: x in high ==> x >= pivot
    decreases |rest|
  {
    var x :| x in rest;
    if x < pivot { low := low + {x}; } else { high := high + {x}; }
    rest := rest - {x};
  }
}
