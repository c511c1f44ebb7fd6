import type { Term } from '../term.js';
import { postOrder } from '../traverse.js';
import { inclusion } from './quantifiers.js';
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
      return isEmpty || body.op === 'true' ? rewriter.bool(true) : inclusion(rewriter, variable, set, body);
    case 'set.some': {
      if (isEmpty || body.op === 'false') return rewriter.bool(false);
      const none = inclusion(rewriter, variable, set, rewriter.not(body));
      return none && rewriter.not(none);
    }
    case 'set.filter':
      return isEmpty || body.op === 'true' ? set : body.op === 'false' ? emptySet(rewriter, sort) : undefined;
    case 'set.map':
      return isEmpty ? emptySet(rewriter, sort) : body === variable ? set : undefined;
    default:
      return undefined;
  }
}

/** The body of a lambda of one variable, at a term. */
export const applyLambda = (rewriter: Rewriter, { args: [variable, body] }: Term, argument: Term): Term =>
  substitute(rewriter, body, [variable], [argument]);

/** Replaces only the free occurrences, since a definition used inside itself binds its variables again. */
export function substitute(rewriter: Rewriter, body: Term, variables: readonly Term[], values: readonly Term[]): Term {
  const images = new Map(variables.map((variable, i) => [variable, values[i]]));
  const image = (term: Term): Term => images.get(term) ?? term;
  postOrder(
    body,
    (term) => images.has(term) || !rewriter.free.of(term).some((variable) => images.has(variable)),
    (term) => images.set(term, rewriter.build(term, term.args.map(image))),
  );
  return image(body);
}
