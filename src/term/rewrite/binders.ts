import { isBinder, type Term } from '../term.js';
import { postOrder } from '../traverse.js';
import type { Rewriter } from './rewriter.js';
import { emptySet } from './sets.js';

/** Rewrites an operator that takes a lambda; `undefined` for any other, and if no rule applies. */
export function rewriteComprehension(rewriter: Rewriter, { op, sort }: Term, args: readonly Term[]): Term | undefined {
  if (args[0]?.op !== 'lambda') return undefined;
  const [variable, body] = args[0].args;
  const set = args[1];
  const isEmpty = set.op === 'set.empty';
  switch (op) {
    case 'set.all':
      return isEmpty || body.op === 'true' ? rewriter.bool(true) : undefined;
    case 'set.some':
      return isEmpty || body.op === 'false' ? rewriter.bool(false) : undefined;
    case 'set.filter':
      return isEmpty || body.op === 'true' ? set : body.op === 'false' ? emptySet(rewriter, sort) : undefined;
    case 'set.map':
      return isEmpty ? emptySet(rewriter, sort) : body === variable ? set : undefined;
    default:
      return undefined;
  }
}

/** The body of a lambda of one variable, at a closed term. A definition used inside itself binds the variable again. */
export function applyLambda(rewriter: Rewriter, lambda: Term, argument: Term): Term {
  const [variable, body] = lambda.args;
  const images = new Map([[variable, argument]]);
  const image = (term: Term): Term => images.get(term) ?? term;
  const rebinds = (term: Term): boolean => isBinder(term) && term.args.slice(0, -1).includes(variable);
  postOrder(
    body,
    (term) => !term.hasBound || images.has(term) || rebinds(term),
    (term) => images.set(term, term.args.length === 0 ? term : rewriter.build(term, term.args.map(image))),
  );
  return image(body);
}
