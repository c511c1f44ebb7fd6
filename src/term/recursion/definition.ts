import type { FunctionSymbol, Term } from '../term.js';

declare module '../attributes.js' {
  interface Attributes {
    /** Of the axiom of `define-fun-rec`, as it was written. */
    readonly definition?: {
      readonly symbol: FunctionSymbol;
      readonly parameters: readonly Term[];
      readonly body: Term;
    };
  }
}
