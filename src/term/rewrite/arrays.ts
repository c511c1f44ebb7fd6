import type { Op } from '../operators.js';
import type { ArraySort } from '../sort.js';
import { isLiteralValue, type Term } from '../term.js';
import { instantiate } from './binders.js';
import type { Rewriter } from './rewriter.js';

/** How many stores a read is moved past. A longer walk for each read would take quadratic time. */
const LOOKBACK = 64;

/** A larger lambda is reduced by the search, where its elements are needed. */
const SMALL_LAMBDA = 200;

const POINTWISE: readonly Op[] = ['array.const', 'array.lambda', 'array.map', 'array.and', 'array.or', 'array.not'];

/** Whether each element of the array is one function of the index and of the elements of its arguments there. */
export const isPointwise = ({ op }: Term): boolean => POINTWISE.includes(op);

/** select(lambda x. t, i) = t[i], unless that could set off further reductions, whose number nothing bounds. */
export function beta(rewriter: Rewriter, [array, index]: readonly Term[]): Term | undefined {
  if (array.op !== 'array.lambda' || index.sort.kind === 'Array') return undefined;
  const parts = new Set([array.args[0].args[1]]);
  for (const part of parts) {
    if (parts.size > SMALL_LAMBDA || part.op === 'array.lambda') return undefined;
    if (part.hasBound) for (const operand of part.args) parts.add(operand);
  }
  return elementAt(rewriter, array, index);
}

/** The `select` term itself, which congruence closure links with the reads of equal terms. */
export const selection = ({ store }: Rewriter, array: Term, index: Term): Term =>
  store.make('select', (array.sort as ArraySort).element, [array, index]);

export function select(rewriter: Rewriter, array: Term, index: Term): Term {
  for (let steps = 0; array.op === 'store' && steps < LOOKBACK; steps++) {
    const [below, written, element] = array.args;
    if (written === index) return element;
    if (!isLiteralValue(written) || !isLiteralValue(index)) break;
    array = below;
  }
  return array.op === 'array.const' ? array.args[0] : selection(rewriter, array, index);
}

/** The element of a pointwise array at an index, in terms of its arguments. */
export function elementAt(rewriter: Rewriter, { args, op }: Term, index: Term): Term {
  if (op === 'array.const') return args[0];
  if (op === 'array.lambda') return instantiate(rewriter, args[0], [index]);
  const elements = (op === 'array.map' ? args.slice(1) : args).map((array) => selection(rewriter, array, index));
  if (op === 'array.not') return rewriter.not(elements[0]);
  if (op !== 'array.map') return op === 'array.and' ? rewriter.and(elements) : rewriter.or(elements);
  return instantiate(rewriter, args[0], elements);
}
