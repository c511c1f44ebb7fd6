import type { Rewriter } from '../../term/rewrite/rewriter.js';
import type { Term } from '../../term/term.js';

/** A true `forall` or a false `exists`. */
export interface Universal {
  readonly quantifier: Term;
  /** The `forall`, or the negation of the `exists`. */
  readonly claim: Term;
  readonly variables: readonly Term[];
  /** What the claim says of all values of the variables. */
  readonly body: Term;
}

export function universalOf(rewriter: Rewriter, quantifier: Term): Universal {
  const { args, op } = quantifier;
  const signed = (formula: Term): Term => (op === 'forall' ? formula : rewriter.not(formula));
  return { quantifier, claim: signed(quantifier), variables: args.slice(0, -1), body: signed(args[args.length - 1]) };
}
