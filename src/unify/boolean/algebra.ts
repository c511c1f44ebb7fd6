import { ALWAYS, DecisionDiagrams, NEVER, not, type Bit } from '../../term/decision-diagrams.js';

/** A product of inputs, some perhaps negated. */
export type Product = readonly Bit[];

/** Boolean functions. Each recursion here goes one call deeper for an input, and the inputs are limited. */
export class Algebra extends DecisionDiagrams {
  xor(a: Bit, b: Bit): Bit {
    return this.ite(a, not(b), b);
  }

  /** Replaces inputs by functions, all at once. */
  compose(root: Bit, images: ReadonlyMap<Bit, Bit>): Bit {
    const done = new Map<Bit, Bit>();
    const visit = (bit: Bit): Bit => {
      if (bit <= ALWAYS) return bit;
      if (!done.has(bit)) {
        this.budget.spend(2);
        const { high, input, low } = this.split(bit);
        done.set(bit, this.ite(images.get(input) ?? input, visit(high), visit(low)));
      }
      return done.get(bit)!;
    };
    return images.size > 0 ? visit(root) : root;
  }

  /** With the input false, and with it true. */
  cofactors(bit: Bit, input: Bit): Bit[] {
    return [NEVER, ALWAYS].map((value) => this.compose(bit, new Map([[input, value]])));
  }

  /** The function and those below it, but the constant ones. */
  parts(root: Bit): Set<Bit> {
    const parts = new Set(root > ALWAYS ? [root] : []);
    for (const bit of parts) {
      this.budget.spend();
      const { high, low } = this.split(bit);
      for (const child of [low, high]) if (child > ALWAYS) parts.add(child);
    }
    return parts;
  }

  support(bit: Bit): Set<Bit> {
    return new Set([...this.parts(bit)].map((part) => this.split(part).input));
  }

  /** The function as an exclusive or of products of inputs, without those that have two of the `disjoint` inputs. */
  polynomial(bit: Bit, disjoint: ReadonlySet<Bit>, prefix: Product = [], products: Product[] = []): Product[] {
    this.budget.spend(1 + prefix.length);
    if (bit === ALWAYS) products.push(prefix);
    if (bit <= ALWAYS) return products;
    const { high, input, low } = this.split(bit);
    if (!disjoint.has(input) || !prefix.some((factor) => disjoint.has(factor))) {
      this.polynomial(this.xor(low, high), disjoint, [...prefix, input], products);
    }
    return this.polynomial(low, disjoint, prefix, products);
  }

  /** Some function between two others, as an irredundant union of products: the method of Minato and Morreale. */
  cover(lower: Bit, upper: Bit, prefix: Product, products: Product[]): Bit {
    this.budget.spend(1 + prefix.length);
    if (lower === NEVER) return NEVER;
    if (upper === ALWAYS) {
      products.push(prefix);
      return ALWAYS;
    }
    const input = Math.min(this.split(lower).input, this.split(upper).input);
    const [[lower0, lower1], [upper0, upper1]] = [lower, upper].map((bit) => {
      const top = this.split(bit);
      return top.input === input ? [top.low, top.high] : [bit, bit];
    });
    const high = this.cover(this.and(lower1, not(upper0)), upper1, [...prefix, input], products);
    const low = this.cover(this.and(lower0, not(upper1)), upper0, [...prefix, not(input)], products);
    const left = this.or(this.and(lower0, not(low)), this.and(lower1, not(high)));
    return this.or(this.ite(input, high, low), this.cover(left, this.and(upper0, upper1), prefix, products));
  }
}
