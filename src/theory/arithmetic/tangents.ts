// Incremental linearisation, after Cimatti, Griggio, Irfan, Roveri and Sebastiani, as far as a few planes for each product.
import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import * as Q from '../../term/rational.js';
import type { Rational } from '../../term/rational.js';
import { atMost, scale, sum } from '../../term/rewrite/arithmetic.js';
import type { Term } from '../../term/term.js';

/** For one product in one check. Each is exact on two lines only, so they could go on for ever. */
const MOST_PLANES = 8;
/** Points with longer coordinates would only slow the simplex. */
const MOST_BITS = 64;

type Sign = 1 | -1;

/** Bounds a product by linear terms where the candidate gives it a wrong value. */
export class Tangents {
  private readonly planes = new Map<Term, number>();

  constructor(
    private readonly context: Context,
    private readonly valueOf: (node: Node) => Rational | undefined,
  ) {}

  startCheck(): void {
    this.planes.clear();
  }

  check(node: Node): void {
    const { context, planes } = this;
    const { term } = node;
    const [value, p, ...others] = [node, ...node.args].map(this.valueOf);
    const q = others.reduce((a, b) => (a === undefined || b === undefined ? undefined : Q.mul(a, b)));
    const isKnown = p !== undefined && q !== undefined;
    if (isKnown && value !== undefined && Q.compare(value, Q.mul(p, q)) === 0) return;
    const [a, ...rest] = term.args;
    const b = rest.length === 1 ? rest[0] : context.rewriter.build(term, rest);
    if (context.isFirst('product-sign', term)) return this.addSigns(term, a, b);
    const count = planes.get(term) ?? 0;
    if (!isKnown || count >= MOST_PLANES || !Q.fitsBits(p, MOST_BITS) || !Q.fitsBits(q, MOST_BITS)) return;
    planes.set(term, count + 1);
    this.addPlane(term, a, b, p, q);
  }

  /** a > 0 and b > 0 -> a b > 0, and likewise for the other signs and for zero. */
  private addSigns(product: Term, a: Term, b: Term): void {
    const { context } = this;
    const { rewriter, store } = context;
    const zero = store.number(0, product.sort);
    const has = (sign: Sign, term: Term): Term => rewriter.not(atMost(rewriter, scale(rewriter, sign, term), zero));
    if (product.args.length > 2) context.mention(b, product);
    this.addPlane(product, a, b, 0, 0);
    for (const [i, j] of QUADRANTS)
      context.lemma('product-sign', [has(i, a), has(j, b)], [has(i === j ? 1 : -1, product)]);
  }

  /** (a - p) (b - q) = a b - q a - p b + p q has the sign of the quadrant that (a, b) is in, seen from (p, q). */
  private addPlane(product: Term, a: Term, b: Term, p: Rational, q: Rational): void {
    const { context } = this;
    const { rewriter, store } = context;
    const number = (value: Rational): Term => store.number(value, product.sort);
    const has = (sign: Sign, ...parts: Term[]): Term =>
      atMost(rewriter, number(0), scale(rewriter, sign, sum(rewriter, parts)));
    const excess = [product, scale(rewriter, Q.neg(q), a), scale(rewriter, Q.neg(p), b), number(Q.mul(p, q))];
    for (const [i, j] of QUADRANTS) {
      context.lemma(
        'tangent',
        [has(i, a, number(Q.neg(p))), has(j, b, number(Q.neg(q)))],
        [has(i === j ? 1 : -1, ...excess)],
      );
    }
  }
}

const QUADRANTS = [
  [1, 1],
  [1, -1],
  [-1, 1],
  [-1, -1],
] as const;
