// The formula Ξ of Cantone, De Domenico, Maugeri and Omodeo, which says in Boolean set theory what singletons do.
import type { Term } from '../term/term.js';
import type { FlatProblem } from './flat-problem.js';

/** A relation between two variables. `meets` is the paper's ¬Disj. */
export type Claim = readonly [left: Term, relation: '=' | '⊆' | '⊈' | '⊊' | 'meets', right: Term];

/** `when → then` */
export interface Conjunct {
  /** The line of Algorithm 1 that adds it. */
  readonly line: 7 | 10 | 12 | 14;
  readonly when?: Claim;
  readonly then: Claim;
}

/**
 * Formula (10), by Algorithm 1. Line 15 only defines the empty set, for which there is a constant here.
 * Lines 12 and 14 are symmetric, so they take each pair once.
 */
export function* xi(problem: FlatProblem): Generator<Conjunct, void> {
  const { singletons, variables } = problem;
  for (const { x, y } of singletons) yield { line: 7, then: [x, '⊈', y] };
  for (const { x, y } of singletons) {
    for (const v of variables) {
      yield { line: 10, when: [x, 'meets', v], then: [x, '⊆', v] };
      yield { line: 10, when: [x, 'meets', v], then: [problem.tilde(y), '⊊', problem.tilde(v)] };
    }
  }
  for (const [a, b] of pairs(singletons)) {
    yield { line: 12, when: [a.y, '=', b.y], then: [a.x, '=', b.x] };
    yield { line: 12, when: [a.x, '=', b.x], then: [a.y, '=', b.y] };
  }
  for (const [x, y] of pairs(variables)) {
    yield { line: 14, when: [x, '=', y], then: [problem.tilde(x), '=', problem.tilde(y)] };
  }
}

function* pairs<T>(items: readonly T[]): Generator<readonly [T, T], void> {
  for (let i = 0; i < items.length; i++) for (let j = i + 1; j < items.length; j++) yield [items[i], items[j]];
}
