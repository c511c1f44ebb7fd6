import type { Term } from '../term/term.js';
import type { Context } from './context.js';

/** The premises leave these terms fewer values than there are terms, so they are not distinct. By default, those of their sort. */
export function addPigeonhole(
  context: Context,
  rule: string,
  premises: readonly Term[],
  terms: readonly Term[],
  values?: () => Term[],
): void {
  const { rewriter, store } = context;
  context.lemma(rule, premises, [rewriter.not(rewriter.distinct(terms))], {
    triggers: [store.true],
    evidence: () => ({ terms, elements: values?.() }),
  });
}

/**
 * Some of the pigeons, which together may take fewer holes than there are of them. By Hall's theorem there are such
 * pigeons unless each can have a hole of its own, so this grows a matching by augmenting paths.
 */
export function findSurplus<Pigeon, Hole>(
  pigeons: readonly Pigeon[],
  holesOf: (pigeon: Pigeon) => Iterable<Hole>,
): Pigeon[] | undefined {
  const occupants = new Map<Hole, Pigeon>();
  const taken = new Map<Pigeon, Hole>();
  for (const start of pigeons) {
    const reachedFrom = new Map<Hole, Pigeon>();
    const queue = [start];
    let free: Hole | undefined;
    for (let i = 0; i < queue.length && free === undefined; i++) {
      for (const hole of holesOf(queue[i])) {
        if (reachedFrom.has(hole)) continue;
        reachedFrom.set(hole, queue[i]);
        if (occupants.has(hole)) queue.push(occupants.get(hole)!);
        else free = hole;
        if (free !== undefined) break;
      }
    }
    if (free === undefined) return queue;
    while (free !== undefined) {
      const pigeon: Pigeon = reachedFrom.get(free)!;
      const given = taken.get(pigeon);
      occupants.set(free, pigeon);
      taken.set(pigeon, free);
      free = given;
    }
  }
  return undefined;
}
