// Inverts a map that is one to one.
method Invert(m: map<int, int>) returns (inverse: map<int, int>)
  requires forall a, b :: a in m && b in m && m[a] == m[b] ==> a == b
  ensures forall k :: k in m ==> m[k] in inverse && inverse[m[k]] == k
  ensures forall v :: v in inverse ==> inverse[v] in m && m[inverse[v]] == v
{
  inverse := map[];
  var rest := m.Keys;
  while rest != {}
    invariant rest <= m.Keys
    invariant forall k :: k in m && k !in rest ==> m[k] in inverse && inverse[m[k]] == k
    invariant forall v :: v in inverse ==> inverse[v] in m && m[inverse[v]] == v
    decreases rest
  {
    var k :| k in rest;
    inverse := inverse[m[k] := k];
    rest := rest - {k};
  }
}
