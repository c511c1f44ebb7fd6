import type { Sort } from '../../../term/sort.js';
import type { PlainOp, Term } from '../../../term/term.js';
import { ScriptError } from '../../syntax/script-error.js';
import type { Call, TypingRules } from '../call.js';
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

function identity(call: Call): Term {
  const [column] = columns(call, 0, 1);
  return relation(call, 'rel.iden', [column, column]);
}

const projection = (call: Call, op: PlainOp, column: number): Term =>
  call.store.make(op, call.store.sorts.set(columns(call, 0, 2)[column]), call.args);

function property(call: Call, op: PlainOp): Term {
  columns(call, 0, 2);
  return call.formula(op, call.args);
}

export const RELATION_RULES = {
  'rel.join': join,
  'rel.product': (call) => relation(call, 'rel.product', [...columns(call, 0), ...columns(call, 1)]),
  'rel.transpose': (call) => relation(call, 'rel.transpose', [...columns(call, 0)].reverse()),
  'rel.tclosure': closure,
  'rel.iden': identity,
  'rel.join_image': joinImage,
  'rel.domain': (call) => projection(call, 'rel.domain', 0),
  'rel.range': (call) => projection(call, 'rel.range', 1),
  'rel.image': image,
  'rel.is_function': (call) => property(call, 'rel.is_function'),
  'rel.is_injective': (call) => property(call, 'rel.is_injective'),
  // The reader takes its applications itself, so this is a use as the function of another operator.
  'transitive-closure': (call) => {
    throw new ScriptError(call.at, 'transitive-closure must be applied here; give it a name with define-fun');
  },
} satisfies TypingRules;
