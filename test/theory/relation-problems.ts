import type { Rng } from '../random/rng.js';

/** A relation or a plain set, as rows of digits: `'01'` is the pair (0, 1). */
type Rows = ReadonlySet<string>;

/** Values for the constants: `r` and `s` are binary, `u` is unary, `p` is a plain set, `a` and `b` are elements. */
export type World = Readonly<Record<'r' | 's' | 'u' | 'p', Rows> & Record<'a' | 'b', string>>;

/** A term with its own meaning, which shares nothing with the solver's evaluator. */
export interface Phrase<T> {
  readonly text: string;
  readonly value: (world: World) => T;
}

export const declarations = (sort: string) => `(declare-const r (Relation ${sort} ${sort}))
  (declare-const s (Relation ${sort} ${sort})) (declare-const u (Relation ${sort})) (declare-const p (Set ${sort}))
  (declare-const a ${sort}) (declare-const b ${sort})`;

function call<A extends unknown[], T>(op: string, args: { [I in keyof A]: Phrase<A[I]> }, meaning: (...args: A) => T) {
  const parts = args as Phrase<unknown>[];
  return {
    text: `(${op} ${parts.map(({ text }) => text).join(' ')})`,
    value: (world: World) => meaning(...(parts.map(({ value }) => value(world)) as A)),
  };
}

const each = (rows: Rows, results: (row: string) => string[]): Rows => new Set([...rows].flatMap(results));
const where = (rows: Rows, holds: (row: string) => boolean): Rows => new Set([...rows].filter(holds));
const includes = (small: Rows, large: Rows) => [...small].every((row) => large.has(row));
const column = (rows: Rows, i: number) => each(rows, (row) => [row[i]]);
const join = (left: Rows, right: Rows) =>
  each(left, (x) => [...right].filter((y) => y[0] === x.at(-1)).map((y) => x.slice(0, -1) + y.slice(1)));

function closure(edges: Rows): Rows {
  const paths = new Set(edges);
  for (const path of paths) for (const longer of join(new Set([path]), edges)) paths.add(longer);
  return paths;
}

/** Random formulas over every operator on relations, and the comprehensions. */
export class RelationProblems {
  constructor(
    private readonly rng: Rng,
    private readonly sort: string,
    /** The literal for each digit. */
    private readonly literals: readonly string[],
  ) {}

  atom(depth: number): Phrase<boolean> {
    const kind = this.rng.pick(['binary', 'binary', 'unary', 'plain'] as const);
    const set = () => this.set(kind, depth);
    const binary = () => this.set('binary', depth);
    return this.choose<boolean>([
      () => call('set.member', [this.member(kind), set()], (x: string, y: Rows) => y.has(x)),
      () => call('set.member', [this.member(kind), set()], (x: string, y: Rows) => y.has(x)),
      () => call('set.subset', [set(), set()], includes),
      () => call('set.subset', [set(), set()], includes),
      () => call('=', [set(), set()], (x: Rows, y: Rows) => includes(x, y) && includes(y, x)),
      () => {
        const size = call('set.card', [set()], (x: Rows) => x.size);
        return call('<=', [size, this.number(0, 3)], (x: number, y: number) => x <= y);
      },
      () =>
        this.choose<boolean>([
          () => call('rel.is_function', [binary()], (x: Rows) => column(x, 0).size === x.size),
          () => call('rel.is_injective', [binary()], (x: Rows) => column(x, 1).size === x.size),
          () => call('set.all', [this.test(depth), this.set('plain', depth)], (f: Test, x: Rows) => [...x].every(f)),
          () => call('set.some', [this.test(depth), this.set('plain', depth)], (f: Test, x: Rows) => [...x].some(f)),
        ]),
    ]);
  }

  private choose<T>(options: (() => Phrase<T>)[]): Phrase<T> {
    return this.rng.pick(options)();
  }

  private number(low: number, high: number): Phrase<number> {
    const number = this.rng.between(low, high);
    return { text: `${number}`, value: () => number };
  }

  private element(): Phrase<string> {
    const name = this.rng.pick(['a', 'b'] as const);
    const digit = this.rng.between(0, this.literals.length - 1);
    if (this.rng.chance(0.5)) return { text: name, value: (world) => world[name] };
    return { text: this.literals[digit], value: () => `${digit}` };
  }

  private member(kind: Kind): Phrase<string> {
    if (kind === 'plain') return this.element();
    const parts = kind === 'unary' ? [this.element()] : [this.element(), this.element()];
    return call('tuple', parts, (...digits: string[]) => digits.join(''));
  }

  private test(depth: number): Phrase<Test> {
    const [other, relation] = [this.element(), this.set('binary', depth - 1)];
    return {
      text: `(lambda ((x ${this.sort})) (set.member (tuple x ${other.text}) ${relation.text}))`,
      value: (world) => (x) => relation.value(world).has(x + other.value(world)),
    };
  }

  private set(kind: Kind, depth: number): Phrase<Rows> {
    if (depth <= 0 || this.rng.chance(0.25)) {
      if (this.rng.chance(0.2)) return call('set.singleton', [this.member(kind)], (x: string) => new Set([x]));
      const name = kind === 'binary' ? this.rng.pick(['r', 's'] as const) : kind === 'unary' ? 'u' : 'p';
      return { text: name, value: (world) => world[name] };
    }
    const [same, binary, unary, plain] = ([kind, 'binary', 'unary', 'plain'] as const).map(
      (part) => () => this.set(part, depth - 1),
    );
    const own: Record<Kind, (() => Phrase<Rows>)[]> = {
      binary: [
        () => call('rel.join', [binary(), binary()], join),
        () => call('rel.tclosure', [binary()], closure),
        () => call('rel.transpose', [binary()], (x: Rows) => each(x, (row) => [row[1] + row[0]])),
        () => call('rel.iden', [unary()], (x: Rows) => each(x, (row) => [row + row])),
        () => call('rel.product', [unary(), unary()], (x: Rows, y: Rows) => each(x, (i) => [...y].map((j) => i + j))),
      ],
      unary: [
        () => call('rel.join', [unary(), binary()], join),
        () => call('rel.join', [binary(), unary()], join),
        () => call(`set.map (lambda ((x ${this.sort})) (tuple x))`, [plain()], (x: Rows) => x),
        () =>
          call('rel.join_image', [binary(), this.number(1, 2)], (x: Rows, least: number) =>
            where(column(x, 0), (first) => where(x, (row) => row[0] === first).size >= least),
          ),
      ],
      plain: [
        () => call('rel.domain', [binary()], (x: Rows) => column(x, 0)),
        () => call('rel.range', [binary()], (x: Rows) => column(x, 1)),
        () => call('rel.image', [binary(), plain()], (x: Rows, y: Rows) => join(y, x)),
        () => call('set.filter', [this.test(depth), plain()], (f: Test, x: Rows) => where(x, f)),
        () => {
          const second = `(lambda ((t (Tuple ${this.sort} ${this.sort}))) ((_ tuple.select 1) t))`;
          return call(`set.map ${second}`, [binary()], (x: Rows) => column(x, 1));
        },
      ],
    };
    return this.choose<Rows>([
      ...own[kind],
      () => call('set.union', [same(), same()], (x: Rows, y: Rows) => new Set([...x, ...y])),
      () => call('set.inter', [same(), same()], (x: Rows, y: Rows) => where(x, (row) => y.has(row))),
      () => call('set.minus', [same(), same()], (x: Rows, y: Rows) => where(x, (row) => !y.has(row))),
    ]);
  }
}

type Kind = 'binary' | 'unary' | 'plain';
type Test = (element: string) => boolean;
