// Never run: types.test.ts compiles it against the built declarations.
import { add, Bool, component, declareConst, declareEnum, declareFun, declareSort, distinct, eq, Int } from 'syllog';
import { ite, lt, Nested, not, Real, real, rel, RelationOf, set, SetOf, Solver, tuple } from 'syllog';
import type { Fraction, Model, NestedValue, Term } from 'syllog';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
declare function typeOf<A>(value: A): { is<B>(proof: Same<A, B>): void };
declare const model: Model;

const [User, File] = [declareSort('User'), declareSort('File')];
const Role = declareEnum('Role', ['admin', 'guest']);
const [user, file, role] = [declareConst('u', User), declareConst('f', File), declareConst('r', Role)];
const [p, n, q, x] = [
  declareConst('p', Bool),
  declareConst('n', Int),
  declareConst('q', Real),
  declareConst('x', Nested),
];
const [users, ints] = [declareConst('us', SetOf(User)), declareConst('is', SetOf(Int))];
const owns = declareConst('owns', RelationOf(User, File));
const size = declareConst('size', RelationOf(File, Int));
const level = declareFun('level', [User, Bool], Int);

typeOf(model.get(add(n, 1, level(user, true)))).is<bigint>(true);
typeOf(model.get(add(q, real(1, 2)))).is<Fraction>(true);
typeOf(model.get(role)).is<'admin' | 'guest'>(true);
typeOf(model.get(tuple(p, 1, role))).is<readonly [boolean, bigint, 'admin' | 'guest']>(true);
typeOf(model.get(set.of(SetOf(SetOf(Int)), [ints]))).is<ReadonlySet<ReadonlySet<bigint>>>(true);
typeOf(model.get(set.insert(x, x))).is<NestedValue>(true);
typeOf(component(tuple(user, n), 1)).is<Term<Int>>(true);
typeOf(rel.join(owns, size)).is<Term<RelationOf<[typeof User, Int]>>>(true);
typeOf(rel.transpose(size)).is<Term<RelationOf<[Int, typeof File]>>>(true);
typeOf(rel.domain(owns)).is<typeof users>(true);
new Solver().assert(set.member(tuple(user, file), owns));
new Solver().assert(eq(role, Role.values.admin));
new Solver().assert(set.subset(rel.tclosure(rel.join(owns, rel.transpose(owns))), set.empty(RelationOf(User, User))));

// @ts-expect-error an integer is not a formula
new Solver().assert(n);
// @ts-expect-error a sort is not a term
not(Bool);
// @ts-expect-error declared sorts differ by name
eq(user, file);
// @ts-expect-error the same, in a list
distinct(user, file);
// @ts-expect-error a number is not a user
set.member(1, users);
// @ts-expect-error a typed set is not its own member
set.member(ints, ints);
// @ts-expect-error the element sorts differ
set.union(users, ints);
// @ts-expect-error a nested set is not a typed one
set.subset(x, ints);
// @ts-expect-error only nested sets can be infinite
set.isFinite(ints);
// @ts-expect-error the listing has a stranger
set.of(SetOf(User), [user, file]);
// @ts-expect-error Int and Real do not mix
add(n, q);
// @ts-expect-error sets have no order
lt(ints, ints);
// @ts-expect-error the branches differ
ite(p, n, p);
// @ts-expect-error the argument has another sort
level(file, p);
// @ts-expect-error an argument is missing
level(user);
// @ts-expect-error there is no such value
eq(role, Role.values.owner);
// @ts-expect-error the components are swapped
set.member(tuple(file, user), owns);
// @ts-expect-error there is no third component
component(tuple(user, n), 2);
// @ts-expect-error the inner columns differ
rel.join(owns, owns);
// @ts-expect-error the two columns differ
rel.tclosure(owns);
// @ts-expect-error only a sat result has a model
new Solver().check().model.get(n);
