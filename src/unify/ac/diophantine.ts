import type { Budget } from '../../term/budget.js';
import { contejeanDevie } from './contejean-devie.js';
import { domenjoud } from './domenjoud.js';
import type { System, Vector } from './system.js';

const FIRST_ALLOWANCE = 1 << 16;

class Overrun extends Error {}

/**
 * The first method wins with small coefficients and many columns, the second with large solutions, each by orders of
 * magnitude. So they take turns, with twice as many steps each time, until one finishes.
 */
export function minimalSolutions(system: System, budget: Budget): Vector[] {
  for (let allowance = FIRST_ALLOWANCE; ; allowance *= 2) {
    for (const method of [contejeanDevie, domenjoud]) {
      let left = allowance;
      try {
        return method(system, (steps) => {
          budget.spend(steps);
          if ((left -= steps) < 0) throw new Overrun();
        });
      } catch (error) {
        if (!(error instanceof Overrun)) throw error;
      }
    }
  }
}
