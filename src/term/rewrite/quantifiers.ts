import type { Sort } from '../sort.js';
import { isConnective, isQuantifier, type Term } from '../term.js';
import { applyLambda } from './binders.js';
import { inclusion, opposite, otherSide, Extensions } from './extensions.js';
import type { Rewriter } from './rewriter.js';
import { singleton } from './sets.js';

/** Ordering the variables takes cubic time, so a quantifier with more stays as it is. */
const MOST_VARIABLES = 64;

/** A variable's bound, and the cases of a disjunction that are still needed inside that bound. */
interface Bounded {
  readonly variable: Term;
  readonly set: Term;
  readonly cases: readonly Term[];
}

/** Turns a `forall` or `exists` whose variables all have bounds into `set.all` or set algebra. Leaves any other alone. */
export function rewriteQuantifier(rewriter: Rewriter, args: readonly Term[], term: Term): Term {
  const { store } = rewriter;
  const variables = args.slice(0, -1);
  // exists z. p is not forall z. not p.
  const signed = (formula: Term): Term => (term.op === 'forall' ? formula : rewriter.not(formula));
  const parts = variables.length > MOST_VARIABLES ? [] : split(rewriter, 'and', signed(args.at(-1)!), variables);
  const images = parts.map((part) => universal(rewriter, variables, part));
  if (images.every((image) => !image)) return merge(rewriter, store.rebuild(term, args));
  const rest = parts.filter((_, i) => !images[i]);
  const unbounded = rest.length > 0 ? [store.rebuild(term, [...variables, signed(rewriter.and(rest))])] : [];
  const attributes = store.attributes.get(store.rebuild(term, args));
  if (attributes && rest.length > 0) store.annotate(unbounded[0], attributes);
  return signed(rewriter.and([...images.filter((image) => image !== undefined), ...unbounded.map(signed)]));
}

/** forall x. p or forall y. q is forall x y. p or q, whose patterns can tie x to y. Given patterns must still fit. */
function merge(rewriter: Rewriter, outer: Term): Term {
  const { store } = rewriter;
  const variables = outer.args.slice(0, -1);
  const body = outer.args[variables.length];
  const own = store.attributes.get(outer);
  if (own?.patterns.length) return outer;
  const op = outer.op === 'forall' ? 'or' : 'and';
  const parts = body.op === op ? split(rewriter, op, body, variables) : [body];
  const nested = parts.filter((part) => part.op === outer.op);
  if (nested.length !== 1) return outer;
  const [inner] = nested;
  const more = inner.args.slice(0, -1);
  const rest = parts.filter((part) => part !== inner);
  if (more.some((name) => variables.includes(name) || rest.some((part) => store.free.occursIn(name, part))))
    return outer;
  const attributes = store.attributes.get(inner);
  const hasAll = (pattern: readonly Term[]): boolean =>
    variables.every((name) => pattern.some((part) => store.free.occursIn(name, part)));
  if (attributes && !attributes.patterns.every(hasAll)) return outer;
  const merged = store.rebuild(outer, [...variables, ...more, rewriter[op]([...rest, inner.args[more.length]])]);
  if (attributes) store.annotate(merged, attributes);
  return merged;
}

/** The operands of a nest of one connective, through negations, as far as they mention the variables. */
function split(rewriter: Rewriter, op: 'and' | 'or', formula: Term, variables: readonly Term[]): Term[] {
  const parts: Term[] = [];
  const pending = new Set([formula]);
  for (const part of pending) {
    const negated = part.op === 'not' ? part.args[0] : undefined;
    const isNest = negated ? negated.op === (op === 'or' ? 'and' : 'or') : part.op === op;
    if (!isNest || !rewriter.store.free.of(part).some((variable) => variables.includes(variable))) parts.push(part);
    else for (const operand of (negated ?? part).args) pending.add(negated ? rewriter.not(operand) : operand);
  }
  return parts;
}

