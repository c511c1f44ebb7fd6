import type { Sort } from '../../../term/sort.js';
import type { PlainOp, Term } from '../../../term/term.js';
import { operator, type Call, type Operator } from '../call.js';
import { describeSort, plural } from '../messages.js';

/** The sorts of the columns of an argument, which must be a relation, with `count` columns if that is given. */
function columns(call: Call, index: number, count?: number): readonly Sort[] {
  const { sort } = call.args[index];
  const row = sort.kind === 'Set' ? sort.element : undefined;
  if (row?.kind === 'Datatype' && row.isTuple && row.parameters.length === (count ?? row.parameters.length))
    return row.parameters;
  throw call.mismatch(index, count === undefined ? 'a relation' : `a relation with ${plural(count, 'column')}`);
}

const relation = ({ store, args }: Call, op: PlainOp, parts: readonly Sort[]): Term =>
  store.make(op, store.sorts.set(store.sorts.tuple(parts)), args);

function join(call: Call): Term {
  const [left, right] = [columns(call, 0), columns(call, 1)];
  const shared = left.at(-1);
  if (!shared) throw call.mismatch(0, 'a relation with a column');
  if (right[0] !== shared) throw call.mismatch(1, `a relation whose first column is ${describeSort(shared)}`);
  if (left.length + right.length === 2) throw call.mismatch(1, 'a relation with 2 or more columns');
  return relation(call, 'rel.join', [...left.slice(0, -1), ...right.slice(1)]);
}

function closure(call: Call): Term {
  const parts = columns(call, 0, 2);
  if (parts[0] !== parts[1]) throw call.mismatch(0, 'a relation with 2 columns of one sort');
  return relation(call, 'rel.tclosure', parts);
}

function joinImage(call: Call): Term {
  const [first] = columns(call, 0, 2);
  call.all(call.store.sorts.int, 1);
  return relation(call, 'rel.join_image', [first]);
}

function image(call: Call): Term {
  const { store } = call;
  const [from, to] = columns(call, 0, 2);
  return store.make('rel.image', store.sorts.set(to), [call.args[0], call.arg(1, store.sorts.set(from))]);
}

const projection = (op: PlainOp, column: number): Operator =>
  operator(op, `(Relation A B) -> (Set ${'AB'[column]})`, 1, (call) =>
    call.store.make(op, call.store.sorts.set(columns(call, 0, 2)[column]), call.args),
  );

const property = (op: PlainOp): Operator =>
  operator(op, '(Relation A B) -> Bool', 1, (call) => {
    columns(call, 0, 2);
    return call.formula(op, call.args);
  });

export const relationOperators = (): Operator[] => [
  operator('rel.join join', '(Relation A ... T) (Relation T B ...) -> (Relation A ... B ...)', 2, join),
  operator('rel.product product', '(Relation A ...) (Relation B ...) -> (Relation A ... B ...)', 2, (call) =>
    relation(call, 'rel.product', [...columns(call, 0), ...columns(call, 1)]),
  ),
  operator('rel.transpose transpose', '(Relation A ... B) -> (Relation B ... A)', 1, (call) =>
    relation(call, 'rel.transpose', [...columns(call, 0)].reverse()),
  ),
  operator('rel.tclosure tclosure', '(Relation A A) -> (Relation A A)', 1, closure),
  operator('rel.iden iden', '(Relation A) -> (Relation A A)', 1, (call) => {
    const [column] = columns(call, 0, 1);
    return relation(call, 'rel.iden', [column, column]);
  }),
  operator('rel.join_image join_image', '(Relation A B) Int -> (Relation A)', 2, joinImage),
  projection('rel.domain', 0),
  projection('rel.range', 1),
  operator('rel.image', '(Relation A B) (Set A) -> (Set B)', 2, image),
  property('rel.is_function'),
  property('rel.is_injective'),
];
