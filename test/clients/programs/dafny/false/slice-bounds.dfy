// Allows the position just past the end.
method RemoveAt<T>(s: seq<T>, i: nat) returns (r: seq<T>)
  requires i <= |s|
  ensures |r| == |s| - 1
  ensures r[..i] == s[..i]
{
  r := s[..i] + s[i + 1..];
}
