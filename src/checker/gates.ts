import type { Term } from '../term/term.js';
import { negate, type Literal, type Terms } from './terms.js';

/** What makes an atom true, in terms of simpler literals. */
export type Gate =
  /** `output`, which is the atom or its negation, holds exactly if one of the inputs does. */
  | { readonly kind: 'or'; readonly output: Literal; readonly inputs: ReadonlySet<Literal> }
  | {
      readonly kind: 'ite';
      readonly output: Literal;
      readonly inputs: readonly [condition: Literal, yes: Literal, no: Literal];
    };

/** The truth tables of the connectives, and of the set operators at one point. */
export class Gates {
  private readonly known = new Map<Term, Gate | undefined>();

  constructor(private readonly terms: Terms) {}

  /** The term must be the atom of a literal. */
  of(atom: Term): Gate | undefined {
    if (!this.known.has(atom)) this.known.set(atom, this.make(atom));
    return this.known.get(atom);
  }

  private make(atom: Term): Gate | undefined {
    const { terms } = this;
    const { args, op } = atom;
    if (op === 'and' || op === 'or' || op === 'ite') return this.gate(atom, op, args);
    if (op === '=' && args[0].sort.kind === 'Bool') return this.gate(atom, 'ite', [...args, terms.not(args[1])]);
    if (op !== 'set.member') return undefined;
    const [x, set] = args;
    const [a, b, c] = set.args;
    const has = (part: Term): Term => terms.member(x, part);
    switch (set.op) {
      case 'set.empty':
      case 'set.union':
        return this.gate(atom, 'or', set.args.map(has));
      case 'set.singleton':
        return this.gate(atom, 'or', [terms.equal(x, a)]);
      case 'set.inter':
        return this.gate(atom, 'and', set.args.map(has));
      case 'set.minus':
        return this.gate(atom, 'and', [has(a), terms.not(has(b))]);
      case 'set.range':
        return this.gate(atom, 'and', [terms.atMost(a, x), terms.atMost(x, b)]);
      case 'ite':
        return this.gate(atom, 'ite', [a, has(b), has(c)]);
      default:
        return undefined;
    }
  }

  private gate(atom: Term, op: 'and' | 'or' | 'ite', formulas: readonly Term[]): Gate {
    const output = this.terms.literal(atom);
    const inputs = this.terms.clause(formulas);
    if (op === 'ite') return { kind: 'ite', output, inputs: [inputs[0], inputs[1], inputs[2]] };
    if (op === 'or') return { kind: 'or', output, inputs: new Set(inputs) };
    return { kind: 'or', output: negate(output), inputs: new Set(inputs.map(negate)) };
  }
}
