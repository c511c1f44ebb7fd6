import { elementSort, isSetSort, type DatatypeSort, type Sort } from '../../term/sort.js';
import type { TermStore } from '../../term/term-store.js';
import type { PlainOp, Term } from '../../term/term.js';

const isTuple = (sort: Sort): sort is DatatypeSort => sort.kind === 'Datatype' && sort.isTuple;

/** Whether some terms of one sort convert to the other. Asking first spares a walk over a deep term that must fail. */
function widens(from: Sort, to: Sort): boolean {
  const pairs = new Map<string, readonly [Sort, Sort]>([['', [from, to]]]);
  const add = (a: Sort, b: Sort): unknown => pairs.set(`${a.id} ${b.id}`, [a, b]);
  for (const [a, b] of pairs.values()) {
    if (a === b || (a.kind === 'Int' && b.kind === 'Real')) continue;
    if (isSetSort(a) && b.kind === 'Set') add(elementSort(a), b.element);
    else if (!isTuple(a) || !isTuple(b) || a.parameters.length !== b.parameters.length) return false;
    else a.parameters.forEach((part, i) => add(part, b.parameters[i]));
  }
  return true;
}

/** The sorts that the arguments need for the term to have the sort, if it can. */
function argumentSorts(term: Term, sort: Sort): readonly Sort[] | undefined {
  switch (term.op) {
    case 'set.empty':
      return term.sort.kind === 'Nested' ? [] : undefined;
    case 'set.singleton':
      return sort.kind === 'Set' ? [sort.element] : undefined;
    case 'set.union':
    case 'set.inter':
    case 'set.minus':
      return [sort, sort];
    case 'ite':
      return [term.args[0].sort, sort, sort];
    case 'dt.make':
      return isTuple(sort) ? sort.parameters : undefined;
    default:
      return undefined;
  }
}

function convertDirectly(store: TermStore, term: Term, sort: Sort): Term | undefined {
  if (term.sort === sort) return term;
  if (term.sort.kind !== 'Int' || sort.kind !== 'Real') return undefined;
  return term.op === 'number' ? store.number(term.payload, sort) : store.make('to_real', sort, [term]);
}

/**
 * The same value in another sort, if the text could have meant it: an integer as a real, a listing of `Set`s as a
 * `(Set Set)`, and listings and tuples of those.
 */
export function convert(store: TermStore, root: Term, target: Sort): Term | undefined {
  const direct = convertDirectly(store, root, target);
  if (direct || !widens(root.sort, target)) return direct;
  const images = new Map<string, Term>();
  const key = (term: Term, sort: Sort): string => `${term.id} ${sort.id}`;
  const image = (term: Term, sort: Sort): Term | undefined =>
    convertDirectly(store, term, sort) ?? images.get(key(term, sort));
  const stack: [Term, Sort][] = [[root, target]];
  while (stack.length > 0) {
    const [term, sort] = stack[stack.length - 1];
    const sorts = argumentSorts(term, sort);
    if (!sorts) return undefined;
    const args: Term[] = [];
    term.args.forEach((arg, i) => {
      const converted = image(arg, sorts[i]);
      if (converted) args.push(converted);
      else stack.push([arg, sorts[i]]);
    });
    if (args.length < sorts.length) continue;
    stack.pop();
    const result =
      isTuple(sort) && term.op === 'dt.make'
        ? store.makeWith('dt.make', sort.constructors[0], sort, args)
        : store.make(term.op as PlainOp, sort, args);
    images.set(key(term, sort), result);
  }
  return image(root, target);
}

/** The sort that the terms should share: the first one's, unless a later term forces another. */
export function commonSort(store: TermStore, terms: readonly Term[]): Sort {
  let leader = terms[0];
  for (const term of terms) {
    if (term.sort !== leader.sort && !convert(store, term, leader.sort) && convert(store, leader, term.sort))
      leader = term;
  }
  return leader.sort;
}
