import type { Term } from '../term/term.js';
import { isSkeleton, visibleArguments } from './clausifier.js';
import type { Node } from './node.js';
import { TermMap } from './term-map.js';
import type { Trail } from './trail.js';

/** If every premise holds, some conclusion does. */
export interface Clause {
  readonly premises: readonly Term[];
  readonly conclusions: readonly Term[];
}

interface Attached extends Clause {
  /** Only for a clause with several owners. */
  readonly owners?: readonly Term[];
}

interface Assignment {
  truth(formula: Term): number;
  nodeOf(term: Term): Node | undefined;
}

/**
 * Whether the theory of `term` fixes its value from that of this argument alone. Otherwise congruence stands in for
 * that, and the argument is shared: its class must not get the value of another shared class.
 */
function interprets(term: Term, position: number): boolean {
  switch (term.op) {
    case '=':
    case 'ite':
    case '+':
    case '<=':
    case '<':
    case 'to_real':
    case 'to_int':
    case 'set.union':
    case 'set.inter':
    case 'set.minus':
    case 'set.subset':
    case 'set.card':
    case 'set.range':
    case 'dt.is':
    case 'set.filter':
    case 'set.map':
    case 'set.all':
    case 'set.some':
    case 'array.const':
    case 'array.map':
    case 'array.and':
    case 'array.or':
    case 'array.not':
      return true;
    case 'select':
    case 'store':
      return position !== 1;
    case '*':
      return term.args.length === 2 && term.args[0].op === 'number';
    case 'div':
      return term.args[1].op === 'number' && term.args[1].payload !== 0;
    case 'set.member':
      return position === 1;
    default:
      return term.op.startsWith('rel.');
  }
}

/**
 * The part of a complete assignment that makes the assertions true. Theories need build a model of that part only:
 * an atom in a branch that was not taken needs no witness.
 */
export class Relevancy {
  /** The relevant atoms and terms. */
  nodes: Node[] = [];
  /** The relevant declared constants of sort Bool. */
  booleans: Term[] = [];
  private round = 0;
  private readonly marks: number[] = [];
  private readonly owned: TermMap<Attached[]>;
  private readonly stack: Term[] = [];

  constructor(
    private readonly assignment: Assignment,
    private readonly scope: Trail,
  ) {
    this.owned = new TermMap(scope);
  }

  /** While `owner` is relevant, so is one true literal of the clause. */
  attach(owner: Term, clause: Clause): void {
    this.scope.append(this.owned.get(owner) ?? this.owned.set(owner, []), clause);
  }

  /** While all the owners are relevant and the premises true, the premises and one true conclusion are relevant. */
  attachToAll(owners: readonly Term[], clause: Clause): void {
    const attached: Attached = { ...clause, owners };
    for (const owner of new Set(owners)) this.attach(owner, attached);
  }

  has(term: Term): boolean {
    return term.id < this.marks.length && this.marks[term.id] === this.round;
  }

  isShared(node: Node): boolean {
    return node.root.sharedIn === this.round;
  }

  /** Asks that the class of a relevant node get a value that no other shared class has, in this round. */
  share(node: Node): void {
    node.root.sharedIn = this.round;
  }

  compute(roots: readonly Term[]): void {
    this.round++;
    this.nodes = [];
    this.booleans = [];
    for (const root of roots) this.mark(root);
    for (let term = this.stack.pop(); term; term = this.stack.pop()) {
      if (isSkeleton(term)) this.justify(term);
      else this.enter(this.assignment.nodeOf(term)!);
      const clauses = this.owned.get(term);
      if (clauses) for (const clause of clauses) this.satisfy(clause);
    }
  }

  private mark(term: Term): void {
    const { marks } = this;
    while (marks.length <= term.id) marks.push(0);
    if (marks[term.id] === this.round) return;
    marks[term.id] = this.round;
    this.stack.push(term);
  }

  private enter(node: Node): void {
    const { term, args } = node;
    this.nodes.push(node);
    if (term.op === 'ite') return this.takeBranch(term);
    for (let i = 0; i < args.length; i++) {
      this.mark(args[i].term);
      if (!interprets(term, i)) args[i].root.sharedIn = this.round;
    }
  }

  private justify(term: Term): void {
    if (term.op === 'ite') return this.takeBranch(term);
    if (term.op === 'apply') this.booleans.push(term);
    const sufficient = term.op === 'or' ? 1 : term.op === 'and' ? -1 : 0;
    if (sufficient === 0 || this.assignment.truth(term) !== sufficient) {
      for (const argument of visibleArguments(term)) this.mark(argument);
    } else this.mark(this.best(term.args, sufficient)!);
  }

  private takeBranch(term: Term): void {
    this.mark(term.args[0]);
    this.mark(term.args[this.assignment.truth(term.args[0]) > 0 ? 1 : 2]);
  }

  private satisfy(clause: Attached): void {
    if (clause.owners) {
      if (!clause.owners.every((owner) => this.has(owner)) || this.best(clause.premises, -1)) return;
      for (const premise of clause.premises) this.mark(premise);
    }
    const premise = this.best(clause.premises, -1);
    if (premise && this.has(premise)) return;
    const conclusion = this.best(clause.conclusions, 1);
    this.mark(conclusion && (!premise || this.has(conclusion)) ? conclusion : premise!);
  }

  /** One of the formulas that has this truth value, and if possible one that is relevant already. */
  private best(formulas: readonly Term[], truth: number): Term | undefined {
    let first: Term | undefined;
    for (const formula of formulas) {
      if (this.assignment.truth(formula) !== truth) continue;
      if (this.has(formula)) return formula;
      first ??= formula;
    }
    return first;
  }
}
