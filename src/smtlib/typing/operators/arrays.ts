// z3 also applies these to a `(Set T)`. They then become set operations, which is exact while every set can be finite.
import type { Sort } from '../../../term/sort.js';
import type { Term } from '../../../term/term.js';
import { balanced, operator, type Call, type Operator } from '../call.js';
import { describeSort, malformed } from '../messages.js';
import { complement, empty, inter, member, minus, setArguments, union, wholeSort } from './set-algebra.js';

/** Notes that the script is z3's. If it has used `complement`, that was read CVC4's way, so no model may be trusted. */
function asArray(call: Call, set: Term): Term {
  const { dialect } = call.context;
  if (set.sort.kind === 'Array') return set;
  dialect.usedSetAsArray = true;
  return dialect.usedBareComplement ? call.store.make('set.inter', set.sort, [set, wholeSort(call, set.sort)]) : set;
}

function choose(call: Call, condition: Term, sort: Sort, yes: () => Term, no: () => Term): Term {
  if (condition.op === 'true') return yes();
  return condition.op === 'false' ? no() : call.store.make('ite', sort, [condition, yes(), no()]);
}

function select(call: Call): Term {
  const [array] = call.args;
  const { sort } = array;
  if (sort.kind === 'Set') return member(call, call.arg(1, sort.element), asArray(call, array));
  if (sort.kind !== 'Array') throw call.mismatch(0, 'an array');
  return call.store.make('select', sort.element, [array, call.arg(1, sort.index)]);
}

function update(call: Call): Term {
  const { store } = call;
  const [array] = call.args;
  const { sort } = array;
  if (sort.kind === 'Array')
    return store.make('store', sort, [array, call.arg(1, sort.index), call.arg(2, sort.element)]);
  if (sort.kind !== 'Set') throw call.mismatch(0, 'an array');
  const singleton = store.make('set.singleton', sort, [call.arg(1, sort.element)]);
  const set = asArray(call, array);
  return choose(
    call,
    call.arg(2, store.sorts.bool),
    sort,
    () => union(store, set, singleton),
    () => minus(store, set, singleton),
  );
}

function constant(call: Call): Term {
  const { store } = call;
  const sort = call.ascribed('(Array Int Int)');
  if (sort.kind === 'Array') return store.make('array.const', sort, call.all(sort.element));
  if (sort.kind !== 'Set') throw call.error(`const expects an array sort, found ${describeSort(sort)}`);
  return asArray(
    call,
    choose(
      call,
      call.arg(0, store.sorts.bool),
      sort,
      () => wholeSort(call, sort),
      () => empty(store, sort),
    ),
  );
}

function map(call: Call): Term {
  const [index] = call.head.indices;
  // z3 prints the function with its signature: (_ map (and (Bool Bool) Bool)).
  const name = index.kind === 'list' ? index.items.at(0) : index;
  const op = name?.kind === 'symbol' ? name.text : undefined;
  if (op !== 'and' && op !== 'or' && op !== 'not') throw malformed(index, 'and, or or not', 'other maps with select');
  if (call.args[0].sort.kind === 'Nested') throw call.mismatch(0, 'an array into Bool');
  const sets = setArguments(call).map((set) => asArray(call, set));
  if (op !== 'not') return balanced(sets, (a, b) => (op === 'and' ? inter : union)(call.store, a, b));
  call.checkCount(1, 1);
  return complement(call, sets[0]);
}

export const arrayOperators = (): Operator[] => [
  operator('select', '(Array I V) I -> V', 2, select),
  operator('store', '(Array I V) I V -> (Array I V)', 3, update),
  operator('const', 'V -> (Array I V)', 1, constant),
  operator('map', '(Array I Bool) ... -> (Array I Bool)', [1], map, { indices: 1 }),
];
