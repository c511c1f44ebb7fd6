import type { Literal } from '../sat/literal.js';
import type { Budget } from '../term/budget.js';
import type { Rewriter } from '../term/rewrite/rewriter.js';
import type { TermStore } from '../term/term-store.js';
import type { Term } from '../term/term.js';
import type { Effort } from './check.js';
import type { Congruence } from './congruence.js';
import type { Evidence } from './inference.js';
import type { Node } from './node.js';
import type { Options } from './options.js';
import type { Relevancy } from './relevancy.js';
import type { Trail } from './trail.js';

/** With neither `owner` nor `triggers`, a lemma constrains the search and makes nothing relevant. */
export interface LemmaDetails {
  /** While this is relevant, so is one true literal of the lemma. `true` always is. */
  readonly owner?: Term;
  /** While all of these are relevant and the premises are true, the premises and one true conclusion are relevant. */
  readonly triggers?: readonly Term[];
  readonly evidence?: () => Evidence;
}

/** Why a literal follows, or some cannot hold together. Its functions are called only when they are needed. */
export interface Explanation {
  readonly rule: string;
  /** True literals, all assigned before what they imply. */
  literals(): readonly Literal[];
  evidence?(): Evidence;
}

/** A theory that has `assigned`. */
export interface Watcher {
  assigned(node: Node, literal: Literal): void;
}

/** What a theory may ask of the engine. Every lemma, implication, merge and conflict must be valid: see `Inference`. */
export interface Context {
  readonly store: TermStore;
  readonly rewriter: Rewriter;
  readonly options: Options;
  /** Whether the script wants only those instances of its quantifiers that patterns call for. */
  readonly matchesOnly: boolean;
  readonly congruence: Congruence;
  /** Up to date during a round. */
  readonly relevancy: Relevancy;
  /** Undone by backtracking and by the user's `pop`: for what follows from the assignment. */
  readonly trail: Trail;
  /** Undone only by the user's `pop`: for what is known of terms, such as which lemmas have been added. */
  readonly scope: Trail;
  readonly budget: Budget;
  /** During a round. */
  readonly effort: Effort;
  /** Whether lemmas are waiting, so that this round will not end in a model. */
  readonly hasLemmas: boolean;

  nodeOf(term: Term): Node | undefined;
  /** 1 if true, -1 if false, 0 if unassigned. */
  value(literal: Literal): number;
  /** The same, for a formula. One that the search does not know has 0. */
  truth(formula: Term): number;
  /** The formula for a literal of an atom, such as one in an explanation. */
  formulaOf(literal: Literal): Term;
  /** Whether an assigned literal holds at level 0, and so until the user's next `pop`. */
  isFixed(literal: Literal): boolean;

  /** Has the assignments of an atom reported to a theory. */
  watch(atom: Node, theory: Watcher): void;
  /** For `register`, which must not touch `trail`: runs a task inside the search, and again if that is backtracked. */
  maintain(task: () => void): void;

  /** True on the first call with this purpose and term, until the user pops it: for lemmas that are added once. */
  isFirst(purpose: string, term: Term): boolean;
  /** Adds the clause "if every premise, then some conclusion". Its terms may be new. */
  lemma(rule: string, premises: readonly Term[], conclusions: readonly Term[], details?: LemmaDetails): void;
  /** Makes the search decide a formula, trying true first. It is relevant while `owner` is. */
  split(rule: string, formula: Term, owner?: Term): void;
  /** Makes a term relevant while `owner` is, and says nothing of it: for patterns to match. */
  mention(term: Term, owner: Term): void;
  /**
   * Makes the search assume a formula, which stays irrelevant, until a refutation uses it or the check ends. Returns
   * false if this check has done so before. Later suppositions are dropped first, and firm ones last of all.
   */
  suppose(rule: string, formula: Term, details?: { readonly isFirm: boolean }): boolean;
  /** Asks for the waiting lemmas to be added soon, before the assignment is complete. */
  interrupt(): void;

  /** It is a conflict if the literal is false. */
  imply(literal: Literal, explanation: Explanation): void;
  /** a = b, since the two nodes of `reason` are equal. */
  merge(rule: string, a: Node, b: Node, reason: readonly [Node, Node]): void;
  conflict(explanation: Explanation): void;

  /** Names the cause of `unknown`, in case the evaluator rejects this round's model. */
  doubt(detail: string): void;
  count(statistic: string, amount?: number): void;
}
