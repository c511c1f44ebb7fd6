/**
 * In z3, `(Set T)` is `(Array T Bool)`. Here they are two sorts, as in cvc5, unless a script needs one to be the other:
 * arrays for an infinite set, or finite sets for the size of an array.
 */
export type Reading = 'as-written' | 'sets-as-arrays' | 'arrays-as-sets';

/** What a script has shown so far about whose SMT-LIB it speaks. */
export class Dialect {
  /** In a logic with reals and no integers, `1` is a real. */
  numeralsAreReal = false;
  /** An array operator was applied to a `(Set T)`, as only z3 allows, or the script is known to be for z3. */
  usedSetAsArray: boolean;
  /** `complement` was applied to a `(Set T)`: within the universe for CVC4, but within the whole sort for z3. */
  usedBareComplement = false;
  /** Some `(Set T)` had to stand for a set that may be infinite. */
  usedInfiniteSet = false;
  /** `set-has-size` was applied to an array. */
  countedArray = false;
  /** An operator was written with `set.`, so a `(Set T)` is finite, as in cvc5. */
  usedSetPrefix = false;
  /** A sort was written `(FiniteSet T)`, as z3 does. */
  usedFiniteSetSort = false;
  /** A sort was written `(Set T)`. */
  usedSetSort = false;

  constructor(readonly reading: Reading = 'as-written') {
    this.usedSetAsArray = reading === 'arrays-as-sets';
  }

  /** The reading that the script has shown it needs, if that is not the present one. */
  get betterReading(): Reading | undefined {
    if (this.reading !== 'as-written') return undefined;
    return this.countedArray ? 'arrays-as-sets' : this.usedInfiniteSet ? 'sets-as-arrays' : undefined;
  }
}
