// Insertion on the right forgets the left subtree.
datatype Tree = Leaf | Node(left: Tree, key: int, right: Tree)

function Keys(t: Tree): set<int>
{
  if t.Leaf? then {} else Keys(t.left) + {t.key} + Keys(t.right)
}

method Insert(t: Tree, x: int) returns (r: Tree)
  ensures Keys(r) == Keys(t) + {x}
{
  if t.Leaf? { return Node(Leaf, x, Leaf); }
  if x < t.key {
    var left := Insert(t.left, x);
    return Node(left, t.key, t.right);
  }
  var right := Insert(t.right, x);
  return Node(Leaf, t.key, right);
}
