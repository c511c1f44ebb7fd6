// Moves the upper end one too far.
method Search(s: seq<int>, key: int) returns (at: int)
  requires forall i, j :: 0 <= i < j < |s| ==> s[i] <= s[j]
  ensures 0 <= at ==> at < |s| && s[at] == key
  ensures at < 0 ==> key !in s
{
  var lo, hi := 0, |s|;
  while lo < hi
    invariant 0 <= lo <= |s| && -1 <= hi <= |s|
    invariant forall i :: 0 <= i < |s| && s[i] == key ==> lo <= i < hi
  {
    var mid := (lo + hi) / 2;
    if s[mid] < key {
      lo := mid + 1;
    } else if key < s[mid] {
      hi := mid - 1;
    } else {
      return mid;
    }
  }
  return -1;
}
