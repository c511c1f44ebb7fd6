import type { Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';
import { Notation } from './notation.js';
import type { Line, ProofBranch, ProofTerm } from './proof.js';
import type { Draft, DraftLine } from './transcript.js';

/** Turns a draft into plain data: numbered lines over a table of terms. */
export class Numbering {
  readonly terms: ProofTerm[] = [];
  readonly notation = new Notation(this.terms);
  private readonly positions = new Map<Term, number>();
  private readonly numbers = new Map<DraftLine, number>();
  private readonly taken: ReadonlySet<string>;
  private witnesses = 0;

  /** Any other constant is a witness. */
  constructor(private readonly constants: ReadonlyMap<Term, string>) {
    this.taken = new Set(constants.values());
  }

  number(draft: Draft): ProofBranch {
    const top: ProofBranch[] = [];
    const pending = [{ draft, siblings: top }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const branches: ProofBranch[] = [];
      next.siblings.push({ lines: next.draft.lines.map((line) => this.line(line)), branches });
      for (const side of [...next.draft.branches].reverse()) pending.push({ draft: side, siblings: branches });
    }
    return top[0];
  }

  private line(line: DraftLine): Line {
    const { fact, rule } = line;
    const number = this.numbers.size + 1;
    const premises = line.premises.map((premise) => this.numbers.get(premise) ?? 0).sort((a, b) => a - b);
    this.numbers.set(line, number);
    if (!fact) return { number, rule, premises, text: '⊥' };
    const [formula, holds] = [this.position(fact.formula), fact.positive];
    return { number, formula, holds, rule, premises, text: this.notation.formula(formula, holds) };
  }

  private position(root: Term): number {
    const { positions } = this;
    postOrder(
      root,
      (term) => positions.has(term),
      (term) => positions.set(term, this.terms.push(this.entry(term)) - 1),
    );
    return positions.get(root) ?? -1;
  }

  private entry(term: Term): ProofTerm {
    const sort = term.sort.kind === 'Bool' ? 'Bool' : 'Set';
    const args = term.args.map((arg) => this.positions.get(arg) ?? -1);
    if (term.op !== 'apply') return { op: term.op, sort, args };
    let name = this.constants.get(term);
    if (name !== undefined) return { op: 'constant', sort, args, name };
    do name = `w${++this.witnesses}`;
    while (this.taken.has(name));
    return { op: 'witness', sort, args, name };
  }
}
