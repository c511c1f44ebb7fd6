import { Rng, times } from '../../test/random/rng.js';
import { add, disjoint, empty, unionOf, type Family } from './script.js';

/**
 * A rota repeats after 2m + 1 shifts of k people, and nobody works two shifts running. One person covers at most m
 * shifts, so it takes 2k + ceil(k / m) people, and that many suffice: it is the k-fold chromatic number of an odd cycle.
 */
const rota: Family = {
  name: 'rota',
  sizes: [4, 10, 30],
  build(script, m, status) {
    const k = 2 * m + 1;
    const [, people] = script.sort('Person');
    const staff = script.constant('staff', people);
    const shifts = script.constants(2 * m + 1, 'shift', people);
    shifts.forEach((shift, i) => {
      script.assert(`(set.subset ${shift} ${staff})`);
      script.assert(`(>= (set.card ${shift}) ${k})`);
      script.assert(disjoint(shift, shifts[(i + 1) % shifts.length], people));
    });
    script.assert(`(<= (set.card ${staff}) ${2 * k + Math.ceil(k / m) - (status === 'sat' ? 0 : 1)})`);
  },
};

/** Meetings of one to three slots share a room. They fit exactly when the day is as long as all of them together. */
const meetings: Family = {
  name: 'meetings',
  sizes: [4, 6, 9],
  build(script, size, status) {
    const slots = '(Set Int)';
    const lengths = times(size, (i) => 1 + (i % 3));
    const day = lengths.reduce((a, b) => a + b) - (status === 'sat' ? 0 : 1);
    let booked = empty(slots);
    for (const length of lengths) {
      const start = script.constant('start', 'Int');
      const meeting = unionOf(times(length, (offset) => `(set.singleton (+ ${start} ${offset}))`));
      script.assert(`(and (<= 0 ${start}) (<= (+ ${start} ${length}) ${day}))`);
      script.assert(disjoint(meeting, booked, slots));
      booked = script.assign('booked', slots, `(set.union ${booked} ${meeting})`);
    }
  },
};

/**
 * Tasks run in rounds, each after those it depends on. Dependencies go from a layer to the one before, and every task
 * past the first layer has one, so the rounds needed are exactly the layers.
 */
const rounds: Family = {
  name: 'rounds',
  sizes: [5, 15, 40],
  build(script, size, status) {
    const rng = new Rng(size);
    const [task, tasks] = script.sort('Task');
    const layers = times(size, () => script.constants(3, 'task', task));
    const listing = (members: readonly string[]): string => members.reduce(add, empty(tasks));
    const needs = layers
      .slice(1)
      .flatMap((layer, i) => layer.map((each) => [each, listing(rng.shuffled(layers[i]).slice(0, 2))]));
    script.assert(`(distinct ${layers.flat().join(' ')})`);
    let done = empty(tasks);
    for (const round of script.constants(status === 'sat' ? size : size - 1, 'round', tasks)) {
      script.assert(disjoint(round, done, tasks));
      for (const [each, before] of needs)
        script.assert(`(=> (set.member ${each} ${round}) (set.subset ${before} ${done}))`);
      done = script.assign('done', tasks, `(set.union ${done} ${round})`);
    }
    script.assert(`(= ${done} ${listing(layers.flat())})`);
  },
};

export const SCHEDULING: readonly Family[] = [rota, meetings, rounds];
