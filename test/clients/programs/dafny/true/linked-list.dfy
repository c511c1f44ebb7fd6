// A linked list whose footprint is a set of objects.
class Node {
  ghost var contents: seq<int>
  ghost var footprint: set<object>
  var value: int
  var next: Node?

  predicate Valid()
    reads this, footprint
  {
    this in footprint &&
    (next == null ==> contents == [value]) &&
    (next != null ==>
      next in footprint && next.footprint <= footprint && this !in next.footprint &&
      contents == [value] + next.contents && next.Valid())
  }

  constructor (x: int)
    ensures Valid() && contents == [x] && footprint == {this}
  {
    value, next, contents, footprint := x, null, [x], {this};
  }

  method Prepend(x: int) returns (first: Node)
    requires Valid()
    ensures first.Valid() && first.contents == [x] + contents && fresh(first.footprint - footprint)
  {
    first := new Node(x);
    first.next, first.contents, first.footprint := this, [x] + contents, {first} + footprint;
  }

  method Has(x: int) returns (found: bool)
    requires Valid()
    ensures found <==> x in contents
    decreases footprint
  {
    if value == x { return true; }
    if next == null { return false; }
    found := next.Has(x);
  }
}
