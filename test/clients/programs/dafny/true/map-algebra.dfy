// Restriction and overriding of maps, by comprehension.
function Restrict<K, V>(m: map<K, V>, keys: set<K>): map<K, V>
{
  map k | k in m && k in keys :: m[k]
}

function Override<K, V>(m: map<K, V>, n: map<K, V>): map<K, V>
{
  map k | k in m.Keys + n.Keys :: if k in n then n[k] else m[k]
}

lemma RestrictTwice<K, V>(m: map<K, V>, a: set<K>, b: set<K>)
  ensures Restrict(Restrict(m, a), b) == Restrict(m, a * b)
{
}

lemma RestrictOverride<K, V>(m: map<K, V>, n: map<K, V>, keys: set<K>)
  ensures Restrict(Override(m, n), keys) == Override(Restrict(m, keys), Restrict(n, keys))
{
}

lemma Commute<K, V>(m: map<K, V>, n: map<K, V>)
  requires m.Keys !! n.Keys
  ensures Override(m, n) == Override(n, m)
{
}
