import { TermMap } from '../../engine/term-map.js';
import type { Trail } from '../../engine/trail.js';
import { isBounding } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';

const [NEITHER, BOUND, WITNESS, SIZE] = [0, 1, 2, 3];

/** For a skolem that mentions a bounding set. A witness that several cases share may serve any atom in them. */
const mayLeaveBound = ({ args, payload }: Term): boolean =>
  payload === 'witness' ? args[0].args.some(isBounding) : typeof payload === 'string' && payload.startsWith('witness');

const measures = ({ args, op }: Term): boolean =>
  op === 'set.card' ? args[0].sort.kind === 'Nested' : args.some(isBounding);

/**
 * An infinite set has a member outside the bounding set F of the finite ones. That witness is chosen after F, so F need
 * not include the finite sets that are built from it, such as its singleton.
 */
export class BoundWitnesses {
  /** By term: whether it holds a bounding set, a witness that depends on one, or even the size of such a witness. */
  private readonly holds: TermMap<number>;

  constructor(scope: Trail) {
    this.holds = new TermMap(scope);
  }

  occurIn(term: Term): boolean {
    return this.levelOf(term) >= WITNESS;
  }

  /** Whether a formula asks for the size of a set that is built from a witness. Inclusion in F does not express that. */
  areMeasuredIn(formula: Term): boolean {
    return this.levelOf(formula) === SIZE;
  }

  private levelOf(term: Term): number {
    const { holds } = this;
    const visit = (part: Term): void => {
      const below = part.args.reduce((most, argument) => Math.max(most, holds.get(argument)!), NEITHER);
      if (below === NEITHER) holds.set(part, isBounding(part) ? BOUND : NEITHER);
      else if (part.op === 'skolem') holds.set(part, below > BOUND || mayLeaveBound(part) ? WITNESS : BOUND);
      else holds.set(part, below === WITNESS && measures(part) ? SIZE : below);
    };
    if (!holds.has(term)) postOrder(term, (part) => holds.has(part), visit);
    return holds.get(term)!;
  }
}
