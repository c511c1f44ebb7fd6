// Finite stand-ins for infinite sorts. docs/internals/quantifier-models.md shows why they miss no counterexample.
import { elementSort, type Sort } from '../sort.js';
import type { Term } from '../term.js';
import { finiteSize, isEmpty, type SetValue, type Value } from '../value/value.js';
import { ALWAYS, MAX_INPUTS, NEVER, TooLarge, type Bit, type DecisionDiagrams } from '../decision-diagrams.js';
import { difference, intersection, isSubset, union } from './set-algebra.js';
import type { EvaluationContext } from './step.js';

/** The bits that stand for each constant and variable of one sort. Values are equal exactly when all their bits are. */
export type Encoding = Map<Value | Term, Bit[]>;

/**
 * For sets: a bit for each test point. The constants cut the elements into regions, and n variables cut a region into
 * at most 2^n parts. A formula sees only which parts are empty, so 2^n points of a region do whatever more can.
 */
export function encodeSets(
  context: EvaluationContext,
  diagrams: DecisionDiagrams,
  sort: Sort,
  constants: readonly SetValue[],
  variables: readonly Term[],
): Encoding {
  const encoding: Encoding = new Map([...constants, ...variables].map((key) => [key, []]));
  const enough = 1n << BigInt(variables.length);
  const addPoints = (size: bigint | undefined, isInside: (constant: SetValue) => boolean): void => {
    const place = constants.map((constant) => (isInside(constant) ? ALWAYS : NEVER));
    for (let i = 0n; i < enough && i < (size ?? enough); i++) {
      constants.forEach((constant, j) => encoding.get(constant)!.push(place[j]));
      for (const variable of variables) encoding.get(variable)!.push(diagrams.input());
    }
  };
  let covered = 0n;
  for (const region of regions(context, constants)) {
    covered += finiteSize(region);
    addPoints(region.blocks.length > 0 ? undefined : finiteSize(region), (set) => isSubset(context, region, set));
  }
  const elements = context.values.sizeOf(elementSort(sort));
  addPoints(elements === undefined ? undefined : elements - covered, () => false);
  return encoding;
}

/** The non-empty regions of the Venn diagram of some sets, without the outside. */
export function regions(context: EvaluationContext, sets: readonly SetValue[]): SetValue[] {
  let parts = sets.length > 0 ? [union(context, sets)] : [];
  for (const set of sets) {
    parts = parts
      .flatMap((part) => [intersection(context, part, set), difference(context, part, set)])
      .filter((part) => !isEmpty(part));
    if (parts.length > MAX_INPUTS) throw new TooLarge();
  }
  return parts;
}

/**
 * For values that are only compared: a number in binary. Each constant has its own, and one is left for each variable.
 * `undefined` if the sort has too few values for every number to stand for one.
 */
export function encodeAtoms(
  { values }: EvaluationContext,
  diagrams: DecisionDiagrams,
  sort: Sort,
  constants: readonly Value[],
  variables: readonly Term[],
): Encoding | undefined {
  const places = Array.from({ length: Math.ceil(Math.log2(constants.length + variables.length)) }, (_, i) => i);
  const size = values.sizeOf(sort);
  if (variables.length > 0 && size !== undefined && size < 2 ** places.length) return undefined;
  const encoding: Encoding = new Map(variables.map((variable) => [variable, []]));
  for (let i = 0; i < places.length; i++) for (const bits of encoding.values()) bits.push(diagrams.input());
  constants.forEach((constant, code) =>
    encoding.set(
      constant,
      places.map((place) => ((code >> place) & 1 ? ALWAYS : NEVER)),
    ),
  );
  return encoding;
}
