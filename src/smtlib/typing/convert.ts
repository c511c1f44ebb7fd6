import type { Sort } from '../../term/sort.js';
import type { TermStore } from '../../term/term-store.js';
import type { PlainOp, Term } from '../../term/term.js';

/** The sorts that the arguments need for the term to have the sort, if it can. */
function argumentSorts(term: Term, sort: Sort): readonly Sort[] | undefined {
  switch (term.op) {
    case 'set.empty':
      return term.sort.kind === 'Nested' && sort.kind === 'Set' && sort.element === term.sort ? [] : undefined;
    case 'set.singleton':
      return sort.kind === 'Set' ? [sort.element] : undefined;
    case 'set.union':
    case 'set.inter':
    case 'set.minus':
      return [sort, sort];
    case 'ite':
      return [term.args[0].sort, sort, sort];
    case 'dt.make': {
      const tuples = term.payload.sort.isTuple && sort.kind === 'Datatype' && sort.isTuple;
      return tuples && sort.parameters.length === term.args.length ? sort.parameters : undefined;
    }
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
  if (direct) return direct;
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
    const isTuple = term.op === 'dt.make' && sort.kind === 'Datatype';
    const result = isTuple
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
