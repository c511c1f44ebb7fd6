// Each family asserts that a property fails: unsat for the right program, sat when one step has a bug.
import { add, anyOf, disjoint, empty, isBuggy, remove, type Family } from './script.js';

/** A graph search stays inside a region that is closed under successors. The bug: one node's edges may leave it. */
const worklist: Family = {
  name: 'worklist',
  sizes: [10, 50, 250],
  build(script, size, status) {
    const [node, nodes] = script.sort('Node');
    const successors = script.function('successors', node, nodes);
    const region = script.constant('region', nodes);
    let visited = empty(nodes);
    let frontier = script.constant('frontier', nodes);
    script.assert(`(set.subset ${frontier} ${region})`);
    for (let step = 0; step < size; step++) {
      const next = script.constant('node', node);
      script.assert(`(set.member ${next} ${frontier})`);
      const closed = `(=> (set.member ${next} ${region}) (set.subset ${successors(next)} ${region}))`;
      if (!isBuggy(step, size, status)) script.assert(closed);
      visited = script.assign('visited', nodes, add(visited, next));
      frontier = script.assign('frontier', nodes, `(set.minus (set.union ${frontier} ${successors(next)}) ${visited})`);
    }
    script.assert(`(not (set.subset ${visited} ${region}))`);
  },
};

/** Reversing a list in place keeps its footprint, in two disjoint parts. The bug: one cell may occur in its own tail. */
const reversal: Family = {
  name: 'reversal',
  sizes: [10, 50, 250],
  build(script, size, status) {
    const [cell, cells] = script.sort('Cell');
    const heap = script.constant('heap', cells);
    let [todo, done] = [heap, empty(cells)];
    const violations: string[] = [];
    for (let step = 0; step < size; step++) {
      const [head, tail] = [script.constant('head', cell), script.constant('tail', cells)];
      script.assert(`(= ${todo} ${add(tail, head)})`);
      if (!isBuggy(step, size, status)) script.assert(`(not (set.member ${head} ${tail}))`);
      [todo, done] = [tail, script.assign('done', cells, add(done, head))];
      violations.push(`(not ${disjoint(todo, done, cells)})`, `(distinct ${heap} (set.union ${todo} ${done}))`);
    }
    script.assert(anyOf(violations));
  },
};

/**
 * A lockset race detector that stays silent misses no race: any two accesses hold a common lock.
 * The bug: one access does not narrow the candidate locks.
 */
const lockset: Family = {
  name: 'lockset',
  sizes: [10, 50, 250],
  build(script, size, status) {
    const [lock, locks] = script.sort('Lock');
    let [held, candidates] = [script.constant('held', locks), script.constant('candidates', locks)];
    const accesses: [happens: string, held: string][] = [];
    for (let step = 0; step < size; step++) {
      const [target, acquires] = [script.constant('lock', lock), script.constant('acquires', 'Bool')];
      const happens = script.constant('accesses', 'Bool');
      held = script.assign('held', locks, `(ite ${acquires} ${add(held, target)} ${remove(held, target)})`);
      accesses.push([happens, held]);
      if (isBuggy(step, size, status)) continue;
      candidates = script.assign(
        'candidates',
        locks,
        `(ite ${happens} (set.inter ${candidates} ${held}) ${candidates})`,
      );
    }
    const [first, second] = script.constants(2, 'racer', locks);
    for (const racer of [first, second]) {
      script.assert(anyOf(accesses.map(([happens, then]) => `(and ${happens} (= ${racer} ${then}))`)));
    }
    script.assert(`(distinct ${candidates} ${empty(locks)})`);
    script.assert(disjoint(first, second, locks));
  },
};

/** Batches of keys move between three shards, whose counters stay right. The bug: one batch is copied, not moved. */
const shards: Family = {
  name: 'shards',
  sizes: [4, 12, 40],
  build(script, size, status) {
    const [, keys] = script.sort('Key');
    const shard = script.constants(3, 'shard', keys);
    const counter = shard.map((each) => script.assign('counter', 'Int', `(set.card ${each})`));
    shard.forEach((each, i) => script.assert(disjoint(each, shard[(i + 1) % 3], keys)));
    for (let step = 0; step < size; step++) {
      const [from, to] = [step % 3, (step + 1) % 3];
      const batch = script.constant('batch', keys);
      script.assert(`(set.subset ${batch} ${shard[from]})`);
      if (!isBuggy(step, size, status))
        shard[from] = script.assign('shard', keys, `(set.minus ${shard[from]} ${batch})`);
      shard[to] = script.assign('shard', keys, `(set.union ${shard[to]} ${batch})`);
      counter[from] = script.assign('counter', 'Int', `(- ${counter[from]} (set.card ${batch}))`);
      counter[to] = script.assign('counter', 'Int', `(+ ${counter[to]} (set.card ${batch}))`);
    }
    script.assert(anyOf(shard.map((each, i) => `(distinct ${counter[i]} (set.card ${each}))`)));
  },
};

/**
 * An object is the set of objects it refers to. A store that admits an object only when it holds all of those has no
 * dangling reference. The bug: one object is admitted unchecked.
 */
const objectStore: Family = {
  name: 'object-store',
  sizes: [10, 50, 250],
  build(script, size, status) {
    let store = empty('Set');
    for (let step = 0; step < size; step++) {
      const object = script.constant('object', 'Set');
      const admitted = isBuggy(step, size, status) ? 'true' : `(set.subset ${object} ${store})`;
      store = script.assign('store', 'Set', `(ite ${admitted} ${add(store, object)} ${store})`);
    }
    const [holder, target] = [script.constant('holder', 'Set'), script.constant('target', 'Set')];
    script.assert(`(set.member ${holder} ${store})`);
    script.assert(`(set.member ${target} (set.minus ${holder} ${store}))`);
  },
};

export const VERIFICATION: readonly Family[] = [worklist, reversal, lockset, shards, objectStore];
