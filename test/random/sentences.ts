// Random sentences of arithmetic and of sets with sizes. Each comes with its meaning, for small ranges.
import { Rng, times } from './rng.js';

/** Truth values are 0 and 1, and sets are bit masks. */
type Values = Readonly<Record<string, number>>;

interface Expression {
  readonly text: string;
  readonly at: (values: Values) => number;
}

export interface Sentence {
  readonly declarations: string;
  readonly formula: string;
  /** Whether some values of the constants make the formula true, or false. Only for a bounded sentence. */
  canBe(truth: boolean): boolean;
}

export const scriptOf = ({ declarations, formula }: Sentence, truth: boolean): string =>
  `${declarations}(assert ${truth ? formula : `(not ${formula})`})\n(check-sat)\n`;

interface Binding {
  readonly name: string;
  readonly sort: string;
  /** What the meaning takes it to range over, and a formula that says so. */
  readonly range: readonly number[];
  readonly guard: string;
}

const numeral = (n: number): Expression => ({ text: n < 0 ? `(- ${-n})` : `${n}`, at: () => n });
const named = ({ name }: Binding): Expression => ({ text: name, at: (values) => values[name] });
const apply = (op: string, args: Expression[], meaning: (...args: number[]) => number | boolean): Expression => ({
  text: `(${op} ${args.map(({ text }) => text).join(' ')})`,
  at: (values) => Number(meaning(...args.map(({ at }) => at(values)))),
});
const modulo = (a: number, k: number): number => ((a % k) + Math.abs(k)) % k;
const add = (parts: Expression[]): Expression => apply('+', parts, (...all) => all.reduce((a, b) => a + b));
const scaled = (k: number, part: Expression): Expression =>
  k === 1 ? part : apply('*', [numeral(k), part], (a, b) => a * b);

function comparison(rng: Rng, a: Expression, b: Expression): Expression {
  return rng.pick([
    apply('<=', [a, b], (x, y) => x <= y),
    apply('<', [a, b], (x, y) => x < y),
    apply('=', [a, b], (x, y) => x === y),
    apply('distinct', [a, b], (x, y) => x !== y),
  ]);
}

function connect(rng: Rng, a: Expression, b: Expression): Expression {
  return rng.weighted([
    [3, () => apply('and', [a, b], (x, y) => x && y)],
    [2, () => apply('or', [a, b], (x, y) => x || y)],
    [2, () => apply('=>', [a, b], (x, y) => !x || y)],
    [1, () => apply('=', [a, b], (x, y) => x === y)],
  ]);
}

/** Quantifiers that mostly alternate, with atoms beside some of them. */
function sentence(
  rng: Rng,
  preamble: string,
  [constants, depth]: readonly [number, number],
  bind: (name: string) => Binding,
  atom: (scope: readonly Binding[]) => Expression,
): Sentence {
  const matrix = (scope: readonly Binding[], size: number): Expression =>
    size === 1 ? atom(scope) : connect(rng, matrix(scope, size >> 1), matrix(scope, size - (size >> 1)));
  const nest = (outer: readonly Binding[], left: number, isUniversal: boolean): Expression => {
    if (left === 0) return matrix(outer, rng.between(1, 4));
    const binding = bind(`x${outer.length}`);
    const { guard, name, range, sort } = binding;
    const body = nest([...outer, binding], left - 1, rng.chance(0.85) !== isUniversal);
    const guarded = guard ? `(${isUniversal ? '=>' : 'and'} ${guard} ${body.text})` : body.text;
    const quantifier: Expression = {
      text: `(${isUniversal ? 'forall' : 'exists'} ((${name} ${sort})) ${guarded})`,
      at: (values) => Number(range[isUniversal ? 'every' : 'some']((value) => body.at({ ...values, [name]: value }))),
    };
    return outer.length > 0 && rng.chance(0.3) ? connect(rng, atom(outer), quantifier) : quantifier;
  };
  const free = times(constants, (i) => bind(`c${i}`));
  const { at, text } = nest(free, depth, rng.chance(0.5));
  const declared = free.map(
    ({ guard, name, sort }) => `(declare-const ${name} ${sort})${guard && `(assert ${guard})`}\n`,
  );
  const canBe = (truth: boolean, values: Values = {}, i = 0): boolean =>
    i === free.length
      ? at(values) === Number(truth)
      : free[i].range.some((value) => canBe(truth, { ...values, [free[i].name]: value }, i + 1));
  return { declarations: preamble + declared.join(''), formula: text, canBe };
}

export type Numbers = 'bounded' | 'integers' | 'reals' | 'mixed';

