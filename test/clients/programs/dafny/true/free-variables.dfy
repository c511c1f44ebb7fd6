// The value of an expression depends only on its free variables.
datatype Expr = Const(n: int) | Var(name: nat) | Plus(a: Expr, b: Expr) | Let(x: nat, bound: Expr, body: Expr)

function Free(e: Expr): set<nat>
{
  match e
  case Const(_) => {}
  case Var(x) => {x}
  case Plus(a, b) => Free(a) + Free(b)
  case Let(x, a, b) => Free(a) + (Free(b) - {x})
}

function Value(e: Expr, env: map<nat, int>): int
{
  match e
  case Const(n) => n
  case Var(x) => if x in env then env[x] else 0
  case Plus(a, b) => Value(a, env) + Value(b, env)
  case Let(x, a, b) => Value(b, env[x := Value(a, env)])
}

lemma Coincidence(e: Expr, p: map<nat, int>, q: map<nat, int>)
  requires forall x :: x in Free(e) ==> x in p && x in q && p[x] == q[x]
  ensures Value(e, p) == Value(e, q)
{
  match e
  case Const(_) =>
  case Var(x) => assert x in Free(e);
  case Plus(a, b) => Coincidence(a, p, q); Coincidence(b, p, q);
  case Let(x, a, b) =>
    Coincidence(a, p, q);
    Coincidence(b, p[x := Value(a, p)], q[x := Value(a, q)]);
}
