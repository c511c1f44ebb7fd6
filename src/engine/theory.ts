import type { Literal } from '../sat/literal.js';
import type { Model } from '../term/model.js';
import type { Term } from '../term/term.js';
import type { ModelBuilder, Recipe } from './model-builder.js';
import type { Node } from './node.js';

/**
 * The phases of a round, which starts once every atom has a value. The first theory to add a lemma ends the round. To
 * accept is to promise recipes that make the theory's relevant nodes true to their meaning, if different shared classes
 * get different values.
 */
export const PHASES = [
  // Quantifiers get their witnesses, and the instances that should not wait for the other theories.
  'checkQuantifiers',
  // Only the classes and the truth values are known.
  'checkTerms',
  // Numbers get their values.
  'checkNumbers',
  // A theory that will read the members of a set says so, by `relevancy.enumerate`.
  'requestMembers',
  // Sets get the members that atoms and sizes call for.
  'checkPlaces',
  // Those members are known, and no witness has been named for sets that must differ.
  'refinePlaces',
  // Sets get the members that show them different, or infinite.
  'separateSets',
  // Every set has all its members.
  'checkMembers',
] as const;

/**
 * A theory solver. It has no push or pop of its own: it logs its changes on the two trails of its `Context`.
 * Only the phases, `recipe` and `review` may spend from the budget, which throws.
 */
export interface Theory extends Partial<Record<(typeof PHASES)[number], () => void>> {
  /** Sees every new node outside the Boolean skeleton, after its arguments. The search may be at any level. */
  register?(node: Node): void;
  /** The place to forget what was kept for the last check. */
  startCheck?(): void;
  /** Figures that are more than a `count`. */
  statistics?(): Iterable<readonly [string, number]>;

  // These run in the search. Only they and tasks of `maintain` may `imply`, `merge` and raise a `conflict`.
  /** An atom that it asked to `watch` is assigned. It may be told twice. */
  assigned?(node: Node, literal: Literal): void;
  /** The class that `absorbed` headed has joined that of `root`, in the order of the merges. See `reportMerges`. */
  merged?(root: Node, absorbed: Node): void;
  /** Ends each batch of those calls that raised no conflict, and follows the undoing of one. */
  propagate?(): void;

  /** How to build the value of a class. A class with no recipe and no literal value gets a value that no other has. */
  recipe?(root: Node, builder: ModelBuilder): Recipe | undefined;
  /** Sees the finished model. It may complete it, or refuse it by adding a lemma. */
  review?(model: Model, builder: ModelBuilder): void;
}

/** Theories that are made when the first term needs them. They see that term and all later ones. */
export interface TheoryGroup {
  isNeededFor(term: Term): boolean;
  load(): readonly Theory[];
}
