// Transfers between accounts never overdraw one, and touch no other.
class Bank {
  var balance: map<int, int>

  predicate Valid()
    reads this
  {
    forall a :: a in balance ==> balance[a] >= 0
  }

  method Open(a: int)
    requires Valid() && a !in balance
    modifies this
    ensures Valid() && balance.Keys == old(balance.Keys) + {a} && |balance| == old(|balance|) + 1
  {
    balance := balance[a := 0];
  }

  method Transfer(from: int, to: int, amount: nat) returns (done: bool)
    requires Valid() && from in balance && to in balance && from != to
    modifies this
    ensures Valid() && balance.Keys == old(balance.Keys)
    ensures balance[from] + balance[to] == old(balance[from] + balance[to])
    ensures forall a :: a in balance && a != from && a != to ==> balance[a] == old(balance[a])
    ensures !done ==> balance == old(balance)
  {
    done := amount <= balance[from];
    if done {
      balance := balance[from := balance[from] - amount][to := balance[to] + amount];
    }
  }
}
