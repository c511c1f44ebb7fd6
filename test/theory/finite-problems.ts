// Random quantified problems over small sorts, and their answers by trying every interpretation. A value is a number
// below the size of its sort; that of a set or of an array of truth values is a mask.
import { times, type Rng } from '../random/rng.js';

const MOST_INTERPRETATIONS = 3000;

/** The size of each sort, if the declared sort `U` has `n` values. */
const SIZES = {
  Bool: () => 2,
  K: () => 3,
  U: (n: number) => n,
  Maybe: (n: number) => n + 1,
  '(_ BitVec 1)': () => 2,
  '(Set K)': () => 8,
  '(Set U)': (n: number) => 2 ** n,
  '(Array U Bool)': (n: number) => 2 ** n,
};
type Sort = keyof typeof SIZES;

const PREAMBLE = `(declare-sort U 0)(declare-datatype K ((k0) (k1) (k2)))(declare-datatype Maybe ((none) (some (it U))))`;
const SORTS: readonly Sort[] = ['U', 'U', 'U', 'U', '(Set U)', 'K', ...(Object.keys(SIZES) as Sort[])];

interface World {
  readonly n: number;
  /** The table of each symbol, and the value of each variable. */
  readonly tables: number[][];
  readonly variables: number[];
}

interface Expression {
  readonly text: string;
  value(world: World): number;
}

interface Signature {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

const rowsOf = ({ domain }: Signature, n: number) => domain.reduce((rows, sort) => rows * SIZES[sort](n), 1);
const bitsOf = (mask: number): number => (mask === 0 ? 0 : (mask & 1) + bitsOf(mask >> 1));
const literal = (text: string, value: number): Expression => ({ text, value: () => value });

function call(head: string, args: readonly Expression[], meaning: (...values: number[]) => number | boolean) {
  const text = `(${head} ${args.map((argument) => argument.text).join(' ')})`;
  return { text, value: (world: World) => Number(meaning(...args.map((argument) => argument.value(world)))) };
}

class Generator {
  readonly symbols: Signature[] = [];

  constructor(
    private readonly rng: Rng,
    largest: number,
  ) {
    let count = 1;
    for (let i = 0; i < 12; i++) {
      const range = rng.chance(0.3) ? 'Bool' : rng.pick(SORTS);
      const symbol = { domain: times(rng.pick([0, 1, 1, 1, 2]), () => rng.pick(SORTS)), range };
      const more = count * SIZES[range](largest) ** rowsOf(symbol, largest);
      if (more > MOST_INTERPRETATIONS) continue;
      count = more;
      this.symbols.push(symbol);
    }
  }

  formula(scope: readonly Sort[], depth: number): Expression {
    const { rng } = this;
    const parts = (count: number) => times(count, () => this.formula(scope, depth - 1));
    const isOpen = Number(depth > 0);
    return rng.weighted<Expression>([
      [isOpen * [12, 5, 2, 0][scope.length], () => this.quantified(scope, depth)],
      [isOpen * 2, () => call('or', parts(2), (a, b) => a | b)],
      [isOpen, () => call('and', parts(2), (a, b) => a & b)],
      [isOpen, () => call('=', parts(2), (a, b) => a === b)],
      [isOpen / 2, () => call('ite', parts(3), (a, b, c) => (a ? b : c))],
      [isOpen, () => call('not', parts(1), (a) => !a)],
      [1, () => (rng.chance(0.5) ? this.atom(scope) : call('not', [this.atom(scope)], (a) => !a))],
    ]);
  }

  private quantified(scope: readonly Sort[], depth: number): Expression {
    const { rng, symbols } = this;
    const sort = rng.pick(rng.chance(0.8) ? symbols.flatMap(({ domain, range }) => [...domain, range]) : SORTS);
    const body = this.formula([...scope, sort], depth - 1);
    const decisive = Number(rng.chance(0.35));
    const value = (world: World) => {
      for (let x = 0; x < SIZES[sort](world.n); x++) {
        world.variables[scope.length] = x;
        if (body.value(world) === decisive) return decisive;
      }
      return 1 - decisive;
    };
    return { text: `(${decisive ? 'exists' : 'forall'} ((x${scope.length} ${sort})) ${body.text})`, value };
  }

  private atom(scope: readonly Sort[]): Expression {
    const { rng } = this;
    for (;;) {
      const sort = rng.pick([...scope, ...scope, ...this.symbols.map(({ range }) => range)]);
      const [set, element] = sort.includes('K') ? (['(Set K)', 'K'] as const) : (['(Set U)', 'U'] as const);
      const size = rng.between(0, 2);
      const atom = rng.weighted([
        [4, () => this.apply('=', [sort, sort], scope, 2, (a, b) => a === b)],
        [3, () => this.term('Bool', scope, 2)],
        [2, () => this.apply('set.member', [element, set], scope, 2, (x, s) => (s >> x) & 1)],
        [1, () => this.apply('set.subset', [set, set], scope, 2, (a, b) => (a & ~b) === 0)],
        [1, () => this.apply('select', ['(Array U Bool)', 'U'], scope, 2, (a, x) => (a >> x) & 1)],
        [0.5, () => this.hasMore(this.term(set, scope, 2), size)],
      ]);
      if (atom && (scope.length === 0 || /\bx\d/.test(atom.text) || rng.chance(0.1))) return atom;
    }
  }

