// The checker's own terms. The script's and the proof's are entered in one table, so `===` compares them.
import type { Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import type { ProofTerm } from '../proof.js';

export class Rejection extends Error {}

export function demand(condition: unknown, fault: string): asserts condition {
  if (!condition) throw new Rejection(fault);
}

export interface Node {
  readonly id: number;
  readonly op: string;
  readonly isSet: boolean;
  readonly args: readonly Node[];
}

/** A formula that is not a negation, with a truth value. */
export interface Claim {
  readonly node: Node;
  readonly holds: boolean;
}

/** The sorts of each operator's arguments and then of its result: S for Set, B for Bool. */
const SIGNATURES: readonly (readonly [ops: string, sorts: RegExp])[] = [
  ['constant', /^[SB]$/],
  ['witness set.empty', /^S$/],
  ['true false', /^B$/],
  ['not', /^BB$/],
  ['and or', /^BB+$/],
  ['=', /^(SS|BB)B$/],
  ['distinct', /^(S+|B+)B$/],
  ['ite', /^B(SSS|BBB)$/],
  ['set.singleton', /^SS$/],
  ['set.union set.inter set.minus', /^SSS$/],
  ['set.member set.subset', /^SSB$/],
  ['set.is_finite', /^SB$/],
];

export function claim(node: Node, holds: boolean): Claim {
  for (; node.op === 'not'; holds = !holds) node = node.args[0];
  return { node, holds };
}

/** a = b and b = a have one key. */
function keyOf(op: string, args: readonly Node[], label = ''): string {
  const ids = args.map(({ id }) => id);
  return `${op} ${(op === '=' ? ids.sort((a, b) => a - b) : ids).join()} ${label}`;
}

export class Formulas {
  private readonly nodes = new Map<string, Node>();
  private readonly signatures = new Map(
    SIGNATURES.flatMap(([ops, sorts]) => ops.split(' ').map((op) => [op, sorts] as const)),
  );

  find(op: string, ...args: Node[]): Node | undefined {
    return this.nodes.get(keyOf(op, args));
  }

  readScript(assertions: readonly Term[]): Claim[] {
    const read = new Map<Term, Node>();
    const nodeOf = (term: Term): Node => read.get(term) as Node;
    for (const term of subterms(assertions)) {
      const { kind } = term.sort;
      demand(kind === 'Nested' || kind === 'Bool', `the script has a term of sort ${kind}`);
      const name = term.op === 'apply' ? term.payload.name : undefined;
      const { size } = this.nodes;
      read.set(
        term,
        this.enter(name === undefined ? term.op : 'constant', kind === 'Nested', term.args.map(nodeOf), name),
      );
      demand(name === undefined || this.nodes.size > size, `two constants are called ${name}`);
    }
    return assertions.map((assertion) => claim(nodeOf(assertion), true));
  }

  readProof(terms: readonly ProofTerm[]): Node[] {
    const nodes: Node[] = [];
    for (const { op, sort, args, name } of terms) {
      const parts = args.map((arg) => nodes[arg]);
      demand(parts.every(Boolean), `term ${nodes.length} has an argument that is not an earlier term`);
      const isNamed = op === 'constant' || op === 'witness';
      demand(
        isNamed === (name !== undefined),
        `term ${nodes.length} must have a name just if it is a constant or a witness`,
      );
      // So a witness occurs only at the top of a line, where the check of freshness looks.
      const misplaced = parts.some((part, i) => part.op === 'witness' && op !== '=' && (op !== 'set.member' || i > 0));
      const buried = parts.some((part) => part.args.some((inner) => inner.op === 'witness'));
      demand(!misplaced && !buried, `term ${nodes.length} has a witness inside it`);
      nodes.push(this.enter(op, sort === 'Set', parts, name));
    }
    return nodes;
  }

  private enter(op: string, isSet: boolean, args: readonly Node[], name: string | undefined): Node {
    const sorts = [...args, { isSet }].map((part) => (part.isSet ? 'S' : 'B')).join('');
    demand(this.signatures.get(op)?.test(sorts), `${op} is unknown or ill-sorted`);
    const key = keyOf(op, args, name === undefined ? '' : sorts + name);
    let node = this.nodes.get(key);
    if (!node) this.nodes.set(key, (node = { id: this.nodes.size, op, isSet, args }));
    return node;
  }
}
