import { Budget, GaveUp } from '../term/budget.js';
import { arrayLambda, BetaReduction } from '../term/lambdas.js';
import type { Model } from '../term/model.js';
import { substitute } from '../term/substitute.js';
import type { Term, TermOf } from '../term/term.js';
import { postOrder, subterms } from '../term/traverse.js';
import { ValueTerms } from '../term/value/value-term.js';
import type { Value } from '../term/value/value.js';
import { TermPrinter } from './print-term.js';
import type { Style } from './style.js';

/** The value of a closed term, or the text of a lambda if it is an array that no finite number of stores gives. */
export function valueOrLambda(model: Model, term: Term, valueOf: (term: Term) => Value, style: Style): Value | string {
  try {
    return valueOf(term);
  } catch (error) {
    if (!isIncomplete(error) || term.sort.kind !== 'Array') throw error;
    const { store } = model;
    const reduction = new BetaReduction(store, new Budget());
    const array = reduction.reduce(term, ({ op, payload }) =>
      op === 'apply' && model.table(payload).length === 0 ? model.definition(payload)?.body : undefined,
    );
    if (!reduction.restsOnLambda(array)) throw error;
    const index = store.variable('x', term.sort.index);
    const lambda = arrayLambda(store, index, withValues(model, reduction.element(array, index), valueOf));
    return new TermPrinter(lambda, [], [], style).print();
  }
}

const isIncomplete = (error: unknown): boolean => error instanceof GaveUp && error.reason.kind === 'incomplete';

/** Puts the model's values for the closed parts of a term, and its tables for the functions. */
function withValues(model: Model, root: Term, valueOf: (term: Term) => Value): Term {
  const { store } = model;
  const written = new ValueTerms(store, new Budget());
  const images = new Map<Term, Term>();
  const isDone = (term: Term): boolean => {
    if (images.has(term) || term.op === 'lambda' || store.free.of(term).length > 0) return images.has(term);
    try {
      return images.set(term, written.of(valueOf(term))).has(term);
    } catch (error) {
      if (isIncomplete(error)) return false;
      throw error;
    }
  };
  const visit = (term: Term): void => {
    const args = term.args.map((part) => images.get(part)!);
    const image = store.rebuild(term, args);
    images.set(term, image.op === 'apply' ? inlined(model, image, written) : image);
  };
  postOrder(root, isDone, visit);
  return images.get(root)!;
}

/** A function that calls others, as a recursive one does, keeps its name. */
function inlined(model: Model, call: TermOf<'apply'>, written: ValueTerms): Term {
  const { store } = model;
  const { args, payload, sort } = call;
  const definition = model.definition(payload);
  if (definition && [...subterms([definition.body])].some(({ op }) => op === 'apply')) return call;
  const otherwise = definition
    ? substitute(store, definition.body, definition.parameters, args)
    : written.of(model.values.default(sort));
  return model.table(payload).reduceRight((rest, row) => {
    const tests = row.args.map((value, i) => store.make('=', store.sorts.bool, [args[i], written.of(value)]));
    const test = tests.length === 1 ? tests[0] : store.make('and', store.sorts.bool, tests);
    return store.make('ite', sort, [test, written.of(row.value), rest]);
  }, otherwise);
}
