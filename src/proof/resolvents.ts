import { isTautology } from '../checker/rules.js';
import { negate, type Clause, type Literal } from '../checker/terms.js';
import type { Congruence } from '../engine/congruence.js';
import type { Recorder, Source } from '../engine/recorder.js';
import type { Entry, EntryId } from '../sat/clause-log.js';
import { negate as opposite, type Literal as CoreLiteral } from '../sat/literal.js';
import type { Term } from '../term/term.js';
import { atomsOf } from './neighbourhood.js';
import { leading, TAUTOLOGY, tidy, type Step, type Steps } from './steps.js';

/** An engine that has just answered `unsat`, and how to read it. */
export interface Run {
  readonly recorder: Recorder;
  readonly congruence: Congruence;
  /** What a term of the engine stands for. */
  meaning(term: Term): Term;
  /** The literals are in the order of the source's premises and conclusions. */
  justify(source: Source, clause: Clause): Step;
}

/** An entry of the log, or a literal that is true at level 0. */
type Key = number;
const unitKey = (literal: CoreLiteral): Key => ~literal;

/** Turns the part of a clause log that its refutation uses into steps. */
export class Resolvents {
  private readonly done = new Map<Key, Step>();
  private readonly literals = new Map<CoreLiteral, Literal>();
  /** The search explains one implication many times. */
  private readonly lemmas = new Map<string, Step>();

  constructor(
    private readonly steps: Steps,
    private readonly run: Run,
  ) {}

  /** The empty clause, or one that denies some assumptions. */
  refutation(): Step {
    const { done } = this;
    const root: Key = this.run.recorder.log.refutation;
    const waiting = new Map<Key, { readonly needs: readonly Key[]; readonly make: (premises: Step[]) => Step }>();
    for (const stack = [root]; stack.length > 0;) {
      const key = stack[stack.length - 1];
      const plan = waiting.get(key);
      if (plan) done.set(key, plan.make(plan.needs.map((need) => done.get(need)!)));
      if (done.has(key)) waiting.delete(stack.pop()!);
      else {
        const next = this.plan(key);
        this.steps.terms.budget.spend(4 + next.needs.length);
        waiting.set(key, next);
        for (const need of next.needs) if (!done.has(need)) stack.push(need);
      }
    }
    return done.get(root)!;
  }

  private plan(key: Key): { needs: Key[]; make: (premises: Step[]) => Step } {
    const { log } = this.run.recorder;
    const resolving = (literals: readonly CoreLiteral[]) => (premises: Step[]) =>
      this.steps.resolve(this.clauseOf(literals), premises);
    if (key < 0) {
      const unit = ~key as CoreLiteral;
      const reason = log.reasonOf(unit);
      const others = log.literalsOf(reason).filter((literal) => literal !== unit);
      return {
        needs: [...new Set(others.map((literal) => unitKey(opposite(literal)))), reason],
        make: resolving([unit]),
      };
    }
    const entry = log.entry(key as EntryId);
    if (entry.origin !== 'resolution') return { needs: [], make: () => this.leaf(entry) };
    return { needs: [...entry.units.map(unitKey), ...entry.premises], make: resolving(entry.literals) };
  }

  private leaf(entry: Exclude<Entry, { origin: 'resolution' }>): Step {
    const clause = this.clauseOf(entry.literals);
    if (isTautology(clause)) return TAUTOLOGY;
    const key = clause.toSorted((a, b) => a - b).join();
    if (!this.lemmas.has(key)) this.lemmas.set(key, this.justify(entry, clause));
    return this.lemmas.get(key)!;
  }

  private justify(entry: Exclude<Entry, { origin: 'resolution' }>, clause: Clause): Step {
    const { run, steps } = this;
    if (entry.origin === 'congruence') {
      const chain = entry.chain.map((id) => run.congruence.nodeAt(id)).filter(({ args }) => args.length > 0);
      const terms = new Set(chain.map(({ term }) => run.meaning(term)));
      const atoms = atomsOf(steps, clause);
      const distincts = atoms.filter(({ op }) => op === 'distinct');
      for (const atom of atoms) if (atom.op !== 'distinct') terms.delete(atom);
      if (distincts.length > 1) for (const atom of distincts) terms.add(atom);
      return steps.make('congruence', tidy(clause), { terms: [...terms] });
    }
    const source = run.recorder.sourceOf(entry.note);
    if (source) return run.justify(source, clause);
    // In Tseitin's encoding, the youngest formula is the output.
    const age = (literal: CoreLiteral): number => run.recorder.meaningOf(literal).formula.id;
    const output = entry.literals.reduce((a, b) => (age(b) > age(a) ? b : a));
    return steps.make('gate', tidy(leading(this.literalOf(output), clause)));
  }

  private clauseOf(literals: readonly CoreLiteral[]): Clause {
    return literals.map((literal) => this.literalOf(literal));
  }

  private literalOf(literal: CoreLiteral): Literal {
    const known = this.literals.get(literal);
    if (known !== undefined) return known;
    const meaning = this.run.recorder.meaningOf(literal);
    const affirmed = this.steps.terms.literal(this.run.meaning(meaning.formula));
    const image = literal === meaning.literal ? affirmed : negate(affirmed);
    this.literals.set(literal, image);
    return image;
  }
}
