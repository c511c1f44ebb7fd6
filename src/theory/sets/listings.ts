import type { Context } from '../../engine/context.js';
import type { Evidence } from '../../engine/inference.js';
import type { Node } from '../../engine/node.js';
import { findSurplus } from '../../engine/pigeonhole.js';
import type { Theory } from '../../engine/theory.js';
import type { Literal } from '../../sat/literal.js';
import { whyDifferent } from '../equality/equality.js';

const isListing = ({ args, term }: Node): boolean =>
  term.op === 'set.union' && args.every((part) => part.term.op === 'set.singleton');

/**
 * n + 1 different members do not fit into listings of n. Case splits need exponential time to see that, and reach no
 * round meanwhile, so this matches the members of listings with the listed elements during the search.
 */
export class Listings implements Theory {
  /** The true atoms `x in {y1, ..., yn}`. */
  private readonly active: Node[] = [];
  /** In steps of matching. */
  private credit: number;
  /** How many were active when the last matching was sought. */
  private seen = 0;

  constructor(private readonly context: Context) {
    this.credit = context.options.matchingSteps;
  }

  register(node: Node): void {
    const { context } = this;
    if (node.term.op === 'set.member' && context.options.listingPigeonhole && isListing(node.args[1])) {
      context.watch(node, this);
    }
  }

  assigned(node: Node, literal: Literal): void {
    if (literal !== node.literal) return;
    this.seen = Math.min(this.seen, this.active.length);
    this.context.trail.append(this.active, node);
  }

  propagate(): void {
    const { active } = this;
    const { fewestPigeons, matchingSteps, matchingStepsPerBatch } = this.context.options;
    if (active.length < fewestPigeons) return;
    this.credit += matchingStepsPerBatch;
    // With nothing new, only new disequalities can matter, so the search runs a while first.
    if (this.credit < (active.length > this.seen ? 0 : matchingSteps)) return;
    this.seen = active.length;
    for (let rest = active; rest.length >= fewestPigeons && this.credit >= -matchingSteps;) {
      const group: Node[] = [];
      const others: Node[] = [];
      for (const atom of rest)
        (group.every(({ args }) => this.differ(args[0], atom.args[0])) ? group : others).push(atom);
      const surplus = group.length >= fewestPigeons ? findSurplus(group, (atom) => this.choices(atom)) : undefined;
      if (surplus)
        return this.context.conflict({
          rule: 'pigeonhole',
          literals: () => this.explain(surplus),
          evidence: () => this.evidence(surplus),
        });
      rest = others;
    }
  }

  private differ(a: Node, b: Node): boolean {
    this.credit--;
    return whyDifferent(this.context, a, b) !== undefined;
  }

  /** The listed elements that a member may still be. */
  private *choices({ args: [point, listing] }: Node): Iterable<Node> {
    for (const { args } of listing.args) if (!this.differ(point, args[0])) yield args[0];
  }

  private evidence(atoms: readonly Node[]): Evidence {
    const holes = atoms.flatMap(({ args: [point, listing] }) =>
      listing.args.flatMap(({ args: [hole] }) => (whyDifferent(this.context, point, hole) ? [] : hole.term)),
    );
    return { terms: atoms.map(({ args }) => args[0].term), elements: [...new Set(holes)] };
  }

  private explain(atoms: readonly Node[]): Literal[] {
    const literals = new Set(atoms.map((atom) => atom.literal!));
    atoms.forEach(({ args: [point, listing] }, i) => {
      for (const { args } of [...atoms.slice(0, i), ...listing.args]) {
        for (const literal of whyDifferent(this.context, point, args[0])?.() ?? []) literals.add(literal);
      }
    });
    return [...literals];
  }
}
