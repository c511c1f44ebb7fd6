import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import { listed, listing, member, membership } from '../../term/rewrite/sets.js';
import type { Term, TermOf } from '../../term/term.js';
import type { Block } from '../../term/value/value.js';
import { definitionOf, isWitness, withoutWitnesses, witnessOf, type WitnessKind } from '../../term/witness.js';
import type { Diagrams } from './diagram.js';
import type { Places } from './places.js';
import { STAND_IN, WrittenBlocks } from './written-blocks.js';

/**
 * About an atom "b is finite", a listing, and atoms "s is finite": a member of b that is not listed, and is in none of
 * the s that are finite. An infinite b has one. Likewise with "countable", where an s may be either.
 */
export const OUTSIDER: WitnessKind = {
  name: 'outsider',
  sorts: ([atom]) => [atom.args[0].sort],
  property: (rewriter, [atom, elements, ...others], [x]) =>
    rewriter.and([
      membership(rewriter, x, atom.args[0]),
      rewriter.not(member(rewriter, x, elements)),
      ...others.map((other) => rewriter.not(rewriter.and([other, membership(rewriter, x, other.args[0])]))),
    ]),
};

/** The infinite set that shares a member's place, and whether it replaces the member. */
export interface Companion {
  readonly block: Block;
  readonly replaces: boolean;
}

/** A row that an infinite block must stay out of, and the true atom or the singleton that makes it so. */
interface SmallRow {
  readonly row: number;
  readonly cause: Term;
}

/**
 * `set.is_finite` and `set.is_countable`. Sets are finite unless an atom says otherwise. A false atom needs a member of
 * its set that is in no singleton and in no set that must be small. An infinite block then takes the same place.
 */
export class InfiniteSets {
  private readonly atoms: Node[] = [];
  private readonly elements: Term[] = [];
  /** By false atom: its witnesses, of which the last is in use. */
  private readonly witnesses: TermMap<TermOf<'witness'>[]>;
  private readonly written: WrittenBlocks;
  /** By member: whether the block that goes with it in this round is uncountable. */
  private readonly chosen = new Map<number, boolean>();

  constructor(private readonly context: Context) {
    this.witnesses = new TermMap(context.scope);
    this.written = new WrittenBlocks(context);
  }

  register(node: Node): void {
    const { term } = node;
    const { scope } = this.context;
    if (term.op === 'set.is_finite' || term.op === 'set.is_countable') scope.append(this.atoms, node);
    else if (term.op === 'set.infinite' || term.op === 'set.uncountable') this.written.register(term);
    else if (term.op === 'set.singleton' && term.sort.kind === 'Nested') scope.append(this.elements, term.args[0]);
  }

  prepare(diagrams: Diagrams): void {
    this.chosen.clear();
    this.written.keepWhole();
    for (const { args } of this.context.relevancy.among(this.atoms)) diagrams.of(args[0].term.sort).addRow(args[0]);
  }

  /** Shows every false atom, those on countability first, since an uncountable block is infinite too. */
  show(places: Places): void {
    const { diagram } = places;
    const atoms = diagram.sort.kind === 'Nested' ? this.context.relevancy.among(this.atoms) : [];
    if (!atoms.some((atom) => atom.isFalse)) return;
    const standIns = [...this.written.standIns(places).keys()];
    const singletons = diagram.listings
      .filter(({ column, node }) => column >= 0 && !isWitness(node.term.args[0], STAND_IN))
      .map(({ node, row }) => ({ row, cause: node.term }));
    for (const op of ['set.is_countable', 'set.is_finite']) {
      const smaller = atoms.filter((atom) => atom.isTrue && implies(atom.term, op));
      const small = [
        ...singletons,
        ...smaller.map(({ args, term }) => ({ row: diagram.rowOf(args[0])!, cause: term })),
      ];
      const excluded = new Set(small.flatMap(({ row }) => places.members(row)));
      for (const atom of atoms.filter(({ isFalse, term }) => isFalse && term.op === op)) {
        const row = diagram.rowOf(atom.args[0])!;
        const isShown = (other: number): boolean =>
          !excluded.has(other) && (this.chosen.has(other) || standIns.includes(other));
        if (places.members(row).some(isShown)) continue;
        const add = places.propose([[2 * row]], [...small.map((other) => other.row), ...diagram.closed]);
        const shown = add(0) ? places.size - 1 : this.useWitness(atom.term, places, small);
        if (shown !== undefined) this.chosen.set(shown, op === 'set.is_countable');
      }
    }
  }

