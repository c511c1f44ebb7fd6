import { Rng, times } from '../random/rng.js';

const SPELLINGS: Readonly<Record<string, string>> = {
  pow: 'set.powerset',
  Un: 'set.big_union',
  In: 'set.big_inter',
  in: 'set.member',
  sub: 'set.subset',
  cup: 'set.union',
  cap: 'set.inter',
  diff: 'set.minus',
  one: 'set.singleton',
  O: 'set.empty',
  card: 'set.card',
  finite: 'set.is_finite',
  countable: 'set.is_countable',
};

export const spelled = (text: string): string => text.replace(/[\w.-]+/g, (word) => SPELLINGS[word] ?? word);

export const DECLARATIONS = [...'abcdxyz'].map((name) => `(declare-const ${name} Set)`).join('');

export const script = (formula: string): string =>
  `${DECLARATIONS}(assert ${spelled(formula)})(check-sat)(get-info :reason-unknown)`;

export const THEOREMS = [
  '(=> (sub a b) (sub (pow a) (pow b)))',
  '(=> (= (pow a) (pow b)) (= a b))',
  '(=> (= (pow (pow a)) (pow (pow b))) (= a b))',
  '(= (pow (cap a b)) (cap (pow a) (pow b)))',
  '(= (pow (cap a b c)) (cap (pow a) (pow b) (pow c)))',
  '(= (pow (pow (cap a b))) (cap (pow (pow a)) (pow (pow b))))',
  '(=> (sub x (cap (pow a) c (pow b))) (sub x (pow (cap a b))))',
  '(= (cap (pow a) c (pow b)) (cap c (pow (cap a b))))',
  '(= (= (cup (pow a) (pow b)) (pow (cup a b))) (or (sub a b) (sub b a)))',
  '(=> (= (cup (pow a) (pow b)) (pow c)) (or (= a c) (= b c)))',
  '(=> (sub (pow c) (cup (pow a) (pow b) (pow d))) (or (sub c a) (sub c b) (sub c d)))',
  '(= (= (cap a b) O) (= (cap (pow a) (pow b)) (one O)))',
  '(= (= (pow a) (one O)) (= a O))',
  '(=> (= (pow a) (one b)) (and (= a O) (= b O)))',
  '(=> (and (sub (pow a) (cup (one O) (one a))) (in x a)) (= a (one x)))',
  '(=> (and (sub (pow a) (cup (one b) (one c) (one d))) (in x a) (in y a)) (= x y))',
  '(= (pow (cup (one a) (one b))) (cup (one O) (one (one a)) (one (one b)) (one (cup (one a) (one b)))))',
  '(=> (and (sub x (one a)) (in a x)) (= (pow x) (cup (one O) (one x))))',
  '(= (pow (pow O)) (cup (one O) (one (one O))))',
  '(not (= (pow a) O))',
  '(not (= (pow a) a))',
  '(not (sub (pow a) a))',
  '(not (in (pow a) a))',
  '(not (sub (pow (pow a)) a))',
  '(=> (sub (pow (Un a)) a) (= (pow (Un a)) a))',
  '(not (and (sub (pow a) b) (sub (pow b) a)))',
  '(not (= (pow (diff a b)) (diff (pow a) (pow b))))',
  '(=> (in (pow a) (pow b)) (in a b))',
  '(=> (in a b) (in (pow a) (pow (pow (Un b)))))',
  '(=> (and (sub (pow a) x) (sub b a)) (in (diff b c) x))',
  '(=> (and (sub (pow a) x) (in b a) (in c a)) (in (cup (one b) (one c)) x))',
  '(=> (and (in a x) (in b x)) (in (cup (one (one a)) (one (cup (one a) (one b)))) (pow (pow x))))',
  '(= (sub a (pow b)) (sub (Un a) b))',
  '(= (sub (Un a) a) (sub a (pow a)))',
  '(=> (sub a (pow a)) (sub (pow a) (pow (pow a))))',
  '(=> (sub (Un a) a) (sub (Un (Un a)) (Un a)))',
  '(=> (and (sub (Un a) a) (sub (Un b) b)) (sub (Un (cap a b)) (cap a b)))',
  '(= (sub (Un a) a) (= (Un (cup a (one a))) a))',
  '(=> (sub (Un a) a) (or (= a O) (in O a)))',
  '(=> (in a b) (sub a (Un b)))',
  '(=> (and (in a b) (in b c) (in c d)) (in a (Un (Un d))))',
  '(=> (sub a b) (sub (Un (Un a)) (Un (Un b))))',
  '(= (Un (Un (cup a b))) (cup (Un (Un a)) (Un (Un b))))',
  '(= (Un (cup a b c)) (cup (Un a) (Un b) (Un c)))',
  '(sub (diff (Un a) (Un b)) (Un (diff a b)))',
  '(= (Un (diff a (one O))) (Un a))',
  '(= (= (Un a) O) (or (= a O) (= a (one O))))',
  '(=> (= (Un a) (one x)) (sub a (cup (one O) (one (one x)))))',
  '(=> (= (Un (Un a)) O) (sub a (cup (one O) (one (one O)))))',
  '(=> (in x a) (= (Un a) (cup x (Un (diff a (one x))))))',
  '(=> (and (= (cap (Un a) b) O) (in x a)) (= (cap x b) O))',
  '(=> (= (cap (Un a) (Un b)) O) (sub (cap a b) (one O)))',
  '(= (Un (cap (pow a) (pow b))) (cap a b))',
  '(=> (and (sub x (pow a)) (in a x)) (= (Un x) a))',
  '(=> (= (pow (Un a)) a) (in O a))',
  '(not (in a (Un a)))',
  '(not (in a (Un (Un a))))',
  '(=> (in (Un a) a) (not (in (Un a) (Un a))))',
  '(= (In (one a)) a)',
  '(= (In (cup (one a) (one b) (one c))) (cap a b c))',
  '(= (In (pow a)) O)',
  '(=> (not (= a O)) (= (In (cup a (one x))) (cap x (In a))))',
  '(=> (not (= (cap a b) O)) (sub (cup (In a) (In b)) (In (cap a b))))',
  '(=> (not (= (diff a b) O)) (sub (In a) (In (diff a b))))',
  '(=> (sub a (pow b)) (in (In a) (pow b)))',
  '(=> (and (= (In a) (Un a)) (in x a) (in y a)) (= x y))',
  '(=> (= (In a) (Un a)) (or (= a O) (= a (one (Un a)))))',
  '(=> (and (in x a) (in y a) (= (cap x y) O)) (= (In a) O))',
  '(=> (sub a (one x)) (= (In a) (Un a)))',
  '(=> (in x a) (sub (pow (In a)) (pow x)))',
  '(= (cap a (In a)) (cap a (In a) (Un a)))',
  '(not (in a (In a)))',
  '(= (In (In (cup (one (one a)) (one (cup (one a) (one b)))))) a)',
  '(sub (Un (In a)) (Un (Un a)))',
  '(= (finite a) (finite (pow a)))',
  '(=> (and (finite a) (sub x (pow a))) (finite x))',
  '(=> (and (finite x) (sub (pow a) x)) (finite a))',
  '(=> (and (countable x) (sub (pow a) x)) (finite a))',
  '(=> (finite (Un a)) (finite a))',
  '(=> (and (in x a) (finite x)) (finite (In a)))',
  '(=> (and (finite a) (sub a (Un a))) (= a O))',
  '(=> (finite a) (< (card a) (card (pow a))))',
  '(=> (and (finite a) (= (card a) 5)) (= (card (pow a)) 32))',
  '(=> (finite a) (not (= (card (pow a)) 6)))',
];

