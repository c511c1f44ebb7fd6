import type { Budget } from '../../term/budget.js';

/**
 * Each way to choose some of the supports so that every column is in one at least, and a `single` column in exactly one.
 * It yields one array again and again, of the numbers of those chosen. Dead ends are few if the supports with single
 * columns come first.
 */
export function* covers(
  supports: readonly (readonly number[])[],
  single: readonly boolean[],
  budget: Budget,
): Generator<readonly number[]> {
  const counts = new Int32Array(single.length);
  const last = new Int32Array(single.length).fill(-1);
  supports.forEach((support, i) => support.forEach((column) => (last[column] = i)));
  if (last.includes(-1)) return;
  const canSkip = (i: number): boolean => supports[i].every((column) => counts[column] > 0 || last[column] > i);
  const chosen: number[] = [];
  const take = (i: number): boolean => {
    if (supports[i].some((column) => single[column] && counts[column] > 0)) return false;
    for (const column of supports[i]) counts[column]++;
    chosen.push(i);
    return true;
  };
  for (let i = 0; ; i++) {
    while (i < supports.length && (canSkip(i) || take(i))) i++;
    if (i === supports.length) yield chosen;
    // Back to the last support that was skipped and can be taken.
    for (i--; i >= 0; i--) {
      budget.spend();
      if (chosen[chosen.length - 1] === i) for (const column of supports[chosen.pop()!]) counts[column]--;
      else if (take(i)) break;
    }
    if (i < 0) return;
  }
}
