import type { Op } from '../term/operators.js';
import { isInteger } from '../term/rational.js';
import { elementSort, isNumeric, isSetSort, type Sort } from '../term/sort.js';
import type { Term } from '../term/term.js';

type Signature = (sort: Sort, args: readonly Sort[], term: Term) => boolean;

const same = (sorts: readonly Sort[], others: readonly Sort[]): boolean =>
  sorts.length === others.length && sorts.every((sort, i) => sort === others[i]);

/** From `least` to `most` arguments, all of one sort that passes the test. */
const alike = (args: readonly Sort[], least: number, most: number, test: (sort: Sort) => boolean): boolean =>
  args.length >= least && args.length <= most && args.every((sort) => sort === args[0] && test(sort));

const any = (): boolean => true;
const isBool = ({ kind }: Sort): boolean => kind === 'Bool';
const isInt = ({ kind }: Sort): boolean => kind === 'Int';
const isReal = ({ kind }: Sort): boolean => kind === 'Real';
const isNested = ({ kind }: Sort): boolean => kind === 'Nested';
const isPredicate = (sort: Sort): boolean => sort.kind === 'Array' && isBool(sort.element);

/** Its arguments have its own sort. */
const closed =
  (test: (sort: Sort) => boolean, least: number, most = least): Signature =>
  (sort, args) =>
    test(sort) && alike(args, least, most, (other) => other === sort);

const into =
  (result: (sort: Sort) => boolean, test: (sort: Sort) => boolean, least: number, most = least): Signature =>
  (sort, args) =>
    result(sort) && alike(args, least, most, test);

const binds = ({ args }: Term): boolean => {
  const variables = args.slice(0, -1);
  return (
    variables.length > 0 && new Set(variables).size === variables.length && variables.every(({ op }) => op === 'bound')
  );
};

const quantifier: Signature = (sort, args, term) => isBool(sort) && binds(term) && isBool(args[args.length - 1]);

const takes = (map: Sort | undefined, domain: readonly Sort[], range: Sort): boolean =>
  map?.kind === 'Function' && same(map.domain, domain) && map.range === range;

/** It takes a function on the members of a set, and the set. */
const comprehension =
  (fits: (sort: Sort, range: Sort, set: Sort) => boolean): Signature =>
  (sort, args) => {
    const [map, set] = args;
    if (args.length !== 2 || map.kind !== 'Function' || !isSetSort(set)) return false;
    return same(map.domain, [elementSort(set)]) && fits(sort, map.range, set);
  };

const selector: Signature = (sort, args, { op, payload }) =>
  (op === 'dt.field' || op === 'dt.kept') && sort === payload.sort && same(args, [payload.owner.sort]);

/**
 * Every operator to which a rule gives a meaning must have a row here. Any other is an uninterpreted function, one for
 * each list of sorts, so no use of it is ill-sorted.
 */
const SIGNATURES: Partial<Record<Op, Signature>> = {
  true: closed(isBool, 0),
  false: closed(isBool, 0),
  not: closed(isBool, 1),
  and: closed(isBool, 2, Infinity),
  or: closed(isBool, 2, Infinity),
  '=': into(isBool, any, 2),
  distinct: into(isBool, any, 2, Infinity),
  ite: (sort, [condition, ...branches]) => same(branches, [sort, sort]) && isBool(condition),
  bits: closed(({ kind }) => kind === 'BitVec', 0),
  string: closed(({ kind }) => kind === 'String', 0),
  forall: quantifier,
  exists: quantifier,
  lambda: (sort, args, term) => sort.kind === 'Function' && binds(term) && same(args, [...sort.domain, sort.range]),
  'transitive-closure': (sort, [step, ...ends]) => isBool(sort) && alike(ends, 2, 2, any) && takes(step, ends, sort),

  'set.empty': closed(isSetSort, 0),
  'set.universe': closed(({ kind }) => kind === 'Set', 0),
  'set.singleton': (sort, args) => isSetSort(sort) && same(args, [elementSort(sort)]),
  'set.union': closed(isSetSort, 2, Infinity),
  'set.inter': closed(isSetSort, 2, Infinity),
  'set.minus': closed(isSetSort, 2),
  'set.member': (sort, args) =>
    isBool(sort) && args.length === 2 && isSetSort(args[1]) && args[0] === elementSort(args[1]),
  'set.subset': into(isBool, isSetSort, 2),
  'set.is_singleton': into(isBool, isSetSort, 1),
  'set.choose': (sort, args) => alike(args, 1, 1, isSetSort) && sort === elementSort(args[0]),
  'set.card': into(isInt, isSetSort, 1),
  'set.range': into((sort) => sort.kind === 'Set' && isInt(sort.element), isInt, 2),
  'set.is_finite': into(isBool, isNested, 1),
  'set.is_countable': into(isBool, isNested, 1),
  'set.in_closure': into(isBool, isNested, 2),
  'set.arb': closed(isNested, 1),
  'set.pair': closed(isNested, 2),
  'set.first': closed(isNested, 1),
  'set.second': closed(isNested, 1),
  'set.all': comprehension((sort, range) => isBool(sort) && isBool(range)),
  'set.some': comprehension((sort, range) => isBool(sort) && isBool(range)),
  'set.filter': comprehension((sort, range, set) => sort === set && isBool(range)),
  // The image of an infinite `Set` might not fit in a finite `(Set T)`.
  'set.map': comprehension((sort, range, set) => set.kind === 'Set' && sort.kind === 'Set' && sort.element === range),

  number: (sort, args, { op, payload }) =>
    op === 'number' && args.length === 0 && (isReal(sort) || (isInt(sort) && isInteger(payload))),
  '+': closed(isNumeric, 2, Infinity),
  '*': closed(isNumeric, 2, Infinity),
  '/': closed(isReal, 2),
  div: closed(isInt, 2),
  mod: closed(isInt, 2),
  abs: closed(isNumeric, 1),
  '<': into(isBool, isNumeric, 2),
  '<=': into(isBool, isNumeric, 2),
  to_real: into(isReal, isInt, 1),
  to_int: into(isInt, isReal, 1),
  is_int: into(isBool, isReal, 1),

  'dt.make': (sort, args, { op, payload }) =>
    op === 'dt.make' &&
    sort === payload.sort &&
    same(
      args,
      payload.fields.map((field) => field.sort),
    ),
  'dt.is': (sort, args, { op, payload }) => op === 'dt.is' && isBool(sort) && same(args, [payload.sort]),
  'dt.field': selector,
  'dt.kept': selector,

  select: (sort, [array, ...rest]) => array?.kind === 'Array' && sort === array.element && same(rest, [array.index]),
  store: (sort, args) => sort.kind === 'Array' && same(args, [sort, sort.index, sort.element]),
  'array.const': (sort, args) => sort.kind === 'Array' && same(args, [sort.element]),
  'array.lambda': (sort, [map, ...rest]) =>
    sort.kind === 'Array' && rest.length === 0 && takes(map, [sort.index], sort.element),
  'array.and': closed(isPredicate, 2),
  'array.or': closed(isPredicate, 2),
  'array.not': closed(isPredicate, 1),
  'array.map': (sort, [map, ...arrays]) =>
    sort.kind === 'Array' &&
    map?.kind === 'Function' &&
    map.range === sort.element &&
    map.domain.length === arrays.length &&
    arrays.every((array, i) => array.kind === 'Array' && array.index === sort.index && array.element === map.domain[i]),
};

export const isWellSorted = (term: Term): boolean =>
  SIGNATURES[term.op]?.(
    term.sort,
    term.args.map(({ sort }) => sort),
    term,
  ) ?? true;
