// A transfer from an account to itself makes money.
method Transfer(before: map<int, int>, from: int, to: int, amount: nat) returns (after: map<int, int>)
  requires from in before && to in before && amount <= before[from]
  ensures after.Keys == before.Keys
  ensures after[from] + after[to] == before[from] + before[to]
{
  after := before[from := before[from] - amount][to := before[to] + amount];
}
