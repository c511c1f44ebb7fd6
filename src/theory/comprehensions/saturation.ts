import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import type { Context, Theory } from '../../engine/theory.js';
import type { Model } from '../../term/model.js';
import type { Term } from '../../term/term.js';
import type { Sets } from '../sets/sets.js';
import { Candidate } from './candidate.js';
import { Generations } from './generations.js';
import { Inferences } from './inferences.js';
import { Naming } from './naming.js';

/** An implication between sizes. */
export interface SizeLaw {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

/** The meaning of some operators that look at the members of sets one by one. */
export interface Rules {
  /** For rules on `Set` that should hold before extensionality names a witness. They must not `postpone`. */
  readonly areUrgent?: boolean;
  /** Whether the term is one of theirs. If so, they may add the lemmas that need no member. */
  adopt(term: Term): boolean;
  /** The sets whose members `check` reads, under the current assignment. */
  reads(node: Node): readonly Node[];
  /** Makes an inference for each way in which the named members break the operator's meaning. */
  check(node: Node, candidate: Candidate): void;
  /** Laws for the sizes of the sets that it reads. They are asked for once one of them has anonymous members. */
  sizeLaws?(node: Node, candidate: Candidate): readonly SizeLaw[];
  /** Sees the finished model. */
  review?(builder: ModelBuilder): void;
}

/** Applies rules to the candidate of the place solver until it obeys them, or the effort is spent. */
export class Saturation implements Theory {
  private readonly applications: { readonly node: Node; readonly rules: Rules }[] = [];
  private readonly generations: Generations;
  private readonly inferences: Inferences;
  private readonly naming: Naming;
  private readonly rules: readonly Rules[];

  constructor(
    private readonly context: Context,
    private readonly sets: Sets,
    assemble: (inferences: Inferences) => readonly Rules[],
  ) {
    this.generations = new Generations(context);
    this.inferences = new Inferences(context, this.generations);
    this.naming = new Naming(context, this.inferences);
    this.rules = assemble(this.inferences);
    sets.readers.push(() => this.reads());
    sets.inspectors.push(({ diagram }) => diagram.sort.kind === 'Nested' && this.checkUrgent());
  }

  register(node: Node): void {
    if (node.args.length === 0) return;
    for (const rules of this.rules) {
      if (rules.adopt(node.term)) this.context.scope.append(this.applications, { node, rules });
    }
  }

  finalCheck(): void {
    const { context, inferences } = this;
    const applications = this.relevant();
    if (applications.length === 0) return;
    const candidate = new Candidate(context, this.sets.places, this.generations);
    inferences.startRound();
    for (const { node, rules } of applications) {
      rules.check(node, candidate);
      const owner = node.term;
      const unnamed = rules.reads(node).filter((set) => candidate.anonymous(set) > 0n);
      if (unnamed.length === 0) continue;
      for (const law of rules.sizeLaws?.(node, candidate) ?? []) this.addLaw(owner, law);
      for (const set of unnamed) this.naming.nameMembers(owner, set, candidate);
    }
    if (!context.hasLemmas) inferences.release(candidate);
  }

  private reads(): Node[] {
    const applications = this.relevant();
    if (applications.length > 0) this.inferences.charge(applications[0].node.term);
    return applications.flatMap(({ node, rules }) => rules.reads(node));
  }

  private checkUrgent(): void {
    const urgent = this.relevant().filter(({ rules }) => rules.areUrgent);
    if (urgent.length === 0) return;
    const candidate = new Candidate(this.context, this.sets.places, this.generations);
    this.inferences.startRound();
    for (const { node, rules } of urgent) rules.check(node, candidate);
  }

  review(_: Model, builder: ModelBuilder): void {
    if (this.applications.length > 0) for (const rules of this.rules) rules.review?.(builder);
  }

  /** Left to itself, the search would make a new bound false, and so make the sets grow. */
  private addLaw(owner: Term, { conclusion, premises }: SizeLaw): void {
    const conclude = (): Term => {
      if (premises.length > 0) for (const bound of [...premises, conclusion]) this.inferences.prefer(bound);
      return conclusion;
    };
    this.inferences.postpone({ rule: 'size-law', owner, points: [], premises, about: [conclusion], conclude });
  }

  private relevant(): { readonly node: Node; readonly rules: Rules }[] {
    return this.applications.filter(({ node }) => this.context.relevancy.has(node.term));
  }
}
