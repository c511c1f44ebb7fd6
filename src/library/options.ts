/** An option that is a count or a time. Absent is 0. */
export function wholeOption(name: string, value: number | undefined): number {
  if (value === undefined) return 0;
  if (typeof value === 'number' && value >= 0) return Math.min(Math.ceil(value), Number.MAX_SAFE_INTEGER);
  throw new RangeError(`${name} cannot be ${String(value)}; give a number, 0 or more`);
}
