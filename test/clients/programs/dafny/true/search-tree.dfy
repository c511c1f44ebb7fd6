// A binary search tree as a set.
datatype Tree = Leaf | Node(left: Tree, key: int, right: Tree)

function Keys(t: Tree): set<int>
{
  match t
  case Leaf => {}
  case Node(l, k, r) => Keys(l) + {k} + Keys(r)
}

predicate Ordered(t: Tree)
{
  match t
  case Leaf => true
  case Node(l, k, r) =>
    Ordered(l) && Ordered(r) && (forall x :: x in Keys(l) ==> x < k) && (forall x :: x in Keys(r) ==> k < x)
}

function method Insert(t: Tree, x: int): Tree
  requires Ordered(t)
  ensures Ordered(Insert(t, x)) && Keys(Insert(t, x)) == Keys(t) + {x}
{
  match t
  case Leaf => Node(Leaf, x, Leaf)
  case Node(l, k, r) => if x < k then Node(Insert(l, x), k, r) else if k < x then Node(l, k, Insert(r, x)) else t
}

method Contains(t: Tree, x: int) returns (found: bool)
  requires Ordered(t)
  ensures found <==> x in Keys(t)
{
  var at := t;
  while at.Node? && at.key != x
    invariant Ordered(at)
    invariant x in Keys(t) <==> x in Keys(at)
    decreases at
  {
    at := if x < at.key then at.left else at.right;
  }
  found := at.Node?;
}