/** forall variables. body, with each variable bounded by a set that mentions only those outside it. */
function universal(rewriter: Rewriter, variables: readonly Term[], body: Term): Term | undefined {
  const { free } = rewriter.store;
  let open = variables.filter((variable) => free.occursIn(variable, body));
  if (open.length > 0 && !mayBeBounded(open, body)) return undefined;
  let cases: readonly Term[] = split(rewriter, 'or', body, open);
  const prefix: Bounded[] = [];
  while (open.length > 0) {
    const next = nextBound(rewriter, open, cases);
    if (!next) return undefined;
    prefix.push(next);
    cases = next.cases;
    open = open.filter((variable) => variable !== next.variable);
  }
  // A case that does not mention a variable moves out, where it may bound the variable of an outer quantifier.
  for (const { set, variable } of prefix.reverse()) {
    const inner = rewriter.or(cases.filter((part) => free.occursIn(variable, part)));
    cases = [...cases.filter((part) => !free.occursIn(variable, part)), forEvery(rewriter, variable, set, inner)];
  }
  return rewriter.or(cases);
}

/** A quick test that most axioms fail: each variable needs an atom `z in t` or `z = t` among the connectives. */
function mayBeBounded(variables: readonly Term[], body: Term): boolean {
  const parts = new Set([body]);
  for (const part of parts)
    if (part.hasBound && isConnective(part)) for (const operand of part.args) parts.add(operand);
  return variables.every((variable) => [...parts].some((atom) => otherSide(variable, atom)));
}

/** Bounds that mention no variable at all come first: the search is complete for them. */
function nextBound(rewriter: Rewriter, open: readonly Term[], cases: readonly Term[]): Bounded | undefined {
  const isClosed = (term: Term): boolean => rewriter.store.free.of(term).length === 0;
  const isOuter = (term: Term): boolean => !rewriter.store.free.of(term).some((variable) => open.includes(variable));
  for (const isFixed of [isClosed, isOuter]) {
    for (const variable of open) {
      for (const sort of sortsOfBounds(rewriter, variable, cases)) {
        const bounded = findBound(rewriter, variable, sort, cases, isFixed);
        if (bounded) return bounded;
      }
    }
  }
  return undefined;
}

/** A set outside which some case holds. */
function findBound(
  rewriter: Rewriter,
  variable: Term,
  sort: Sort,
  cases: readonly Term[],
  isFixed: (term: Term) => boolean,
): Bounded | undefined {
  for (const part of cases) {
    const value = part.op === 'not' && part.args[0].op === '=' ? otherSide(variable, part.args[0]) : undefined;
    if (!value || !isFixed(value)) continue;
    return { variable, set: singleton(rewriter, sort, value), cases: cases.filter((other) => other !== part) };
  }
  const extensions = new Extensions(rewriter, variable, sort, isFixed);
  const failing = extensions.meet(cases.flatMap((part) => extensions.of(part) ?? []).map(opposite));
  if (failing.isInside) return { variable, set: failing.set, cases: cases.filter((part) => !extensions.of(part)) };
  const set = extensions.exceptions(rewriter.or(cases));
  return set && { variable, set, cases };
}

/** A `Set` can be a member of a `Set` or of a `(Set Set)`. */
function sortsOfBounds({ store }: Rewriter, variable: Term, cases: readonly Term[]): Iterable<Sort> {
  const { free } = store;
  const sorts = new Set<Sort>();
  const pending = new Set(cases);
  for (const part of pending) {
    if (part.op === 'set.member' && part.args[0] === variable) sorts.add(part.args[1].sort);
    if (isConnective(part) && free.occursIn(variable, part)) for (const operand of part.args) pending.add(operand);
  }
  return sorts.size > 0 ? sorts : [variable.sort.kind === 'Nested' ? variable.sort : store.sorts.set(variable.sort)];
}

function forEvery(rewriter: Rewriter, variable: Term, set: Term, body: Term): Term {
  const { store } = rewriter;
  if (set.op === 'set.empty') return store.true;
  const lambda = store.make('lambda', store.sorts.function([variable.sort], body.sort), [variable, body]);
  if (set.op === 'set.singleton' && !hasQuantifier(rewriter, variable, body)) {
    return applyLambda(rewriter, lambda, set.args[0]);
  }
  return inclusion(rewriter, variable, set, body) ?? store.make('set.all', body.sort, [lambda, set]);
}

/** Whether substituting for the variable would rewrite a quantifier again, and so recurse on the depth of the input. */
function hasQuantifier({ store: { free } }: Rewriter, variable: Term, body: Term): boolean {
  const pending = new Set([body]);
  for (const part of pending) {
    if (!free.occursIn(variable, part)) continue;
    if (isQuantifier(part)) return true;
    for (const operand of part.args) pending.add(operand);
  }
  return false;
}
