import type { FunctionSymbol, Term } from './term.js';

/** What a script says of how to instantiate a quantifier. It is no part of the term, and never changes its meaning. */
export interface Attributes {
  /** `:qid`, or else where the quantifier was written. */
  readonly name: string;
  /** How many generations later than the matched terms those of an instance are. */
  readonly weight?: number | undefined;
  /** The terms of one pattern must all be matched. */
  readonly patterns: readonly (readonly Term[])[];
  /** `:no-pattern`: no inferred pattern has one of these. */
  readonly excluded: readonly Term[];
  /** Of the axiom of `define-fun-rec`, as it was written. */
  readonly definition?: { readonly symbol: FunctionSymbol; readonly parameters: readonly Term[]; readonly body: Term };
}

/** Whoever substitutes in a quantifier must do so in these too. */
export const attributeTerms = ({ excluded, patterns }: Attributes): Term[] => [...patterns.flat(), ...excluded];

/** With an image for each of the `attributeTerms`. */
export function withTerms(attributes: Attributes, images: readonly Term[]): Attributes {
  if (images.length === 0) return attributes;
  let next = 0;
  const patterns = attributes.patterns.map((pattern) => pattern.map(() => images[next++]));
  return { ...attributes, patterns, excluded: images.slice(next) };
}
