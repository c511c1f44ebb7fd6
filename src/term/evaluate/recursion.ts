import { solvability } from '../recursion/solvability.js';
import type { TermStore } from '../term-store.js';
import type { Term } from '../term.js';
import { subterms } from '../traverse.js';
import type { Interpretation } from './interpretation.js';
import { Scope, unknown, type EvaluationContext, type Steps } from './step.js';

/**
 * The rule for `forall x. f(x) = body`, if the model defines f by that very body. The model's f is then some solution of
 * "the table's value if it has one, and else the body". An evaluation that ends finds a value that all solutions share,
 * so it remains to show that there is one, and that the body agrees with the table.
 */
export function definingAxiom(
  context: EvaluationContext & { readonly store: TermStore },
  { definitions, tables }: Interpretation,
  { args, op }: Term,
): Steps | undefined {
  const equation = args[args.length - 1];
  const [call, body] = equation.args;
  if (op !== 'forall' || equation.op !== '=' || call.op !== 'apply') return undefined;
  const symbol = call.payload;
  const definition = definitions.get(symbol);
  const areParameters = (terms: readonly Term[]): boolean =>
    terms.length === call.args.length && terms.every((term, i) => term === call.args[i]);
  if (definition?.body !== body || !areParameters(definition.parameters) || !areParameters(args.slice(0, -1))) {
    return undefined;
  }
  return (function* (): Steps {
    const { verdict } = solvability(context.store, symbol, (other) => definitions.get(other), context.budget);
    if (verdict === 'doubtful') return unknown(`cannot show that the definition of ${symbol.name} has a solution`);
    // A universe has to include the values of the function, and that is checked only of one that is evaluated.
    for (const { op, sort } of subterms([body])) {
      if (op === 'set.universe' || op === 'rel.join_image')
        yield [context.store.make('set.universe', sort, []), new Scope()];
    }
    for (const row of tables.get(symbol)?.rows ?? []) {
      const value = yield [body, new Scope(undefined, call.args, row.args)];
      if (value !== row.value) return value.kind === 'unknown' ? value : context.values.bool(false);
    }
    return context.values.bool(true);
  })();
}
