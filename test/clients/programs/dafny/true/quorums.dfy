// Two majorities of one cluster share a node, so at most one value is chosen.
lemma Overlap(nodes: set<int>, p: set<int>, q: set<int>) returns (n: int)
  requires p <= nodes && q <= nodes
  requires 2 * |p| > |nodes| && 2 * |q| > |nodes|
  ensures n in p && n in q
{
  assert nodes * (p + q) == p + q;
  assert |nodes - (p + q)| >= 0;
  assert |p * q| > 0;
  n :| n in p * q;
}

predicate Chosen(votes: map<int, int>, quorum: set<int>, value: int)
{
  quorum <= votes.Keys && 2 * |quorum| > |votes.Keys| && forall n :: n in quorum ==> votes[n] == value
}

lemma Agreement(votes: map<int, int>, p: set<int>, q: set<int>, v: int, w: int)
  requires Chosen(votes, p, v) && Chosen(votes, q, w)
  ensures v == w
{
  var n := Overlap(votes.Keys, p, q);
}
