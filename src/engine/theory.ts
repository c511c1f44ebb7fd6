import type { Literal } from '../sat/literal.js';
import type { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { Rewriter } from '../term/rewrite/rewriter.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import type { Congruence } from './congruence.js';
import type { ModelBuilder, Recipe } from './model-builder.js';
import type { Node } from './node.js';
import type { Relevancy } from './relevancy.js';
import type { Trail } from './trail.js';

/**
 * A theory solver. It has no push or pop of its own: it logs its changes on the two trails of its `Context`.
 * Only `finalCheck`, `recipe` and `review` may spend from the budget, which throws.
 */
export interface Theory {
  /** Sees every new node outside the Boolean skeleton, after its arguments, at level 0. */
  register?(node: Node): void;
  /** An atom that it asked to `watch` has been assigned. */
  assigned?(node: Node, literal: Literal): void;
  /** Two classes that are not Boolean have merged. */
  merged?(root: Node, absorbed: Node): void;
  /** Ends each batch of assignments that raised no conflict. */
  propagate?(): void;
  /**
   * Every atom has a value, and the theories before this one have accepted that. Accept too by adding no lemma.
   * To accept is to promise recipes that make the relevant nodes of the theory true to their meaning, if
   * different shared classes get different values.
   */
  finalCheck?(): void;
  /** How to build the value of a class. A class with no recipe and no literal value gets a value that no other has. */
  recipe?(root: Node, builder: ModelBuilder): Recipe | undefined;
  /** Sees the finished model. It may complete it, or refuse it by adding a lemma. */
  review?(model: Model, builder: ModelBuilder): void;
}

/** What a theory may ask of the engine. */
export interface Context {
  readonly store: TermStore;
  readonly rewriter: Rewriter;
  readonly congruence: Congruence;
  /** Up to date from the first `finalCheck` of a round until its model is built. */
  readonly relevancy: Relevancy;
  /** Undone by backtracking and by the user's `pop`: for what follows from the assignment. */
  readonly trail: Trail;
  /** Undone only by the user's `pop`: for what is known of terms, such as which lemmas have been added. */
  readonly scope: Trail;
  readonly budget: Budget;
  /** Whether lemmas are waiting, so that this round will not end in a model. */
  readonly hasLemmas: boolean;

  nodeOf(term: Term): Node | undefined;
  /** Every node so far, relevant or not. */
  nodes(): readonly Node[];
  /** 1 if true, -1 if false, 0 if unassigned. */
  value(literal: Literal): number;
  /** The same, for a formula. One that the search does not know has 0. */
  truth(formula: Term): number;
  /** The formula for a literal of an atom, such as one in an explanation. */
  formulaOf(literal: Literal): Term;
  /** Whether an assigned literal holds at level 0, and so until the user's next `pop`. */
  isFixed(literal: Literal): boolean;
  watch(atom: Node, theory: Theory): void;

  /**
   * Adds the valid clause "if every premise, then some conclusion", once the search is back at level 0. Its terms may
   * be new. They count as relevant only while `owner` does: always by default, and never if it is `false`.
   */
  lemma(rule: string, premises: readonly Term[], conclusions: readonly Term[], owner?: Term): void;
  /** Makes the search decide a formula, trying true first, and keeps it relevant while `owner` is. */
  split(rule: string, formula: Term, owner?: Term): void;
  /** Makes the search assume a formula for the rest of this check, or until that fails. It stays irrelevant. */
  suppose(rule: string, formula: Term): void;
  /**
   * The same, unless this check has done so before, in which case it returns false. If `isHarmless` says that the
   * formula holds in some model whenever there is one, then its failure is the answer `unsat`.
   */
  supposeOnce(rule: string, formula: Term, isHarmless?: () => boolean): boolean;
  /** Asks for the waiting lemmas to be added soon, before the assignment is complete. */
  interrupt(): void;
  /** In `propagate`: returns false, and does nothing, if the literal is false. `reason` is called only if needed. */
  imply(literal: Literal, reason: () => readonly Literal[]): boolean;
  /** In `assigned`, `merged` or `propagate`: these true literals cannot hold together. */
  conflict(literals: readonly Literal[]): void;
  /** Names the cause of `unknown`, in case the evaluator rejects this round's model. */
  doubt(detail: string): void;
  count(statistic: string, amount?: number): void;
}
