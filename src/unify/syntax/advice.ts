const UNEQUAL = '{log} writes a disequation as X neq Y';

/** What to write for the symbols that people bring from Prolog, from arithmetic, or from another theory. */
export const ADVICE: ReadonlyMap<string, string> = new Map([
  ['/', 'it starts the tail of a set, as in {a/T}, and {log} divides integers with div, as in 7 div 2'],
  ['+', 'choose the theory aci1, ac or boolean'],
  ['*', 'choose the theory ac or boolean'],
  ['**', 'there are no powers, so multiply with *'],
  ['==', 'write ='],
  ['!=', UNEQUAL],
  ['\\=', UNEQUAL],
  ['\\==', UNEQUAL],
  ['\\+', '{log} writes a negation as neg(Goal)'],
  ['!', 'there is no cut, so remove it'],
  ['?-', 'give the goal without it'],
]);
