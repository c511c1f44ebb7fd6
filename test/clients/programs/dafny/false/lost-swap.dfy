// Swaps without a temporary, which loses an element.
method Order(a: array<int>, i: nat, j: nat)
  requires i < j < a.Length
  modifies a
  ensures a[i] <= a[j]
  ensures multiset(a[..]) == old(multiset(a[..]))
{
  if a[j] < a[i] {
    a[i] := a[j];
    a[j] := a[i];
  }
}
