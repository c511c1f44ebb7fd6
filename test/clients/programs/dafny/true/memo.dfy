// Fibonacci numbers with a table of earlier results.
function Fib(n: nat): nat
{
  if n < 2 then n else Fib(n - 1) + Fib(n - 2)
}

class Memo {
  var table: map<nat, nat>

  predicate Valid()
    reads this
  {
    forall n :: n in table ==> table[n] == Fib(n)
  }

  method Get(n: nat) returns (r: nat)
    requires Valid()
    modifies this
    ensures Valid() && r == Fib(n) && old(table.Keys) + {n} <= table.Keys
  {
    if n in table { return table[n]; }
    if n < 2 {
      r := n;
    } else {
      var a := Get(n - 1);
      var b := Get(n - 2);
      r := a + b;
    }
    table := table[n := r];
  }
}