  private hasMore(set: Expression | undefined, size: number): Expression | undefined {
    return set && call('>', [call('set.card', [set], bitsOf), literal(`${size}`, size)], (a, b) => a > b);
  }

  private apply(
    head: string,
    sorts: readonly Sort[],
    scope: readonly Sort[],
    depth: number,
    meaning: (...values: number[]) => number | boolean,
  ): Expression | undefined {
    const args = sorts.map((sort) => this.term(sort, scope, depth));
    return args.every((argument) => argument !== undefined) ? call(head, args, meaning) : undefined;
  }

  /** `undefined` if it has met a sort with no term. */
  private term(sort: Sort, scope: readonly Sort[], depth: number): Expression | undefined {
    const { rng } = this;
    const ways: [number, () => Expression | undefined][] = [[0.001, () => undefined]];
    const operator = (head: string, sorts: Sort[], meaning: (...values: number[]) => number) => {
      if (depth > 0) ways.push([0.7, () => this.apply(head, sorts, scope, depth - 1, meaning)]);
    };
    const constant = (text: string, value: number) => ways.push([0.4, () => literal(text, value)]);
    scope.forEach((other, i) => {
      if (other === sort) ways.push([3, () => ({ text: `x${i}`, value: ({ variables }) => variables[i] })]);
    });
    this.symbols.forEach(({ domain, range }, i) => {
      if (range === sort && (depth > 0 || domain.length === 0)) ways.push([4, () => this.application(i, scope, depth)]);
    });
    if (sort === 'Bool') constant('true', 1);
    else if (sort === 'K') for (const k of [0, 1, 2]) constant(`k${k}`, k);
    else if (sort === '(_ BitVec 1)') constant('#b1', 1);
    else if (sort === 'Maybe') {
      constant('none', 0);
      operator('some', ['U'], (x) => x + 1);
    } else if (sort === '(Array U Bool)') {
      constant('((as const (Array U Bool)) false)', 0);
      operator('store', [sort, 'U', 'Bool'], (a, x, bit) => (a & ~(1 << x)) | (bit << x));
    } else if (sort !== 'U') {
      constant(`(as set.empty ${sort})`, 0);
      operator('set.singleton', [sort === '(Set K)' ? 'K' : 'U'], (x) => 1 << x);
      operator('set.union', [sort, sort], (a, b) => a | b);
      operator('set.minus', [sort, sort], (a, b) => a & ~b);
    }
    return rng.weighted(ways);
  }

  private application(symbol: number, scope: readonly Sort[], depth: number): Expression | undefined {
    const { domain } = this.symbols[symbol];
    const args = domain.map((sort) => this.term(sort, scope, depth - 1));
    if (!args.every((argument) => argument !== undefined)) return undefined;
    const row = (world: World) => args.reduce((sum, part, i) => sum * SIZES[domain[i]](world.n) + part.value(world), 0);
    const text = args.length > 0 ? `(f${symbol} ${args.map((part) => part.text).join(' ')})` : `f${symbol}`;
    return { text, value: (world) => world.tables[symbol][row(world)] };
  }
}

function hasModel(symbols: readonly Signature[], formulas: readonly Expression[], n: number): boolean {
  const tables = symbols.map((symbol) => times(rowsOf(symbol, n), () => 0));
  const world = { n, tables, variables: [] };
  const advance = (table: number[], i: number) =>
    table.some((value, row) => (table[row] = (value + 1) % SIZES[symbols[i].range](n)) > 0);
  do if (formulas.every((formula) => formula.value(world) === 1)) return true;
  while (tables.some(advance));
  return false;
}

/** That `U` has at most so many values, said in one of two ways. */
function sizeAxiom(rng: Rng, largest: number): string {
  const names = times(largest, (i) => `u${i}`);
  const declared = names.map((name) => `(${name} U)`).join(' ');
  const cases = names.map((name) => `(= u ${name})`).join(' ');
  if (rng.chance(0.5)) return `(exists (${declared}) (forall ((u U)) (or false ${cases})))`;
  return `(forall ((u U) ${declared}) (not (distinct u ${names.join(' ')})))`;
}

export function finiteProblem(rng: Rng) {
  const largest = rng.pick([1, 2, 2, 3, 3]);
  const generator = new Generator(rng, largest);
  const { symbols } = generator;
  const formulas = times(rng.between(1, 4), () => generator.formula([], rng.between(2, 5)));
  const declarations = symbols.map(({ domain, range }, i) => `(declare-fun f${i} (${domain.join(' ')}) ${range})`);
  const assertions = [sizeAxiom(rng, largest), ...formulas.map(({ text }) => text)].map((text) => `(assert ${text})`);
  const isSat = times(largest, (i) => i + 1).some((n) => hasModel(symbols, formulas, n));
  return {
    sorts: PREAMBLE,
    declarations: declarations.join(''),
    assertions: assertions.join('\n'),
    expected: isSat ? 'sat' : 'unsat',
  };
}
