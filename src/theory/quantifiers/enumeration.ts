import type { Budget } from '../../term/budget.js';

/**
 * Every list with one item of each domain, so that no list comes before one whose latest item is earlier. That order is
 * fair if the domains only grow at their ends (Reynolds, Barbosa and Fontaine).
 */
export function* fairTuples<T>(domains: readonly (readonly T[])[], budget: Budget): Iterable<T[]> {
  if (domains.some(({ length }) => length === 0)) return;
  const longest = domains.reduce((most, { length }) => Math.max(most, length), 0);
  for (let stage = 0; stage < longest; stage++) {
    // The first item at this stage is that of domain `first`.
    for (let first = 0; first < domains.length; first++) {
      if (stage >= domains[first].length || (stage === 0 && first > 0)) continue;
      const limits = domains.map(({ length }, i) => (i === first ? 1 : Math.min(length, stage + Number(i > first))));
      const digits = domains.map(() => 0);
      for (let carry = 0; carry < digits.length;) {
        budget.spend(digits.length);
        yield domains.map((domain, i) => domain[i === first ? stage : digits[i]]);
        for (carry = 0; carry < digits.length && ++digits[carry] === limits[carry]; carry++) digits[carry] = 0;
      }
    }
  }
}
