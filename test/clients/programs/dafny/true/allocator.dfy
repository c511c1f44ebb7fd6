// Hands out identifiers, none of them twice at a time.
class Allocator {
  var used: set<nat>
  var spare: set<nat>
  var next: nat

  predicate Valid()
    reads this
  {
    used !! spare && (forall n: nat :: n in used + spare ==> n < next) && |used| + |spare| == next
  }

  constructor ()
    ensures Valid() && used == {}
  {
    used, spare, next := {}, {}, 0;
  }

  method Take() returns (id: nat)
    requires Valid()
    modifies this
    ensures Valid() && id !in old(used) && used == old(used) + {id}
  {
    if spare != {} {
      id :| id in spare;
      spare := spare - {id};
    } else {
      id := next;
      assert id !in used + spare;
      next := next + 1;
    }
    used := used + {id};
  }

  method Release(id: nat)
    requires Valid() && id in used
    modifies this
    ensures Valid() && used == old(used) - {id}
  {
    used, spare := used - {id}, spare + {id};
    assert used + spare == old(used + spare);
  }
}
