// A bounded stack in an array, specified by a sequence.
class Stack {
  ghost var contents: seq<int>
  var cells: array<int>
  var size: nat

  predicate Valid()
    reads this, cells
  {
    size <= cells.Length && contents == cells[..size]
  }

  constructor (capacity: nat)
    ensures Valid() && contents == [] && fresh(cells) && cells.Length == capacity
  {
    cells := new int[capacity];
    size, contents := 0, [];
  }

  method Push(x: int)
    requires Valid() && |contents| < cells.Length
    modifies this, cells
    ensures Valid() && contents == old(contents) + [x] && cells == old(cells)
  {
    cells[size] := x;
    size, contents := size + 1, contents + [x];
  }

  method Pop() returns (x: int)
    requires Valid() && contents != []
    modifies this
    ensures Valid() && contents + [x] == old(contents) && cells == old(cells)
  {
    size := size - 1;
    x, contents := cells[size], contents[..size];
  }
}
