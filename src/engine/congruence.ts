import type { Core } from '../sat/core.js';
import type { Meaning } from '../sat/e-graph.js';
import { negate, positive, type Literal, type NodeId } from '../sat/literal.js';
import { groupBy } from '../term/grouping.js';
import { allOps } from '../term/operators.js';
import { isSetSort } from '../term/sort.js';
import type { TermStore } from '../term/term-store.js';
import { isLiteralValue, type Term } from '../term/term.js';
import { Node } from './node.js';
import type { Trail } from './trail.js';

const CODES = new Map(allOps().map((op, code) => [op, code]));

/** Different for applications that must not be congruent. */
export function symbolOf({ op, payload, sort }: Term): number {
  const { id } = typeof payload === 'object' && 'id' in payload ? payload : sort;
  return CODES.get(op)! + CODES.size * id;
}

function meaningOf(term: Term, args: readonly Node[]): Meaning {
  if (args.length === 0) return isLiteralValue(term) ? 'value' : 'none';
  if (term.op === 'ite') return isSetSort(term.sort) ? 'ite' : 'none';
  return term.op === '=' ? 'equation' : term.op === 'distinct' ? 'distinct' : 'none';
}

/** The classes of equal terms. The core keeps them, and knows `=`, true `distinct`, literal values, and `ite` on sets. */
export class Congruence {
  readonly true: Node;
  readonly false: Node;
  /** Each new node overwrites what a popped one left. */
  private readonly byId: Node[] = [];
  /** A key may need more than 32 bits, so the id of its first term stands for it. */
  private readonly symbols = new Map<number, number>();

  constructor(
    store: TermStore,
    private readonly core: Core,
    private readonly scope: Trail,
  ) {
    const truth = positive(core.newVariable(false));
    core.addClause([truth]);
    this.true = this.add(store.true, [], truth);
    this.false = this.add(store.false, [], negate(truth));
  }

  add(term: Term, args: readonly Node[], literal: Literal | undefined): Node {
    const { byId, core } = this;
    const ids = args.map(({ id }) => id);
    const symbol = args.length > 0 ? this.scope.obtain(this.symbols, symbolOf(term), () => term.id) : 0;
    const id = core.graph.add(symbol, meaningOf(term, args), ids, literal);
    return (byId[id] = new Node(id, term, args, literal, core, byId));
  }

  nodeAt(id: NodeId): Node {
    return this.byId[id];
  }

  /** In `register`: has an atom join the class of `true` or `false` once it is assigned, as an argument does. */
  joinTruth(atom: Node): void {
    this.core.graph.joinTruth(atom.id);
  }

  /** In `register`: has the merges of its class reported to `merged`. */
  reportMerges(node: Node): void {
    this.core.graph.reportMerges(node.id);
  }

  /** Whether two classes cannot merge: they hold different literal values, or arguments of one true `distinct`. */
  areApart(a: Node, b: Node): boolean {
    return this.core.graph.areApart(a.id, b.id);
  }

  /** The true literals that make two nodes equal, or apart. They must be one or the other. */
  explain(a: Node, b: Node): readonly Literal[] {
    return a === b ? [] : this.core.graph.explain(a.id, b.id);
  }

  /** The true literals that make equal those of the nodes that are. */
  explainClasses(nodes: readonly Node[]): Literal[] {
    const classes = [...groupBy(nodes, ({ root }) => root).values()];
    return classes.flatMap((members) => members.flatMap((member) => this.explain(members[0], member)));
  }
}
