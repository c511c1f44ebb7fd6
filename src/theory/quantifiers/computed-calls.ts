import { isIncomplete, type Budget } from '../../term/budget.js';
import type { Definition } from '../../term/evaluate/interpretation.js';
import { Model } from '../../term/model.js';
import { OPERATORS } from '../../term/operators.js';
import { reachedSorts } from '../../term/sort-family.js';
import type { Sort } from '../../term/sort.js';
import type { TermStore } from '../../term/term-store.js';
import { isBinder, type FunctionSymbol, type Term } from '../../term/term.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { Allowance } from './allowance.js';

/** In steps of the evaluator. A shorter computation is left to instances, which a certificate can check. */
const SHORT = 2000;
const LONGEST = 20_000_000;
const LONGEST_IF_ENDLESS = 100_000;

/** The model tells if it has applied one of these where the language leaves the value open. */
const PARTIAL: readonly Term['op'][] = ['/', 'div', 'mod', 'dt.field'];

/**
 * The value of a call whose computation is long, and the same in every model of the definitions. Gives the functions
 * that it may have used.
 */
export function computed(
  store: TermStore,
  call: Term,
  definitionOf: (symbol: FunctionSymbol) => Definition | undefined,
  mayBeEndless: boolean,
  budget: Budget,
): { readonly value: Term; readonly symbols: readonly FunctionSymbol[] } | undefined {
  const model = new Model(store);
  const symbols = new Set<FunctionSymbol>();
  const terms = new Set([call]);
  for (const term of terms) {
    budget.spend(2);
    if (term.op === 'apply') {
      const definition = definitionOf(term.payload);
      if (!definition) return undefined;
      model.define(term.payload, definition.parameters, definition.body);
      symbols.add(term.payload);
      terms.add(definition.body);
    } else if (isOpen(term)) return undefined;
    for (const part of term.args) terms.add(part);
  }
  const longest = mayBeEndless ? LONGEST_IF_ENDLESS : LONGEST;
  const allowance = new Allowance(budget, longest);
  try {
    const value = allowance.run((steps) => model.evaluate(call, steps));
    if (!value || longest - allowance.left < SHORT || model.partialOperators().length > 0) return undefined;
    return { value: new ValueTerms(store, budget).of(value), symbols: [...symbols] };
  } catch (error) {
    if (isIncomplete(error)) return undefined;
    throw error;
  }
}

const reaches = (sort: Sort, kind: Sort['kind']): boolean => [...reachedSorts(sort)].some((part) => part.kind === kind);

/** Whether a model has a say in its value, by a choice or by the size of a declared sort. */
function isOpen(term: Term): boolean {
  const { args, op, sort } = term;
  if (op === 'witness' || op === 'dt.kept' || op === 'rel.join_image') return true;
  if (reaches(sort, 'Uninterpreted')) return true;
  // The evaluator's sets are finite, but an `unsat` must stand for z3's too.
  if (isBinder(term) && args.slice(0, -1).some((variable) => reaches(variable.sort, 'Set'))) return true;
  const isFiniteSize = op === 'set.card' && args[0].sort.kind === 'Set';
  return OPERATORS[op].value === 'chosen' && !PARTIAL.includes(op) && !isFiniteSize;
}