  /** By member. */
  companions(places: Places): Map<number, Companion> {
    const companions = new Map<number, Companion>();
    if (places.diagram.sort.kind !== 'Nested') return companions;
    let index = this.written.nextIndex;
    for (const [member, uncountable] of this.chosen) {
      companions.set(member, {
        block: { uncountable, index: index++ },
        replaces: member >= places.diagram.points.length,
      });
    }
    for (const [member, block] of this.written.standIns(places)) companions.set(member, { block, replaces: true });
    return companions;
  }

  /** The column of the atom's witness, once the search has put that outside every small set. */
  private useWitness(atom: Term, { diagram, named }: Places, small: readonly SmallRow[]): number | undefined {
    const { context } = this;
    const { rewriter } = context;
    const witness = this.witnesses.get(atom)?.at(-1);
    if (!witness) return void this.nameWitness(atom);
    const column = diagram.columnOf(context.nodeOf(witness)!)!;
    // No rule speaks of the members of a block, so it should stay out of the sets that some rule reads.
    for (const { reader, set } of context.relevancy.enumerated) {
      if (set.term.sort !== diagram.sort || !named.has(2 * diagram.rowOf(set)!, column)) continue;
      const isOutside = rewriter.not(membership(rewriter, witness, set.term));
      // The evaluator can build an infinite result, but cannot range over an infinite argument.
      const isFirm = reader.args.includes(set.term);
      if (!context.suppose('finite-bound', isOutside, { isFirm }))
        context.doubt(`${reader.op} ranges over an infinite set`);
    }
    const causes = small.filter(({ row }) => named.has(2 * row, column)).map(({ cause }) => cause);
    const [, elements, ...atoms] = definitionOf(witness).about;
    const known = new Set([...(listed(elements) ?? []), ...atoms]);
    for (const cause of causes) {
      const [set] = cause.args;
      if (!known.has(cause.op === 'set.singleton' ? set : cause)) return void this.nameWitness(atom);
      const premises =
        cause.op === 'set.singleton' ? [rewriter.equation(witness, set)] : [cause, membership(rewriter, witness, set)];
      context.lemma('infinite', premises, [atom]);
    }
    return causes.length > 0 ? undefined : column;
  }

  /** b is finite, or w is in b. What is built from such a witness is left out, or each would call for the next. */
  private nameWitness(atom: Term): void {
    const { context, witnesses } = this;
    const { rewriter, scope, store } = context;
    const [set] = atom.args;
    const others = this.atoms.flatMap(({ term }) => (term !== atom && implies(term, atom.op) ? term : []));
    const elements = withoutWitnesses(this.elements, OUTSIDER).filter((element) => !isWitness(element, STAND_IN));
    const about = [atom, listing(rewriter, set.sort, elements), ...withoutWitnesses(others, OUTSIDER)];
    const witness = witnessOf(store, OUTSIDER, about);
    const earlier = witnesses.get(atom) ?? witnesses.set(atom, []);
    if (earlier.includes(witness)) return context.doubt('an infinite set has no member that is in no finite one');
    scope.append(earlier, witness);
    context.lemma('infinite', [], [atom, membership(rewriter, witness, set)], { owner: atom });
  }
}

const implies = (atom: Term, op: string): boolean => atom.op === 'set.is_finite' || atom.op === op;
