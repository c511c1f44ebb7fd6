/** What a script has shown so far about whose SMT-LIB it speaks. */
export class Dialect {
  /** In a logic with reals and no integers, `1` is a real. */
  numeralsAreReal = false;
  /** An array operator was applied to a `(Set T)`, as only z3 allows. */
  usedSetAsArray = false;
  /** `complement` was applied to a `(Set T)`: within the universe for CVC4, but within the whole sort for z3. */
  usedBareComplement = false;
  /** Some `(Set T)` had to stand for a set that may be infinite. */
  usedInfiniteSet = false;
  /** An operator was written with `set.`, so a `(Set T)` is finite, as in cvc5. */
  usedSetPrefix = false;

  constructor(
    /** Whether `(Set T)` means `(Array T Bool)`, as in z3. */
    readonly setsAreArrays: boolean,
  ) {}
}
