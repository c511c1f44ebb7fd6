import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import type { Term } from '../../term/term.js';
import { witnessOf } from '../../term/witness.js';
import type { Signal } from './circuit.js';
import { inside, type Expansion } from './expansion.js';
import type { Places } from './places.js';
import { DIFFERENCE } from './witnesses.js';

/** Row `a` must have a member outside row `b`, or, if `either`, the other way round. */
interface Need {
  readonly a: number;
  readonly b: number;
  readonly either: boolean;
  readonly atom?: Node;
}

/**
 * Sets that must differ get a member that shows it. A member that is there already is best, and then an anonymous one.
 * Only if neither does is a witness named, for the search to place.
 */
export class Extensionality {
  constructor(
    private readonly context: Context,
    private readonly expansion: Expansion,
  ) {}

  /** Shows every false `=` and `subset`. */
  showDifferences(places: Places): void {
    const { diagram } = places;
    const needs: Need[] = [];
    for (const atom of diagram.differences) {
      const a = diagram.rowOf(atom.args[0]);
      const b = diagram.rowOf(atom.args[1]);
      if (a !== undefined && b !== undefined) needs.push({ a, b, either: atom.term.op === '=', atom });
    }
    const unmet = meet(places, needs);
    for (const { atom } of unmet)
      this.nameWitness(atom!.term, Math.ceil(this.context.options.eagerExpansion / unmet.length));
  }

  /** Shared classes that no member tells apart get one, or the search decides whether they are equal. */
  separateShared(places: Places): void {
    const { context } = this;
    const { rows } = places.diagram;
    let undivided: number[] = [];
    for (let row = 1; row < rows.length; row++) if (context.relevancy.isShared(rows[row])) undivided.push(row);
    while (undivided.length > 1 && !context.hasLemmas) {
      const needs = twins(places, undivided);
      for (const { a, b } of meet(places, needs)) {
        context.split('same-members', context.rewriter.equation(rows[a].term, rows[b].term), context.store.true);
      }
      undivided = [...new Set(needs.flatMap(({ a, b }) => [a, b]))];
    }
  }

  /** a != b -> (w in a) != (w in b), and not (a sub b) -> w in a and not w in b, for a new w. */
  private nameWitness(atom: Term, eager: number): void {
    const { context, expansion } = this;
    // Its witness, which is relevant whenever the atom is, shows it from now on.
    if (!context.isFirst('extensionality', atom)) return context.doubt('a set has no witness');
    const witness = witnessOf(context.store, DIFFERENCE, [atom]);
    const [inA, inB] = atom.args.map((side) => inside(context.rewriter, witness, side));
    const details = { owner: atom, evidence: () => ({ terms: [witness] }) };
    if (atom.op === '=') {
      context.lemma('extensionality', [], [atom, inA, inB], details);
      context.lemma('extensionality', [inA, inB], [atom], details);
    } else {
      context.lemma('extensionality', [], [atom, inA], details);
      context.lemma('extensionality', [inB], [atom], details);
    }
    for (const side of atom.args) expansion.expandBelow(witness, side, eager);
  }
}

/** Adds anonymous members for the needs that are not met yet. Returns those that it cannot meet. */
function meet(places: Places, needs: readonly Need[]): Need[] {
  const isOpen = ({ a, b, either }: Need): boolean => !(either ? places.differ(a, b) : places.exceeds(a, b));
  const open = needs.filter(isOpen);
  if (open.length === 0 || places.diagram.isFinite) return open;
  const wishes: Signal[][] = [];
  const columns = open.map(({ a, b, either }) => {
    const column = wishes.push([2 * a, 2 * b + 1]) - 1;
    if (either) wishes.push([2 * b, 2 * a + 1]);
    return column;
  });
  const add = places.propose(wishes, places.diagram.closed);
  return open
    .filter((need, i) => isOpen(need) && !add(columns[i]) && !(need.either && add(columns[i] + 1)))
    .filter(isOpen);
}

/** Pairs each of the rows with the last one before it that has the same members. */
function twins(places: Places, rows: readonly number[]): Need[] {
  const needs: Need[] = [];
  const byHash = new Map<number, number[]>();
  for (const a of rows) {
    const hash = places.hash(a);
    const kinds = byHash.get(hash);
    const kind = kinds?.findIndex((b) => !places.differ(a, b)) ?? -1;
    if (!kinds) byHash.set(hash, [a]);
    else if (kind < 0) kinds.push(a);
    else {
      needs.push({ a, b: kinds[kind], either: true });
      kinds[kind] = a;
    }
  }
  return needs;
}
