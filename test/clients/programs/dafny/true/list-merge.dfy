// Merging two lists keeps every element, as often as it occurs.
datatype List = Nil | Cons(head: int, tail: List)

function Bag(l: List): multiset<int>
{
  if l.Nil? then multiset{} else multiset{l.head} + Bag(l.tail)
}

function Length(l: List): nat
{
  if l.Nil? then 0 else 1 + Length(l.tail)
}

function Merge(a: List, b: List): List
{
  if a.Nil? then b
  else if b.Nil? then a
  else if a.head <= b.head then Cons(a.head, Merge(a.tail, b))
  else Cons(b.head, Merge(a, b.tail))
}

lemma MergeKeeps(a: List, b: List)
  ensures Bag(Merge(a, b)) == Bag(a) + Bag(b)
{
}

lemma BagSize(l: List)
  ensures |Bag(l)| == Length(l)
{
}