/** Up to four quantifiers and two constants, with coefficients up to 5. */
export function arithmeticSentence(seed: number, numbers: Numbers): Sentence {
  const rng = new Rng(seed);
  const bind = (name: string): Binding => {
    if (rng.chance(0.07)) return { name, sort: 'Bool', range: [0, 1], guard: '' };
    const sort = numbers === 'reals' || (numbers === 'mixed' && rng.chance(0.5)) ? 'Real' : 'Int';
    const [low, count] = [rng.between(-5, 0), rng.between(3, 8)];
    const guard = numbers === 'bounded' ? `(<= ${numeral(low).text} ${name} ${numeral(low + count - 1).text})` : '';
    return { name, sort, range: times(count, (i) => low + i), guard };
  };
  const linear = (scope: readonly Binding[]): Expression => {
    const variables = rng.shuffled(scope.filter(({ sort }) => sort !== 'Bool')).slice(0, rng.between(1, 3));
    const parts = variables.map((x) => scaled(rng.pick([1, 1, 1, -1, -1, 2, -2, 3, -3, 4, 5]), named(x)));
    return add([...parts, numeral(rng.between(-6, 6))]);
  };
  const atom = (scope: readonly Binding[]): Expression => {
    const flag = scope.find(({ sort }) => sort === 'Bool');
    if (flag && rng.chance(0.3)) return named(flag);
    const isWhole = numbers === 'bounded' || numbers === 'integers';
    const k = rng.between(2, 6);
    const [a, b] = [linear(scope), linear(scope.slice(-1))];
    const choice = (): Expression =>
      apply('ite', [comparison(rng, a, numeral(0)), b, numeral(k)], (c, x, y) => (c ? x : y));
    return rng.weighted([
      [10, () => comparison(rng, a, rng.chance(0.5) ? b : numeral(0))],
      [isWhole ? 3 : 0, () => comparison(rng, apply('mod', [a, numeral(k)], modulo), numeral(rng.between(0, k - 1)))],
      [
        isWhole ? 1 : 0,
        () =>
          comparison(
            rng,
            apply('div', [a, numeral(k)], (x, y) => Math.floor(x / y)),
            b,
          ),
      ],
      [numbers === 'mixed' ? 2 : 0, () => comparison(rng, apply('to_int', [a], Math.floor), b)],
      [1, () => comparison(rng, apply('abs', [a], Math.abs), b)],
      [1, () => comparison(rng, choice(), linear(scope))],
    ]);
  };
  return sentence(rng, '', [rng.between(0, 2), rng.between(1, 4)], bind, atom);
}

/** `E` is the sort of the variables that are elements. */
const ELEMENTS = {
  '(Set E)': '(declare-datatype E ((e0) (e1) (e2)))\n',
  '(Set Int)': '(define-sort E () Int)\n',
  '(Set U)': '(declare-sort U 0)\n(define-sort E () U)\n',
  Set: '',
};

/** The sort of the sets. Only those over the enumeration are bounded. */
export type Sets = keyof typeof ELEMENTS;

const size = (mask: number): number => mask.toString(2).replaceAll('0', '').length;

/** Up to three quantifiers and two constants, over sets, integers and elements. */
export function setSentence(seed: number, sort: Sets): Sentence {
  const rng = new Rng(seed);
  const isBounded = sort === '(Set E)';
  const bind = (name: string): Binding =>
    rng.weighted<Binding>([
      [6, () => ({ name, sort, range: times(8, (i) => i), guard: '' })],
      [1, () => ({ name, sort: 'Int', range: [0, 1, 2, 3], guard: isBounded ? `(<= 0 ${name} 3)` : '' })],
      [sort === 'Set' ? 0 : 1, () => ({ name, sort: 'E', range: [1, 2, 4], guard: '' })],
    ]);
  const empty: Expression = { text: `(as set.empty ${sort})`, at: () => 0 };
  const set = (scope: readonly Binding[], depth = rng.between(0, 1)): Expression => {
    if (depth === 0) {
      const options = scope.filter((binding) => binding.sort !== 'Int');
      if (options.length === 0) return empty;
      const binding = rng.pick(options);
      return binding.sort === sort ? named(binding) : apply('set.singleton', [named(binding)], (bit) => bit);
    }
    const parts = times(2, () => set(scope, 0));
    return rng.pick([
      apply('set.union', parts, (a, b) => a | b),
      apply('set.inter', parts, (a, b) => a & b),
      apply('set.minus', parts, (a, b) => a & ~b),
    ]);
  };
  // The size of an infinite set is unspecified.
  const card = (part: Expression): Expression =>
    sort === 'Set'
      ? { ...part, text: `(ite (set.is_finite ${part.text}) (set.card ${part.text}) 9)` }
      : apply('set.card', [part], size);
  const count = (scope: readonly Binding[]): Expression => {
    const n = scope.findLast((binding) => binding.sort === 'Int');
    return rng.weighted([
      [3, () => numeral(rng.between(0, 3))],
      [2, () => add([scaled(rng.between(1, 2), card(set(scope))), numeral(rng.between(-1, 1))])],
      [n ? 3 : 0, () => named(n!)],
    ]);
  };
  const atom = (scope: readonly Binding[]): Expression => {
    const element = scope.findLast((binding) => binding.sort === 'E');
    return rng.weighted([
      [4, () => comparison(rng, card(set(scope)), count(scope))],
      [3, () => apply('set.subset', [set(scope), set(scope)], (a, b) => (a & ~b) === 0)],
      [2, () => apply('=', [set(scope), rng.chance(0.3) ? empty : set(scope)], (a, b) => a === b)],
      [element ? 3 : 0, () => apply('set.member', [named(element!), set(scope)], (a, b) => (a & b) !== 0)],
      [sort === 'Set' ? 2 : 0, () => apply(rng.pick(['set.is_finite', 'set.is_countable']), [set(scope)], () => true)],
    ]);
  };
  return sentence(rng, ELEMENTS[sort], [rng.between(0, 2), rng.between(1, 3)], bind, atom);
}
