import * as Q from '../../term/rational.js';
import { isScaling, numeral, scale, sum } from '../../term/rewrite/arithmetic.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { singleton } from '../../term/rewrite/sets.js';
import { isNumeric } from '../../term/sort.js';
import type { FunctionSymbol, Term, TermOf } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import type { QuantifiedClause } from './clauses.js';

/** Each literal of a clause gives hints as long as all the others, so a longer clause gives none. */
const LONGEST_CLAUSE = 8;

/** A way to make a clause true: let the application have the value wherever the condition holds. */
export interface Hint {
  /** Its arguments are closed, or variables, and the rest has no other variable. */
  readonly application: TermOf<'apply'>;
  readonly condition: Term;
  readonly value: Term;
  /** Whether the clause allows only this value, or any set that includes it, or some others. */
  readonly kind: 'exact' | 'least' | 'possible';
  /** The functions that the condition and the value apply to variables. The application's own is none of them. */
  readonly calls: ReadonlySet<FunctionSymbol>;
}

type Solution = readonly [application: Term, value: Term, kind: Hint['kind']];

/** Solves each literal of a clause for an application. `forall x. f(x) = t` gives the macro f(x) := t. */
export function hintsOf(rewriter: Rewriter, { literals, variables }: QuantifiedClause): Hint[] {
  if (literals.length > LONGEST_CLAUSE) return [];
  const hints: Hint[] = [];
  for (const literal of literals) {
    for (const [application, value, kind] of solutions(rewriter, literal)) {
      if (application.op !== 'apply' || !application.hasBound) continue;
      const { args } = application;
      if (args.some((part) => part.hasBound && part.op !== 'bound')) continue;
      if (!variables.every((variable) => args.includes(variable))) continue;
      const condition = rewriter.and(literals.flatMap((other) => (other === literal ? [] : rewriter.not(other))));
      const open = [...subterms([condition, value])].filter(({ hasBound }) => hasBound);
      const calls = new Set(open.flatMap((term) => (term.op === 'apply' ? term.payload : [])));
      if (!calls.has(application.payload)) hints.push({ application, condition, value, kind, calls });
    }
  }
  return hints;
}

function solutions(rewriter: Rewriter, literal: Term): Solution[] {
  const holds = literal.op !== 'not';
  const atom = holds ? literal : literal.args[0];
  const { args, op } = atom;
  const [a, b] = args;
  if (op === 'apply') return [[atom, rewriter.bool(holds), 'exact']];
  if (op === '<=' || op === '<' || (op === '=' && isNumeric(a.sort))) return numericSolutions(rewriter, atom, holds);
  if (!holds) return [];
  if (op === 'set.member') return [[b, singleton(rewriter, b.sort, a), 'least']];
  if (op !== '=' && op !== 'set.subset') return [];
  return [
    [b, a, op === '=' ? 'exact' : 'least'],
    [a, b, op === '=' ? 'exact' : 'possible'],
  ];
}

/** Each summand can make a - b zero, or one off zero where the literal is strict. */
function numericSolutions(rewriter: Rewriter, { args: [a, b], op }: Term, holds: boolean): Solution[] {
  const gap = op === '<' ? (holds ? 1 : 0) : holds ? 0 : -1;
  const zero = sum(rewriter, [a, scale(rewriter, -1, b), rewriter.store.number(gap, a.sort)]);
  return (zero.op === '+' ? zero.args : [zero]).flatMap((summand): Solution[] => {
    const [factor, term] = isScaling(summand) ? [numeral(summand.args[0])!, summand.args[1]] : [1, summand];
    const inverse = Q.div(-1, factor);
    if (term.op !== 'apply' || (term.sort.kind === 'Int' && !Q.isInteger(inverse))) return [];
    const value = sum(rewriter, [term, scale(rewriter, inverse, zero)]);
    return [[term, value, op === '=' && holds ? 'exact' : 'possible']];
  });
}
