// Writes the search's record out as a tableau, and drops what no closure uses.
import { GaveUp, incomplete, type Budget } from '../term/budget.js';
import type { Term } from '../term/term.js';
import { run, type Recursion } from '../term/value/recursion.js';
import type { Fact, Instance, Refutation } from './fact.js';
import type { Rule } from './proof.js';
import type { Witness } from './rules.js';

const MAX_LINES = 500_000;

/** These read better as closing a branch than as giving the denial of one of their premises. */
const CLOSING: readonly Rule[] = ['cycle', 'empty', 'constant', 'reflexivity', 'finite'];

export interface DraftLine {
  /** Absent on a closing line. */
  readonly fact: Fact | undefined;
  readonly rule: Rule;
  readonly premises: readonly DraftLine[];
  /** The line that introduces the witness that this one mentions. */
  readonly introduction?: DraftLine | undefined;
}

export interface Draft {
  lines: DraftLine[];
  branches: Draft[];
}

const premisesOf = ({ facts, guard }: Instance, conclusion?: Fact): Fact[] =>
  facts.filter((fact) => fact !== guard && fact !== conclusion?.opposite);

class Transcript {
  private readonly lines = new Map<Fact, DraftLine>();
  /** The facts of the branch being written, oldest first. */
  private readonly path: Fact[] = [];
  private size = 0;

  constructor(
    private readonly witnesses: ReadonlyMap<Term, Witness>,
    private readonly budget: Budget,
  ) {}

  /** Closes the branch, which has every fact that the refutation takes from outside. */
  *refute({ steps, closure }: Refutation, branch: Draft): Recursion<void> {
    for (const { fact, reason } of steps) {
      if (this.introduce(fact, branch)) return;
      if (this.lines.has(fact)) continue;
      if (reason.rule !== 'lemma') {
        if (this.add(branch, fact, reason.rule, premisesOf(reason, fact))) return;
      } else if (this.lines.has(fact.opposite)) {
        return yield this.refute(reason.refutation, branch);
      } else {
        const [closed, rest] = (branch.branches = [newDraft(), newDraft()]);
        const length = this.path.length;
        this.add(closed, fact.opposite, 'split', []);
        yield this.refute(reason.refutation, closed);
        for (const gone of this.path.splice(length)) this.lines.delete(gone);
        this.add((branch = rest), fact, 'split', []);
      }
    }
    if (closure.rule === 'lemma') return yield this.refute(closure.refutation, branch);
    const conclusion = CLOSING.includes(closure.rule) ? undefined : premisesOf(closure).at(-1)?.opposite;
    this.add(branch, conclusion, closure.rule, premisesOf(closure, conclusion));
  }

  private witnessIn(fact: Fact | undefined): Witness | undefined {
    const [a, b] = fact?.formula.args ?? [];
    return this.witnesses.get(a) ?? this.witnesses.get(b);
  }

  /** Introduces the witness that a fact mentions, if the branch lacks it. True if that closes the branch. */
  private introduce(fact: Fact, branch: Draft): boolean {
    const witness = this.witnessIn(fact);
    if (!witness || this.lines.has(witness.facts[0])) return false;
    return witness.facts.some((own) =>
      this.add(branch, own, witness.generic ? 'infinite' : 'witness', [witness.origin]),
    );
  }

  /** True if it closes the branch. */
  private add(branch: Draft, fact: Fact | undefined, rule: Rule, premises: readonly Fact[]): boolean {
    this.budget.spend(10);
    if (++this.size > MAX_LINES) {
      throw new GaveUp(incomplete(`the assertions are unsatisfiable, but the proof has over ${MAX_LINES} lines`));
    }
    const witness = this.witnessIn(fact);
    const introduction = witness && this.lines.get(witness.facts[0]);
    const line = { fact, rule, premises: premises.map((premise) => this.lineOf(premise)), introduction };
    branch.lines.push(line);
    if (!fact) return true;
    this.lines.set(fact, line);
    this.path.push(fact);
    return this.lines.has(fact.opposite) && this.add(branch, undefined, 'contradiction', [fact.opposite, fact]);
  }

  private lineOf(fact: Fact): DraftLine {
    const line = this.lines.get(fact);
    if (!line) throw new Error('a premise is not on its branch');
    return line;
  }
}

const newDraft = (): Draft => ({ lines: [], branches: [] });

/** Keeps the lines that lead to a closure, and the splits that both sides need. Gives the lines used. */
function* prune(branch: Draft): Recursion<Set<DraftLine>> {
  let used = new Set<DraftLine>();
  for (const side of branch.branches) {
    const [assumption] = side.lines;
    let own = yield prune(side);
    if (!own.delete(assumption)) {
      // This side closes without its assumption, so it takes the place of the split.
      const kept = keepUsed(branch.lines, own);
      branch.lines = kept.concat(side.lines);
      branch.branches = side.branches;
      return own;
    }
    if (own.size > used.size) [own, used] = [used, own];
    for (const line of own) used.add(line);
  }
  branch.lines = keepUsed(branch.lines, used);
  return used;
}

/** Also turns `used` into the lines that are needed from above, and the assumption of a split if that is needed. */
function keepUsed(lines: readonly DraftLine[], used: Set<DraftLine>): DraftLine[] {
  const kept: DraftLine[] = [];
  for (const line of [...lines].reverse()) {
    if (line.fact && !used.has(line)) continue;
    kept.push(line);
    if (line.rule !== 'split') used.delete(line);
    for (const premise of line.premises) used.add(premise);
    if (line.introduction) used.add(line.introduction);
  }
  return kept.reverse();
}

export function closedTableau(refutation: Refutation, witnesses: ReadonlyMap<Term, Witness>, budget: Budget): Draft {
  const root = newDraft();
  run(new Transcript(witnesses, budget).refute(refutation, root));
  run(prune(root));
  return root;
}

/** The assertions, and the steps to what the branch puts in the script's constants and says of its Bool ones. */
export function openBranch(facts: readonly Fact[], witnesses: ReadonlyMap<Term, Witness>): Draft {
  const lines = new Map<Fact, DraftLine>();
  const used = new Set<DraftLine>();
  for (const fact of facts) {
    const { formula, reason } = fact;
    const instance = reason?.rule === 'lemma' ? undefined : reason;
    const premises = instance ? premisesOf(instance, fact).flatMap((premise) => lines.get(premise) ?? []) : [];
    const witness = witnesses.get(formula.args[0]) ?? witnesses.get(formula.args[1]);
    const line = {
      fact,
      rule: instance?.rule ?? 'split',
      premises,
      introduction: witness && lines.get(witness.facts[0]),
    };
    lines.set(fact, line);
    const fills = fact.positive && formula.op === 'set.member' && formula.args[1].op === 'apply';
    if (fills || formula.op === 'apply' || ['given', 'witness', 'infinite'].includes(line.rule)) used.add(line);
  }
  return { lines: keepUsed([...lines.values()], used), branches: [] };
}
