import type { Context } from '../../engine/context.js';
import { instantiate } from '../../term/rewrite/binders.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { subset } from '../../term/rewrite/sets.js';
import { isConnective, type Term } from '../../term/term.js';

/** Past this many, `or` is no longer distributed over `and`. */
const MAX_CLAUSES = 32;

/** Some literal holds at all values of the variables. Each variable occurs in some literal. */
export interface QuantifiedClause {
  readonly variables: readonly Term[];
  readonly literals: readonly Term[];
}

interface Draft {
  readonly variables: Term[];
  readonly literals: Term[];
  readonly pending: Term[];
}

/** The clauses that a universal formula implies: `forall` and the connectives are opened. */
export function clausesOf({ rewriter, store, budget }: Context, axiom: Term): QuantifiedClause[] {
  const clauses: QuantifiedClause[] = [];
  const drafts: Draft[] = [{ variables: [], literals: [], pending: [axiom] }];
  for (let draft = drafts.pop(); draft; draft = drafts.pop()) {
    const { variables, literals, pending } = draft;
    const branch = (parts: readonly Term[]): void =>
      void drafts.push({ variables: [...variables], literals: [...literals], pending: [...pending, ...parts] });
    for (let formula = pending.pop(); formula; formula = pending.pop()) {
      budget.spend(4);
      const positive = formula.op !== 'not';
      const unsigned = positive ? formula : formula.args[0];
      const { op, args } = unsigned;
      const signed = (part: Term): Term => (positive ? part : rewriter.not(part));
      const mayBranch = clauses.length + drafts.length < MAX_CLAUSES;
      const isAlone = literals.length + pending.length === 0;
      if (op === (positive ? 'or' : 'and')) for (const part of args) pending.push(signed(part));
      else if (op === (positive ? 'forall' : 'exists')) {
        // Two binders may share a variable, and in one clause it must become two.
        const names = args.slice(0, -1).map((name) => (variables.includes(name) ? store.copyOf(name) : name));
        const isRenamed = names.some((name, i) => name !== args[i]);
        variables.push(...names);
        pending.push(signed(isRenamed ? instantiate(rewriter, unsigned, names, budget) : args[names.length]));
      } else if (op === (positive ? 'and' : 'or') && (isAlone || mayBranch)) {
        for (const part of args.slice(1)) branch([signed(part)]);
        pending.push(signed(args[0]));
      } else if (op === 'ite' && mayBranch) {
        const [condition, yes, no] = args;
        branch([condition, signed(no)]);
        pending.push(rewriter.not(condition), signed(yes));
      } else if (op === '=' && isConnective(unsigned) && mayBranch) {
        branch([args[0], rewriter.not(signed(args[1]))]);
        pending.push(rewriter.not(args[0]), signed(args[1]));
      } else literals.push(asInclusion(rewriter, formula));
    }
    const free = new Set(literals.flatMap((literal) => rewriter.store.free.of(literal)));
    const used = variables.filter((variable) => free.has(variable));
    clauses.push({ variables: used, literals: [...new Set(literals)] });
  }
  return clauses;
}

/** a + b = b, a * b = a and a - b = {} all say that a is a subset of b. */
function asInclusion(rewriter: Rewriter, literal: Term): Term {
  const atom = literal.op === 'not' ? literal.args[0] : literal;
  if (atom.op !== '=') return literal;
  for (const [side, { op, args }] of [atom.args, atom.args.toReversed()]) {
    const other = args.length === 2 && args.includes(side) ? args.find((part) => part !== side) : undefined;
    let pair: readonly Term[];
    if (op === 'set.minus' && side.op === 'set.empty') pair = args;
    else if (op === 'set.union' && other) pair = [other, side];
    else if (op === 'set.inter' && other) pair = [side, other];
    else continue;
    const inclusion = subset(rewriter, pair[0], pair[1]);
    return atom === literal ? inclusion : rewriter.not(inclusion);
  }
  return literal;
}
