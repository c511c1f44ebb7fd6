import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import type { Theory } from '../../engine/theory.js';
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Places } from '../sets/places.js';
import { Candidate } from './candidate.js';
import { FewMembers } from './few-members.js';
import { Generations } from './generations.js';
import { excess, Instances } from './instances.js';
import { Naming } from './naming.js';

/** Witnesses may breed so far, for a short refutation, before sets are supposed to have few members. */
const FREE_GENERATIONS = 8;
const FREE_INSTANCES = 150;
/** With so many members of one set, or new ones in one round, for each set that is read, a set may soon square its size. */
const CROWD = 4;
/** Among more sets than this, supposing witnesses to be older terms costs more than slots do. */
const FEW_SETS = 4;

/** An implication between sizes. */
export interface SizeLaw {
  readonly premises: readonly Term[];
  readonly conclusion: Term;
}

/** The meaning of some operators that look at the members of sets one by one. */
export interface Rules {
  /** For rules on `Set` that should hold before extensionality names a witness. They must not `postpone`. */
  readonly areUrgent?: boolean;
  /** Whether even the instances that are not postponed may go on for ever. */
  readonly isOpenEnded?: boolean;
  /** Whether the term is one of theirs. If so, they may add the lemmas that need no member. */
  adopt(term: Term): boolean;
  /** For the rules of bounded quantifiers: the relevant `forall` and `exists` that are theirs in this round. */
  select?(quantifiers: readonly Node[]): readonly Node[];
  /** The sets whose members `check` reads, under the current assignment. */
  reads(node: Node): readonly Node[];
  /** Makes an instance for each way in which the named members break the operator's meaning. */
  check(node: Node, candidate: Candidate): void;
  /** Laws for the sizes of the sets that it reads. They are asked for once one of them has anonymous members. */
  sizeLaws?(node: Node, candidate: Candidate): readonly SizeLaw[];
  /** Comes before the calls of `check` with this candidate, if there are any. */
  startRound?(candidate: Candidate): void;
}

interface Application {
  readonly node: Node;
  readonly rules: Rules;
}

/** Applies rules to the candidate of the place solver until it obeys them, or the effort is spent. */
export class Saturation implements Theory {
  private readonly applications: Application[] = [];
  private readonly quantifiers: Node[] = [];
  private readonly generations: Generations;
  private readonly fewMembers: FewMembers;
  private readonly instances: Instances;
  private readonly naming: Naming;
  private readonly rules: readonly Rules[];

  constructor(
    private readonly context: Context,
    private readonly places: ReadonlyMap<Sort, Places>,
    assemble: (instances: Instances) => readonly Rules[],
  ) {
    this.generations = new Generations(context);
    this.fewMembers = new FewMembers(context, this.generations);
    this.instances = new Instances(context, this.generations, this.fewMembers);
    this.naming = new Naming(context, this.instances);
    this.rules = assemble(this.instances);
  }

  register(node: Node): void {
    const { op } = node.term;
    if (op === 'forall' || op === 'exists') this.context.scope.append(this.quantifiers, node);
    if (node.args.length === 0) return;
    this.fewMembers.register(node);
    for (const rules of this.rules) {
      if (rules.adopt(node.term)) this.context.scope.append(this.applications, { node, rules });
    }
  }

  startCheck(): void {
    this.instances.startCheck();
    this.fewMembers.startCheck();
  }

  checkQuantifiers(): void {
    this.fewMembers.enforce();
  }

  requestMembers(): void {
    const { effort, relevancy } = this.context;
    const applications = this.relevant();
    const endless = applications.find(({ rules }) => rules.isOpenEnded || this.instances.hasLateElements);
    if (endless && !this.fewMembers.isGrowing) effort.chargeRound(excess(endless.node.term));
    for (const { node, rules } of applications)
      for (const set of rules.reads(node)) relevancy.enumerate(set, node.term);
  }

  refinePlaces(): void {
    const urgent = this.relevant().filter(({ rules }) => rules.areUrgent);
    if (urgent.length === 0) return;
    const candidate = this.startRound(urgent);
    for (const { node, rules } of urgent) rules.check(node, candidate);
  }

  checkMembers(): void {
    const { context, instances } = this;
    const applications = this.relevant();
    if (applications.length === 0) return;
    const candidate = this.startRound(applications);
    const setsOf = (some: readonly Application[]): Node[] => some.flatMap(({ node, rules }) => rules.reads(node));
    const canBound = this.fewMembers.canStart(setsOf(applications.filter(({ rules }) => 'select' in rules)));
    const read = new Set(setsOf(applications));
    const crowd = read.size <= FEW_SETS ? CROWD * read.size : Infinity;
    const isCrowded = [...read].some((set) => candidate.members(set).length > crowd);
    if (canBound && instances.hasLateElements && !this.breedsFreely(isCrowded)) {
      this.fewMembers.start(setsOf(applications), candidate);
      if (context.hasLemmas) return;
    }
    const mayBreed = context.effort.isLong && applications.some(({ rules }) => rules.isOpenEnded);
    if (mayBreed && context.options.reuseWitnesses) instances.reuseWitnesses(candidate);
    if (mayBreed && context.hasLemmas) return;
    for (const { node, rules } of applications) {
      rules.check(node, candidate);
      const owner = node.term;
      const unnamed = rules.reads(node).filter((set) => candidate.anonymous(set) > 0n);
      if (unnamed.length === 0) continue;
      for (const law of rules.sizeLaws?.(node, candidate) ?? []) this.addLaw(owner, law);
      for (const set of unnamed) {
        this.fewMembers.count(set, candidate);
        this.naming.nameMembers(owner, set, candidate);
      }
    }
    this.fewMembers.countTurn();
    const mayGuess = !this.fewMembers.isGrowing && (!canBound || (context.effort.isLong && !instances.hasLateElements));
    if (!context.hasLemmas) instances.release(candidate, mayGuess || isCrowded, crowd);
  }

  /** A crowd makes many instances in few generations, and supposing its members to be older ones goes first. */
  private breedsFreely(isCrowded: boolean): boolean {
    const { count, generation } = this.instances.made;
    return generation < FREE_GENERATIONS && (isCrowded || count < FREE_INSTANCES);
  }

  private startRound(applications: readonly Application[]): Candidate {
    const candidate = new Candidate(this.context, this.places, this.generations);
    this.instances.startRound();
    for (const rules of new Set(applications.map((application) => application.rules))) rules.startRound?.(candidate);
    return candidate;
  }

  /** Left to itself, the search would make a new bound false, and so make the sets grow. */
  private addLaw(owner: Term, { conclusion, premises }: SizeLaw): void {
    const conclude = (): Term => {
      if (premises.length > 0) for (const bound of [...premises, conclusion]) this.instances.prefer(bound);
      return conclusion;
    };
    this.instances.postpone({ rule: 'size-law', owner, points: [], premises, about: [conclusion], conclude });
  }

  private relevant(): Application[] {
    const { relevancy } = this.context;
    const quantifiers = relevancy.among(this.quantifiers);
    return [
      ...this.applications.filter(({ node }) => relevancy.has(node.term)),
      ...this.rules.flatMap((rules) => rules.select?.(quantifiers).map((node) => ({ node, rules })) ?? []),
    ];
  }
}
