import { Rng, times } from '../../test/random/rng.js';
import { add, anyOf, disjoint, isBuggy, remove, unionOf, type Family } from './script.js';

/**
 * Two departments each have a hierarchy of roles, which inherit their juniors' permissions. No role is granted the
 * other department's duties, so none can both request and approve. The bug: one role inherits across departments.
 */
const roles: Family = {
  name: 'roles',
  sizes: [10, 100, 1000],
  build(script, size, status) {
    const rng = new Rng(size);
    const [, permissions] = script.sort('Permission');
    const duties = script.constants(2, 'duty', permissions);
    const departments: string[][] = [[], []];
    for (let rank = 0; rank < size; rank++) {
      departments.forEach((department, side) => {
        const [granted, denied] = [script.constant('granted', permissions), script.constant('denied', permissions)];
        script.assert(disjoint(granted, duties[1 - side], permissions));
        const juniors = times(Math.min(rank, 2), () => rng.pick(department));
        if (side === 0 && isBuggy(rank, size, status)) juniors.push(rng.pick(departments[1]));
        department.push(script.assign('role', permissions, `(set.minus ${unionOf([granted, ...juniors])} ${denied})`));
      });
    }
    const both = (role: string): string => `(not ${anyOf(duties.map((duty) => disjoint(role, duty, permissions)))})`;
    script.assert(anyOf(departments.flat().map(both)));
  },
};

/** Principals pass on and give up rights that they hold, so no new right appears. The bug: one grant is unchecked. */
const delegation: Family = {
  name: 'delegation',
  sizes: [10, 60, 400],
  build(script, size, status) {
    const rng = new Rng(size);
    const [, rights] = script.sort('Right');
    const held = script.constants(6, 'held', rights);
    const issued = unionOf(held);
    for (let step = 0; step < size; step++) {
      const [from, to] = rng.shuffled([...held.keys()]);
      const [grant, keeps] = [script.constant('grant', rights), script.constant('keeps', 'Bool')];
      if (!isBuggy(step, size, status)) script.assert(`(set.subset ${grant} ${held[from]})`);
      held[to] = script.assign('held', rights, `(set.union ${held[to]} ${grant})`);
      held[from] = script.assign('held', rights, `(ite ${keeps} ${held[from]} (set.minus ${held[from]} ${grant}))`);
    }
    script.assert(`(not (set.subset ${unionOf(held)} ${issued}))`);
  },
};

/** A licence server lets users in while a seat is free, so it never exceeds its seats. The bug: `<=` for `<` once. */
const seats: Family = {
  name: 'seats',
  sizes: [6, 25, 100],
  build(script, size, status) {
    const [user, users] = script.sort('User');
    const limit = script.constant('seats', 'Int');
    let active = script.constant('active', users);
    script.assert(`(<= (set.card ${active}) ${limit})`);
    for (let step = 0; step < size; step++) {
      const [who, leaves] = [script.constant('user', user), script.constant('leaves', 'Bool')];
      const free = `(${isBuggy(step, size, status) ? '<=' : '<'} (set.card ${active}) ${limit})`;
      const next = `(ite ${leaves} ${remove(active, who)} (ite ${free} ${add(active, who)} ${active}))`;
      active = script.assign('active', users, next);
    }
    script.assert(`(> (set.card ${active}) ${limit})`);
  },
};

/**
 * Every group must be a member of one of three others, so that somebody administers it. Finitely many well-founded
 * sets cannot all be; with the first group exempt, each can belong to the one before.
 */
const groups: Family = {
  name: 'groups',
  sizes: [6, 20, 100],
  build(script, size, status) {
    const rng = new Rng(size);
    const all = script.constants(size, 'group', 'Set');
    all.forEach((group, i) => {
      const before = all[(i + size - 1) % size];
      const others = rng.shuffled(all.filter((other) => other !== group && other !== before)).slice(0, 2);
      const parents = unionOf(rng.shuffled([before, ...others]));
      if (i > 0 || status === 'unsat') script.assert(`(set.member ${group} ${parents})`);
    });
  },
};

export const ACCESS_CONTROL: readonly Family[] = [roles, delegation, seats, groups];
