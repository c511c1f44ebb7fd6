// Generators of hard CNF, in DIMACS numbering: variables count from 1, and a negative number is a negated variable.

export class Cnf {
  variables = 0;
  readonly clauses: number[][] = [];

  fresh(count: number): number[] {
    return Array.from({ length: count }, () => ++this.variables);
  }

  add(...clauses: number[][]): void {
    this.clauses.push(...clauses);
  }

  and(a: number, b: number): number {
    const gate = ++this.variables;
    this.add([-gate, a], [-gate, b], [gate, -a, -b]);
    return gate;
  }

  xor(a: number, b: number): number {
    const gate = ++this.variables;
    this.add([-gate, a, b], [-gate, -a, -b], [gate, -a, b], [gate, a, -b]);
    return gate;
  }

  atMostOne(literals: readonly number[]): void {
    literals.forEach((a, i) => literals.slice(0, i).forEach((b) => this.add([-a, -b])));
  }

  dimacs(): string {
    return `p cnf ${this.variables} ${this.clauses.length}\n${this.clauses.map((c) => `${c.join(' ')} 0\n`).join('')}`;
  }
}

type Random = (bound: number) => number;

/** Lehmer's generator. */
export function seeded(seed: number): Random {
  let state = seed;
  return (bound) => (state = (state * 48271) % 2147483647) % bound;
}

function sample<T>(items: readonly T[], count: number, random: Random): T[] {
  const rest = [...items];
  return Array.from({ length: count }, () => rest.splice(random(rest.length), 1)[0]);
}

export function randomCnf(width: number, variables: number, clauses: number, seed: number): Cnf {
  const cnf = new Cnf();
  const random = seeded(seed);
  const all = cnf.fresh(variables);
  for (let i = 0; i < clauses; i++) cnf.add(sample(all, width, random).map((v) => (random(2) ? v : -v)));
  return cnf;
}

/** One pigeon more than there are holes: unsatisfiable. */
export function pigeonhole(holes: number): Cnf {
  const cnf = new Cnf();
  const pigeons = Array.from({ length: holes + 1 }, () => cnf.fresh(holes));
  cnf.add(...pigeons);
  for (let hole = 0; hole < holes; hole++) cnf.atMostOne(pigeons.map((pigeon) => pigeon[hole]));
  return cnf;
}

/** The parity of some bits depends on their order: unsatisfiable. */
export function parity(bits: number, seed: number): Cnf {
  const cnf = new Cnf();
  const inputs = cnf.fresh(bits);
  const sum = (order: number[]) => order.reduce((a, b) => cnf.xor(a, b));
  cnf.add([sum(inputs)], [-sum(sample(inputs, bits, seeded(seed)))]);
  return cnf;
}

/** A random graph has a proper colouring. */
export function colouring(colours: number, vertices: number, edges: number, seed: number): Cnf {
  const cnf = new Cnf();
  const random = seeded(seed);
  const choices = Array.from({ length: vertices }, () => cnf.fresh(colours));
  cnf.add(...choices);
  for (let edge = 0; edge < edges; edge++) {
    const [a, b] = sample(choices, 2, random);
    for (let colour = 0; colour < colours; colour++) cnf.add([-a[colour], -b[colour]]);
  }
  return cnf;
}

/** Long multiplication, lowest bit first. */
function multiply(cnf: Cnf, left: readonly number[], right: readonly number[]): number[] {
  const [zero] = cnf.fresh(1);
  cnf.add([-zero]);
  const product = left.map(() => zero);
  right.forEach((factor, shift) => {
    let carry = zero;
    left.forEach((bit, i) => {
      const [a, b] = [product[shift + i], cnf.and(bit, factor)];
      const half = cnf.xor(a, b);
      product[shift + i] = cnf.xor(half, carry);
      carry = -cnf.and(-cnf.and(a, b), -cnf.and(half, carry));
    });
    product.push(carry);
  });
  return product;
}

/** a * b differs from b * a: unsatisfiable. */
export function multiplierMiter(leftBits: number, rightBits: number): Cnf {
  const cnf = new Cnf();
  const [a, b] = [cnf.fresh(leftBits), cnf.fresh(rightBits)];
  const swapped = multiply(cnf, b, a);
  cnf.add(multiply(cnf, a, b).map((bit, i) => cnf.xor(bit, swapped[i])));
  return cnf;
}

/** The number is a product of two numbers of so many bits. */
export function factoring(bits: number, product: bigint): Cnf {
  const cnf = new Cnf();
  const outputs = multiply(cnf, cnf.fresh(bits), cnf.fresh(bits));
  outputs.forEach((bit, i) => cnf.add([(product >> BigInt(i)) & 1n ? bit : -bit]));
  return cnf;
}

/** 1 to `length` can be coloured in two colours with no progression of `first` terms in one, or `second` in the other. */
export function vanDerWaerden(first: number, second: number, length: number): Cnf {
  const cnf = new Cnf();
  cnf.fresh(length);
  const forbid = (terms: number, sign: number) => {
    for (let start = 1; start <= length; start++) {
      for (let step = 1; start + (terms - 1) * step <= length; step++) {
        cnf.add(Array.from({ length: terms }, (_, i) => sign * (start + i * step)));
      }
    }
  };
  forbid(first, -1);
  forbid(second, 1);
  return cnf;
}

/** Sized by MiniSat's time alone, at about 1 to 10 seconds each. */
export const MIX: readonly { readonly name: string; readonly generate: () => Cnf }[] = [
  { name: 'random 3-SAT, 250 variables', generate: () => randomCnf(3, 250, 1075, 1) },
  { name: 'random 3-SAT, 300 variables', generate: () => randomCnf(3, 300, 1260, 5) },
  { name: 'random 5-SAT, 55 variables', generate: () => randomCnf(5, 55, 1210, 1) },
  { name: 'pigeonhole, 9 holes', generate: () => pigeonhole(9) },
  { name: 'parity, 30 bits', generate: () => parity(30, 1) },
  { name: '4-colouring, 150 vertices', generate: () => colouring(4, 150, 670, 1) },
  { name: 'multiplier miter, 7 bits', generate: () => multiplierMiter(7, 7) },
  { name: 'factoring a 33-bit prime', generate: () => factoring(17, 8589934583n) },
  { name: 'van der Waerden (3, 10)', generate: () => vanDerWaerden(3, 10, 97) },
];
