// A stock of items, from which an order is served as far as it can be.
datatype Item = Bolt | Nut | Washer

class Store {
  var stock: multiset<Item>

  method Receive(delivery: multiset<Item>)
    modifies this
    ensures stock == old(stock) + delivery && |stock| == old(|stock|) + |delivery|
  {
    stock := stock + delivery;
  }

  method Serve(order: multiset<Item>) returns (sent: multiset<Item>, owed: multiset<Item>)
    modifies this
    ensures sent + owed == order && stock + sent == old(stock)
    ensures forall i :: i in owed ==> i !in stock
    ensures order <= old(stock) ==> owed == multiset{}
  {
    sent := order * stock;
    owed := order - sent;
    stock := stock - sent;
  }
}
