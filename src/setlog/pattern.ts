// The terms of a clause. Their variables are slots in a frame, which each use of the clause has to itself.
import type { Search } from '../unify/search.js';
import { BAG, COMPACT, Compound, deref, SET, Variable, type Term } from '../unify/term.js';

export type Frame = Term[];

export type Part =
  | { readonly kind: 'ground'; readonly term: Compound }
  /** Nothing can contain or wait for a variable before its first occurrence, so that needs no occurs check. */
  | { readonly kind: 'slot'; readonly slot: number; readonly isFirst: boolean }
  | { readonly kind: 'compound'; readonly functor: string | bigint; readonly arity: number };

/** Some terms, one after the other, each with its functor before its arguments. */
export type Pattern = readonly Part[];

/** Where the term that starts at `start` ends. */
function endOf(pattern: Pattern, start: number): number {
  let end = start;
  for (let open = 1; open > 0; open--) {
    const part = pattern[end++];
    if (part.kind === 'compound') open += part.arity;
  }
  return end;
}

/** The terms that a pattern stands for. An empty slot gets a new variable. */
export function build(pattern: Pattern, frame: Frame, start = 0, end = pattern.length): Term[] {
  const stack: Term[] = [];
  for (let i = end - 1; i >= start; i--) {
    const part = pattern[i];
    if (part.kind === 'ground') stack.push(part.term);
    else if (part.kind === 'slot') stack.push(deref((frame[part.slot] ??= new Variable())));
    else stack.push(new Compound(part.functor, stack.splice(-part.arity).reverse()));
  }
  return stack.reverse();
}

const isFree = (functor: string | bigint): boolean =>
  functor !== SET.cons && functor !== BAG.cons && functor !== COMPACT.cons;

/** Does the part of unifying `terms` with a pattern that needs no unifier. Gives the equation left, or whether it fits. */
export function match(pattern: Pattern, terms: readonly Term[], frame: Frame, search: Search): boolean | [Term, Term] {
  const stack = terms.slice().reverse();
  const left: Term[] = [];
  const right: Term[] = [];
  for (let i = 0; i < pattern.length; i++) {
    const part = pattern[i];
    const term = deref(stack.pop()!);
    if (part.kind === 'slot' && part.isFirst) {
      const variable = frame[part.slot];
      if (variable instanceof Variable) search.bind(variable, term);
      else frame[part.slot] = term;
      continue;
    }
    if (part.kind !== 'slot' && term instanceof Compound) {
      const functor = part.kind === 'ground' ? part.term.functor : part.functor;
      const arity = part.kind === 'ground' ? part.term.args.length : part.arity;
      if (term.functor !== functor || term.args.length !== arity) return false;
      if (arity === 0) continue;
      if (part.kind === 'compound' && isFree(functor)) {
        for (let j = arity - 1; j >= 0; j--) stack.push(term.args[j]);
        continue;
      }
    }
    const end = endOf(pattern, i);
    left.push(term);
    right.push(build(pattern, frame, i, end)[0]);
    i = end - 1;
  }
  if (left.length <= 1) return left.length === 0 || [left[0], right[0]];
  return [new Compound('', left), new Compound('', right)];
}