export const NON_THEOREMS = [
  '(= (pow (cup a b)) (cup (pow a) (pow b)))',
  '(sub (pow (cup a b c)) (cup (pow (cup a b)) (pow (cup b c)) (pow (cup a c))))',
  '(= (pow (pow (cup a b))) (pow (cup (pow a) (pow b))))',
  '(sub (diff (pow a) (pow b)) (pow (diff a b)))',
  '(=> (= (cup (pow a) (pow b)) (pow (cup a b))) (sub a b))',
  '(=> (in a b) (in (pow a) (pow b)))',
  '(=> (in a b) (sub (pow a) (pow b)))',
  '(=> (sub (pow a) b) (sub a b))',
  '(=> (sub (pow (pow a)) b) (in a b))',
  '(=> (and (sub (pow a) b) (sub (pow b) c) (in x a)) (in x c))',
  '(=> (and (sub (pow a) x) (in b a) (in c a) (in d a) (distinct b c d)) (in b x))',
  '(=> (sub (pow a) (cup (one b) (one c) (one d) (one z))) (=> (and (in x a) (in y a)) (= x y)))',
  '(sub a (pow a))',
  '(= (cap a (pow a)) O)',
  '(= (pow (Un a)) a)',
  '(not (= (pow (Un a)) a))',
  '(=> (= (pow (Un a)) a) (sub a (cup (one O) (one (Un a)))))',
  '(=> (= (Un a) (Un b)) (= a b))',
  '(=> (sub (Un a) (Un b)) (sub a b))',
  '(= (Un (cap a b)) (cap (Un a) (Un b)))',
  '(= (Un (diff a b)) (diff (Un a) (Un b)))',
  '(=> (= (Un a) O) (= a O))',
  '(=> (in x (Un (Un (Un a)))) (in x (Un a)))',
  '(=> (sub x (Un a)) (in x a))',
  '(not (in (Un a) a))',
  '(not (= (Un a) a))',
  '(=> (and (sub (Un a) a) (in x a) (in y a)) (or (in x y) (in y x) (= x y)))',
  '(=> (= (cap a b) O) (= (cap (Un a) (Un b)) O))',
  '(=> (sub a b) (sub (In b) (In a)))',
  '(=> (sub a b) (sub (In a) (In b)))',
  '(= (In (cup a b)) (cap (In a) (In b)))',
  '(sub (cap (In a) (In b)) (In (cap a b)))',
  '(=> (not (= (cap a b) O)) (= (cup (In a) (In b)) (In (cap a b))))',
  '(= (In (cup a (one x))) (cap x (In a)))',
  '(=> (= (In a) O) (or (= a O) (in O a)))',
  '(=> (not (= a O)) (in (In a) a))',
  '(= (In a) (Un a))',
  '(= (In (Un a)) (Un (In a)))',
  '(=> (finite a) (= (card (pow a)) (* 2 (card a))))',
  '(=> (and (finite a) (= (card a) 10)) (not (= (card (pow a)) 1024)))',
  '(=> (finite (Un a)) (<= (card a) (card (Un a))))',
  '(=> (finite (Un a)) (<= (card (Un a)) (card a)))',
];

