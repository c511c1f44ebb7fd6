import type { Budget } from '../term/budget.js';
import type { Rational } from '../term/rational.js';
import type { Term } from '../term/term.js';
import { demand, Invalid } from './invalid.js';
import { Kernel, type Problem } from './kernel.js';
import { follows, RULE_NAMES } from './rules.js';
import { TermTable } from './term-table.js';
import { FALSE, negate, type Clause, type Literal } from './terms.js';
import { expectEnd, Numbered, readName, readNumber, shown, unexpected } from './tokens.js';

/** Checks the body of one certificate, line by line. Each method throws `Invalid` at a fault. */
export class Derivation {
  /** By rule: how many steps were taken on trust. */
  readonly trusted = new Map<string, number>();
  private readonly kernel: Kernel;
  private readonly table: TermTable;
  private readonly clauses = new Numbered<Clause>('c');

  constructor(problem: Problem, budget: Budget) {
    this.kernel = new Kernel(problem, budget);
    this.table = new TermTable(this.kernel);
  }

  read(tokens: readonly string[]): void {
    const [id] = tokens;
    this.kernel.terms.startLine();
    this.kernel.terms.budget.spend(tokens.length);
    if (id[0] === 's') this.table.defineSort(tokens);
    else if (id[0] === 't') this.table.defineTerm(tokens);
    else if (id[0] === 'c') this.clauses.define(id, this.step(tokens));
    else throw unexpected('a sort, a term or a step', id);
  }

  end(): void {
    demand(
      this.clauses.last?.every((literal) => literal === FALSE),
      'the last step is not the empty clause',
    );
  }

  /** cN LITERAL... :RULE EVIDENCE... */
  private step(tokens: readonly string[]): Clause {
    const at = tokens.findIndex((token) => token[0] === ':');
    demand(at > 0, 'this step names no rule');
    const clause = tokens.slice(1, at).map((token) => this.literal(token));
    const name = tokens[at].slice(1);
    if (name === 'trusted') {
      const rule = readName(tokens[at + 1]);
      expectEnd(tokens, at + 2);
      demand(/^[ -~]{1,80}$/.test(rule), 'the name of a trusted rule must be short, plain text');
      this.trusted.set(rule, (this.trusted.get(rule) ?? 0) + 1);
      return clause;
    }
    const rule = RULE_NAMES.find((known) => known === name);
    if (!rule) throw new Invalid(`there is no rule ${shown(name)}`);
    const written = tokens.slice(1, at).map((token) => this.table.terms.get(token.replace('-', '')));
    const step = { clause, written, premises: [] as Clause[], terms: [] as Term[], numbers: [] as Rational[] };
    for (const token of tokens.slice(at + 1)) {
      if (token[0] === 'c') step.premises.push(this.clauses.get(token));
      else if (token[0] === 't') step.terms.push(this.table.terms.get(token));
      else step.numbers.push(readNumber(token));
    }
    if (!follows(this.kernel, rule, step)) throw new Invalid(`it does not follow by ${rule}`);
    return clause;
  }

  private literal(token: string): Literal {
    const isNegated = token[0] === '-';
    const formula = this.table.terms.get(isNegated ? token.slice(1) : token);
    if (formula.sort.kind !== 'Bool') throw new Invalid(`${shown(token)} is no formula`);
    const literal = this.kernel.terms.literal(formula);
    return isNegated ? negate(literal) : literal;
  }
}
