// Checks that each item is in stock, but not that there are enough of it.
method Serve(stock: multiset<int>, order: multiset<int>) returns (left: multiset<int>)
  requires forall item :: item in order ==> item in stock
  ensures left <= stock
  ensures left + order == stock
{
  left := stock - order;
}
