// Finds two positions whose entries add up to a target, with a map of the entries seen.
method TwoSum(a: array<int>, target: int) returns (found: bool, i: int, j: int)
  ensures found ==> 0 <= i < j < a.Length && a[i] + a[j] == target
  ensures !found ==> forall p, q :: 0 <= p < q < a.Length ==> a[p] + a[q] != target
{
  var seen: map<int, int> := map[];
  i, j := 0, 0;
  while j < a.Length
    invariant 0 <= j <= a.Length
    invariant forall v :: v in seen ==> 0 <= seen[v] < j && a[seen[v]] == v
    invariant forall p :: 0 <= p < j ==> a[p] in seen
    invariant forall p, q :: 0 <= p < q < j ==> a[p] + a[q] != target
  {
    if target - a[j] in seen {
      return true, seen[target - a[j]], j;
    }
    seen := seen[a[j] := j];
    j := j + 1;
  }
  found := false;
}
