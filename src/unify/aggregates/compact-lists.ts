// In a compact list, neighbours that are equal count once: compact[t, t | S] = compact[t | S].
import type { NormalForms } from '../normal-forms.js';
import type { Ways } from '../search.js';
import { collection, COMPACT, Compound, deref, listingOf, Variable, type Term } from '../term.js';
import { isViolated, mayUnify, partnerships, type Apart } from './pairing.js';
import type { Unifier } from './unifier.js';

const isCell = (term: Term): term is Compound => term instanceof Compound && term.functor === COMPACT.cons;

/** X = compact[t0, ..., tn | X] holds when all the elements are equal and X starts with them. */
export function absorbCompact(unifier: Unifier, variable: Variable, list: Compound): boolean {
  const [first, ...others] = listingOf(COMPACT, list).elements;
  return (
    unifier.bind(variable, collection(COMPACT, [first], new Variable())) &&
    others.every((other) => unifier.pair(first, other))
  );
}

/** The heads are equal. Then each side runs on with copies of the head, and what follows the two runs is equal. */
export function unifyCompact(unifier: Unifier, a: Compound, b: Compound): boolean {
  unifier.search.push(() => endRuns(unifier, a.args[0], [a.args[1], b.args[1]], undefined));
  return unifier.pair(a.args[0], b.args[0]);
}

function endRuns(unifier: Unifier, head: Term, lists: readonly Term[], apart: Apart | undefined): boolean {
  const forms = unifier.forms();
  if (isViolated(apart, forms)) return false;
  const rests = lists.map((list) => afterRun(list, head, forms));
  for (const rest of rests) {
    if (!isCell(rest) || !mayUnify(head, rest.args[0], forms) || isDecided(apart, rest.args[0])) continue;
    const next = (known: Apart | undefined): boolean => endRuns(unifier, head, rests, known);
    return unifier.search.choose(partnerships(unifier, head, [rest.args[0]], apart, next, next));
  }
  if (rests[0] === rests[1] || !rests.some((rest) => rest instanceof Variable))
    return unifier.unify(rests[0], rests[1]);
  return unifier.search.choose(tailWays(unifier, head, rests));
}

/** A variable tail may carry the run on. */
function* tailWays(unifier: Unifier, head: Term, rests: readonly Term[]): Ways {
  yield unifier.unify(rests[0], rests[1]);
  for (const side of [0, 1]) {
    if (rests[side] instanceof Variable) yield unifier.unify(rests[side], collection(COMPACT, [head], rests[1 - side]));
  }
}

function afterRun(list: Term, head: Term, forms: NormalForms): Term {
  let rest = deref(list);
  while (isCell(rest) && forms.equal(rest.args[0], head)) rest = deref(rest.args[1]);
  return rest;
}

function isDecided(apart: Apart | undefined, element: Term): boolean {
  for (let pair = apart; pair; pair = pair.rest) if (pair.b === element) return true;
  return false;
}
