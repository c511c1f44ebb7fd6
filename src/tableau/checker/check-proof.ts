// Verifies a closed tableau against the assertions. It shares only the types of proof.ts with the search.
import type { Term } from '../../term/term.js';
import type { Line, Proof, ProofBranch } from '../proof.js';
import { clash } from './clashes.js';
import { claim, demand, Formulas, Rejection, type Claim, type Node } from './formulas.js';

class Checker {
  private readonly formulas = new Formulas();
  private readonly given: ReadonlySet<string>;
  private readonly nodes: readonly Node[];
  /** The lines of the branch being read, by number. */
  private readonly above = new Map<number, Claim>();
  /** The line that last introduced each witness, with the formula that it denies. */
  private readonly introductions = new Map<Node, { readonly number: number; readonly origin: Node }>();
  private count = 0;

  constructor(proof: Proof, assertions: readonly Term[]) {
    this.given = new Set(this.formulas.readScript(assertions).map(({ node, holds }) => `${node.id} ${holds}`));
    this.nodes = this.formulas.readProof(proof.terms);
  }

  check(root: ProofBranch): void {
    const pending = [{ branch: root, leaving: false }];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { branch } = next;
      const { lines, branches } = branch;
      if (next.leaving) {
        for (const { number } of lines) this.above.delete(number);
        continue;
      }
      lines.forEach((line, i) => this.checkLine(line, i === 0 && branch !== root));
      if (branches.length > 0) this.checkSplit(branches);
      else
        demand(
          lines.length > 0 && !this.claimOf(lines[lines.length - 1]),
          `the branch that ends at line ${this.count} is open`,
        );
      pending.push(
        { branch, leaving: true },
        ...[...branches].reverse().map((side) => ({ branch: side, leaving: false })),
      );
    }
  }

  private checkSplit(branches: readonly ProofBranch[]): void {
    const [left, right] = branches.map(({ lines }) =>
      lines[0]?.rule === 'split' ? this.claimOf(lines[0]) : undefined,
    );
    const exhaustive = branches.length === 2 && left && right && left.node === right.node && left.holds !== right.holds;
    demand(exhaustive, `the split after line ${this.count} is not between a formula and its denial`);
  }

  private checkLine(line: Line, startsSide: boolean): void {
    const { number, rule } = line;
    demand(number === ++this.count, `line ${this.count} has the number ${number}`);
    const premises = line.premises.map((premise) => {
      const found = this.above.get(premise);
      demand(found, `line ${number} cites ${premise}, which is not above it on its branch`);
      return found;
    });
    const own = this.claimOf(line);
    demand(this.follows(line, own, premises, startsSide), `line ${number} does not follow by the rule ${rule}`);
    if (!own) return;
    this.above.set(number, own);
    const unknown = own.node.args.some((arg) => arg.op === 'witness' && !this.originOf(arg));
    demand(!unknown, `line ${number} mentions a witness that its branch has not introduced`);
  }

  private follows({ rule, number }: Line, own: Claim | undefined, premises: Claim[], startsSide: boolean): boolean {
    if (rule === 'split') return startsSide;
    if (rule === 'given') return own !== undefined && this.given.has(`${own.node.id} ${own.holds}`);
    if (rule === 'witness' || rule === 'infinite') {
      const op = rule === 'witness' ? 'set.subset' : 'set.is_finite';
      const [premise] = premises;
      if (own?.node.op !== 'set.member' || premises.length !== 1 || premise.holds || premise.node.op !== op)
        return false;
      const [witness, set] = own.node.args;
      const [inside, outside] = premise.node.args;
      if (!own.holds) return set === outside && this.originOf(witness) === premise.node;
      demand(witness.op === 'witness' && !this.originOf(witness), `the witness of line ${number} is not fresh`);
      this.introductions.set(witness, { number, origin: premise.node });
      return set === inside;
    }
    const claims = own ? [...premises, { node: own.node, holds: !own.holds }] : premises;
    return clash(rule, claims, this.formulas, (node) => this.originOf(node)?.op === 'set.is_finite');
  }

  private originOf(witness: Node): Node | undefined {
    const introduction = this.introductions.get(witness);
    return introduction && this.above.has(introduction.number) ? introduction.origin : undefined;
  }

  private claimOf({ number, formula, holds }: Line): Claim | undefined {
    if (formula === undefined) return undefined;
    const node = this.nodes[formula] as Node | undefined;
    demand(node && !node.isSet && typeof holds === 'boolean', `line ${number} has no formula with a truth value`);
    return claim(node, holds);
  }
}

/** The first fault in the proof, or nothing if it shows that the assertions have no model. */
export function checkProof(proof: Proof, assertions: readonly Term[]): string | undefined {
  try {
    new Checker(proof, assertions).check(proof.root);
    return undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}
