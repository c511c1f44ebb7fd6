import type { Ways } from '../search.js';
import { collection, SET, Variable, type Term } from '../term.js';
import type { Unifier } from './unifier.js';

const NEITHER = -1;

/**
 * The last step of an equation of sets. Tail i must hold `extras[i]`. An element that both sides list may be in one tail
 * without being in the other; if it is in both, it is in what they share.
 */
export function closeTails(
  unifier: Unifier,
  tails: readonly Term[],
  extras: readonly (readonly Term[])[],
  common: readonly Term[],
): boolean {
  const open = [0, 1].filter((side) => tails[side] instanceof Variable);
  if (open.length === 0) return unifier.unify(tails[0], tails[1]);
  if (tails[0] === tails[1]) {
    const elements = extras.flat();
    return elements.length === 0 || unifier.bind(tails[0] as Variable, collection(SET, elements, new Variable()));
  }
  const { search } = unifier;
  const listed = [...extras.flat(), ...common];
  const sides = common.map(() => NEITHER);
  function* place(i: number): Ways {
    for (sides[i] of [NEITHER, ...open]) yield isAllowed(unifier, tails, listed, common[i], sides[i]);
  }
  search.push(() =>
    bindTails(
      unifier,
      tails,
      extras.map((own, side) => [...own, ...common.filter((_, i) => sides[i] === side)]),
    ),
  );
  for (let i = common.length - 1; i >= 0; i--) search.push(() => search.choose(place(i)));
  return true;
}

/** Whether putting the element on that side can lead to a generalisation of the guide's solution. */
function isAllowed(
  { guide }: Unifier,
  tails: readonly Term[],
  listed: readonly Term[],
  element: Term,
  side: number,
): boolean {
  if (!guide) return true;
  const inside = tails.map((tail) => (tail instanceof Variable ? guide.holds(tail, element) : false));
  if (side !== NEITHER) return inside[side] !== false;
  if (inside.includes(undefined) || inside[0] === inside[1]) return true;
  // Then only another listed element with the same value can put it in one tail alone.
  const id = guide.idOf(element);
  return listed.some((other) => other !== element && (guide.idOf(other) ?? id) === id);
}

/** Tail i becomes `elements[i]` added to one rest. The tails are different, and a kernel gets no elements. */
export function bindTails(
  unifier: Unifier,
  tails: readonly Term[],
  elements: readonly (readonly Term[])[],
  kind = SET,
): boolean {
  const bare = [1, 0].filter((side) => elements[side].length === 0).map((side) => tails[side]);
  const rest = bare.find((tail) => !(tail instanceof Variable)) ?? bare.at(0) ?? new Variable();
  return tails.every(
    (tail, side) => tail === rest || unifier.bind(tail as Variable, collection(kind, elements[side], rest)),
  );
}
