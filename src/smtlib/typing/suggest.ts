const LONGEST_COMPARED = 64;

/** Edits from one text to the other, where swapping two neighbours is one edit; anything above `bound` if more. */
function distance(a: string, b: string, bound: number): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    if (Math.min(...row) > bound) return bound + 1;
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** The first of the candidates closest to `name`, if any is close enough to be what was meant. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > LONGEST_COMPARED) return undefined;
  const lower = name.toLowerCase();
  let bound = Math.min(3, Math.floor(name.length / 3));
  let best: string | undefined;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) > bound) continue;
    const edits = distance(lower, candidate.toLowerCase(), bound);
    if (edits > bound) continue;
    best = candidate;
    bound = edits - 1;
  }
  return best;
}