/** Hereditarily finite sets, by number: each is the sorted list of its members' numbers. */
class SmallSets {
  private readonly lists: number[][] = [];
  private readonly numbers = new Map<string, number>();

  of(members: readonly number[]): number {
    const list = [...new Set(members)].sort((a, b) => a - b);
    if (!this.numbers.has(list.join())) this.numbers.set(list.join(), this.lists.push(list) - 1);
    return this.numbers.get(list.join())!;
  }

  readonly members = (set: number): number[] => this.lists[set];

  has(set: number, element: number): boolean {
    return this.members(set).includes(element);
  }

  powerset(set: number): number {
    const members = this.members(set);
    return this.of(times(2 ** members.length, (mask) => this.of(members.filter((_, i) => (mask >> i) & 1))));
  }
}

/** A conjunction of literals that hold in some small sets. */
export function plant(seed: number): string {
  const rng = new Rng(seed);
  const sets = new SmallSets();
  const { members } = sets;
  const pool = [sets.of([])];
  for (let i = 0; i < 6; i++) pool.push(sets.of(times(rng.between(1, 3), () => rng.pick(pool))));
  const names = [...'abcd'].map((name): [string, number] => [name, rng.pick(pool)]);
  const term = (depth: number): [string, number] => {
    if (depth === 0) return rng.chance(0.08) ? ['O', pool[0]] : rng.pick(names);
    const [[s, u], [t, v]] = [term(depth - 1), term(rng.between(0, depth - 1))];
    const elements = members(u).flatMap(members);
    return rng.weighted<[string, number]>([
      [members(u).length <= 3 ? 3 : 0, () => [`(pow ${s})`, sets.powerset(u)]],
      [3, () => [`(Un ${s})`, sets.of(elements)]],
      [2, () => [`(In ${s})`, sets.of(elements.filter((z) => members(u).every((y) => sets.has(y, z))))]],
      [1, () => [`(one ${s})`, sets.of([u])]],
      [1, () => [`(cup ${s} ${t})`, sets.of([...members(u), ...members(v)])]],
      [1, () => [`(cap ${s} ${t})`, sets.of(members(u).filter((z) => sets.has(v, z)))]],
      [1, () => [`(diff ${s} ${t})`, sets.of(members(u).filter((z) => !sets.has(v, z)))]],
    ]);
  };
  const literal = (): string => {
    for (;;) {
      const [[s, u], [t, v]] = [term(rng.between(0, 2)), term(rng.between(0, 2))];
      const [atom, holds] = rng.pick<[string, boolean]>([
        [`(in ${s} ${t})`, sets.has(v, u)],
        [`(sub ${s} ${t})`, members(u).every((z) => sets.has(v, z))],
        [`(= ${s} ${t})`, u === v],
      ]);
      if (holds) return atom;
      if (rng.chance(0.4)) return `(not ${atom})`;
    }
  };
  return `(and ${times(rng.between(2, 7), literal).join(' ')})`;
}
