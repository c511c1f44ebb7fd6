import type { Budget } from '../../term/budget.js';
import { Search } from '../search.js';
import { BAG, COMPACT } from '../term.js';
import type { Theory } from '../theory.js';
import { EVERYWHERE, identify, leadersIn, presenceOf, type Identification } from './identification.js';
import { ABSENT, largest, Placements } from './placements.js';
import { Solution } from './solution.js';
import { Sums, UNION, type Mask } from './sums.js';

interface Branch {
  readonly identification: Identification;
  /** By leader. It changes as the search goes on. */
  readonly placed: ReadonlyMap<number, Mask>;
  solution(): Solution;
}

/** Each identification of atoms that `known` satisfies, if given, with each placement of its classes. */
function* branches(sums: Sums, budget: Budget, search: Search, known?: Solution): Generator<Branch, void> {
  const holders = known?.holders();
  let branch: Branch | undefined;
  const allows = (a: number, b: number): boolean => known?.valueOfAtom(a) === known?.valueOfAtom(b);
  identify(search, sums, allows, (identification) => {
    const placements = new Placements(identification.equations, sums.variables.length, budget);
    const placed = new Map<number, Mask>();
    branch = {
      identification,
      placed,
      solution: () => new Solution(sums, identification, placements.generators, placed),
    };
    for (const leader of leadersIn(identification.equations, identification.leaders).reverse()) {
      const within = known ? (holders!.get(known.valueOfAtom(leader)) ?? 0n) : EVERYWHERE;
      search.push(() => {
        placements.each(search, presenceOf(identification, leader), within, (placement) =>
          placed.set(leader, placement),
        );
        return true;
      });
    }
    return true;
  });
  for (const _ of search.solutions()) yield branch!;
}

/** Whether the unifier is an instance of one that keeps apart some atoms that it makes equal. */
function isRedundant(sums: Sums, solution: Solution, budget: Budget): boolean {
  const holders = [...solution.holders()];
  for (const rival of branches(sums, budget, new Search(budget), solution)) {
    const { apart, equations } = rival.identification;
    if (!apart.some(([a, b]) => solution.valueOfAtom(a) === solution.valueOfAtom(b))) continue;
    // Wherever the rival does not put a value itself, its fresh variables must be able to.
    const isCovered = holders.every(([value, wanted]) => {
      let covered = largest(equations, wanted, ABSENT)!;
      for (const [leader, placement] of rival.placed) if (solution.valueOfAtom(leader) === value) covered |= placement;
      return covered === wanted;
    });
    if (isCovered && rival.solution().build(budget)) return true;
  }
  return false;
}

/** `+` is union: associative, commutative and idempotent, with the unit `{}`. */
export const ACI1_THEORY: Theory = {
  operators: [{ name: UNION, otherSpellings: ['\u222a'], precedence: 50, form: 'flat' }],
  objectTo: ({ functor }) =>
    functor === BAG.cons || functor === COMPACT.cons
      ? 'this theory has no bags or compact lists; use the theory sets'
      : undefined,
  *unifiers(problem, budget, counting) {
    const sums = new Sums(problem);
    // Then the placements of different atoms are independent, and none is redundant.
    const isFlat = sums.atoms.every(({ isGround }) => isGround);
    const search = new Search(budget);
    for (const branch of branches(sums, budget, search)) {
      if (!(counting && isFlat)) {
        const solution = branch.solution();
        if (!solution.build(budget) || (!isFlat && isRedundant(sums, solution, budget))) continue;
        problem.variables.forEach((variable, i) => search.bind(variable, solution.valueOfVariable(i)));
      }
      yield;
    }
  },
};
