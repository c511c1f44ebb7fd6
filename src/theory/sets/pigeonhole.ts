import type { Node } from '../../engine/node.js';
import type { Context, Theory } from '../../engine/theory.js';
import { negate, type Literal } from '../../sat/literal.js';

/** Fewer members than this are no trouble for the search. */
const FEW = 5;
/** Steps of matching that each batch of propagation pays for, and those that are free. */
const STEPS_PER_BATCH = 8;
const FREE_STEPS = 200_000;

const isListing = ({ args, term }: Node): boolean =>
  term.op === 'set.union' && args.every((part) => part.term.op === 'set.singleton');

/**
 * n + 1 different members do not fit into listings of n. Case splits need exponential time to see that, so this looks for
 * a matching from the members of listings to the listed elements. Where there is none, Hall's theorem gives the conflict.
 */
export class Pigeonhole implements Theory {
  /** The true atoms `x in {y1, ..., yn}`. */
  private readonly active: Node[] = [];
  private credit = FREE_STEPS;
  /** How many were active when the last matching was sought. */
  private seen = 0;

  constructor(private readonly context: Context) {}

  register(node: Node): void {
    if (node.term.op === 'set.member' && isListing(node.args[1])) this.context.watch(node, this);
  }

  assigned(node: Node, literal: Literal): void {
    if (literal !== node.literal) return;
    this.seen = Math.min(this.seen, this.active.length);
    this.context.trail.append(this.active, node);
  }

  propagate(): void {
    const { active } = this;
    if (active.length < FEW) return;
    this.credit += STEPS_PER_BATCH;
    // With nothing new, only new disequalities can matter, so the search runs a while first.
    if (this.credit < (active.length > this.seen ? 0 : FREE_STEPS)) return;
    this.seen = active.length;
    for (let rest = active; rest.length >= FEW && this.credit >= -FREE_STEPS;) {
      const group: Node[] = [];
      const others: Node[] = [];
      for (const atom of rest) {
        const [point] = atom.args;
        (group.every(({ args }) => this.differ(args[0], point)) ? group : others).push(atom);
      }
      const crowd = group.length >= FEW ? this.crowded(group) : undefined;
      if (crowd) return this.refute(crowd);
      rest = others;
    }
  }

  /** Whether two terms are known to differ. If so, adds the reason to `literals`. */
  private differ(a: Node, b: Node, literals?: Literal[]): boolean {
    const { congruence, rewriter } = this.context;
    this.credit--;
    if (a.term.sort !== b.term.sort || a.root === b.root) return false;
    const why = congruence.apart(a, b);
    if (why) {
      literals?.push(...congruence.explainApart(why));
      return true;
    }
    const equation = rewriter.findEquation(a.term, b.term);
    const literal = equation && this.context.nodeOf(equation)?.literal;
    if (literal === undefined || this.context.value(literal) >= 0) return false;
    literals?.push(negate(literal));
    return true;
  }

  /** Some of the atoms, which together list fewer possible elements than there are atoms. */
  private crowded(group: readonly Node[]): Node[] | undefined {
    const owners = new Map<Node, Node>();
    const taken = new Map<Node, Node>();
    for (const start of group) {
      const reachedFrom = new Map<Node, Node>();
      const queue = [start];
      let free: Node | undefined;
      for (let i = 0; i < queue.length && !free; i++) {
        const [point, listing] = queue[i].args;
        for (const { args } of listing.args) {
          const [element] = args;
          if (reachedFrom.has(element) || this.differ(point, element)) continue;
          reachedFrom.set(element, queue[i]);
          const owner = owners.get(element);
          if (owner) queue.push(owner);
          else free = element;
          if (free) break;
        }
      }
      if (!free) return queue;
      while (free) {
        const atom: Node = reachedFrom.get(free)!;
        const given = taken.get(atom);
        owners.set(free, atom);
        taken.set(atom, free);
        free = given;
      }
    }
    return undefined;
  }

  private refute(crowd: readonly Node[]): void {
    const literals = crowd.map((atom) => atom.literal!);
    crowd.forEach(({ args: [point, listing] }, i) => {
      for (let j = 0; j < i; j++) this.differ(crowd[j].args[0], point, literals);
      for (const { args } of listing.args) this.differ(point, args[0], literals);
    });
    this.context.count('pigeonhole');
    this.context.conflict([...new Set(literals)]);
  }
}
