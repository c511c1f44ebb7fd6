import { Budget, isIncomplete } from '../term/budget.js';
import { inlined, withoutLambdas } from '../term/evaluate/lambdas.js';
import { arrayLambda, BetaReduction } from '../term/lambdas.js';
import type { Model } from '../term/model.js';
import { isLiteralValue, type Term, type TermOf } from '../term/term.js';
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
    const array = withoutLambdas(model, term, new Budget());
    if (!reduction.restsOnLambda(array)) throw error;
    const index = store.variable('x', term.sort.index);
    const lambda = arrayLambda(store, index, withValues(model, reduction.element(array, index), valueOf));
    return new TermPrinter(lambda, [], [], style).print();
  }
}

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
    if (term.op === 'ite' && isLiteralValue(args[0])) return void images.set(term, args[args[0].op === 'true' ? 1 : 2]);
    const image = store.rebuild(term, args);
    images.set(term, image.op === 'apply' ? withTable(model, image, written) : image);
  };
  postOrder(root, isDone, visit);
  return images.get(root)!;
}

/** A function that calls others, as a recursive one does, keeps its name. */
function withTable(model: Model, call: TermOf<'apply'>, written: ValueTerms): Term {
  const definition = model.definition(call.payload) ?? {
    parameters: [],
    body: written.of(model.values.default(call.sort)),
  };
  const callsOthers = [...subterms([definition.body])].some(({ op }) => op === 'apply');
  return callsOthers || call.args.length === 0 ? call : inlined(model, call, definition, new Budget());
}
