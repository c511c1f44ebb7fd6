import type { NormalForms } from '../../unify/normal-forms.js';
import { listingOf, SET, Variable, type Compound } from '../../unify/term.js';
import { relationOf, type Operation } from './relations.js';

/** What each operation says of one element, given whether it is in each argument. */
const LAWS: Readonly<Record<Operation, (inside: boolean[]) => boolean>> = {
  un: ([a, b, c]) => c === (a || b),
  inters: ([a, b, c]) => c === (a && b),
  diff: ([a, b, c]) => c === (a && !b),
  subset: ([a, b]) => !a || b,
  disj: ([a, b]) => !(a && b),
};

/** Whether a constraint is ground and true. */
export function holds(constraint: Compound, forms: NormalForms): boolean {
  const { functor, args } = constraint;
  const ids = args.map(forms.idOf);
  if (!ids.every((id) => forms.isGround(id))) return false;
  if (functor === 'neq') return ids[0] !== ids[1];
  const listings = args.map((argument) => listingOf(SET, argument));
  const sets = listings.map(({ elements }) => new Set(elements.map(forms.idOf)));
  if (functor === 'in' || functor === 'nin') return sets[1].has(ids[0]) === (functor === 'in');
  if (listings.some(({ tail }) => tail instanceof Variable || tail.functor !== SET.empty.functor)) return false;
  const relation = relationOf(constraint);
  if (!relation) return true;
  const obeys = (id: number): boolean => LAWS[relation.operation](sets.map((set) => set.has(id)));
  return sets.every((set) => [...set].every(obeys)) !== relation.isNegated;
}
