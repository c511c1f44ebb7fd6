/** What is wrong with a line of a certificate. Whoever reads the lines adds the position. */
export class Invalid extends Error {}

export function demand(condition: unknown, problem: string): asserts condition {
  if (!condition) throw new Invalid(problem);
}
