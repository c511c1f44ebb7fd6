import type { Context } from '../engine/context.js';
import type { TheoryGroup } from '../engine/theory.js';
import { OPERATORS, type OperatorFamily } from '../term/operators.js';
import { recursiveFamily } from '../term/sort-family.js';
import { isQuantifier, type Term } from '../term/term.js';
import { Arithmetic } from '../theory/arithmetic/arithmetic.js';
import { Arrays } from '../theory/arrays/arrays.js';
import { BoundedQuantifiers } from '../theory/comprehensions/bounded-quantifiers.js';
import { Comprehensions } from '../theory/comprehensions/comprehensions.js';
import { Examples } from '../theory/comprehensions/examples.js';
import type { Instances } from '../theory/comprehensions/instances.js';
import { Saturation, type Rules } from '../theory/comprehensions/saturation.js';
import { Acyclicity } from '../theory/datatypes/acyclicity.js';
import { Datatypes } from '../theory/datatypes/datatypes.js';
import { FiniteSorts, hasFewValues } from '../theory/datatypes/finite-sorts.js';
import { Equality } from '../theory/equality/equality.js';
import { BigIntersection } from '../theory/nested/big-inter.js';
import { BigUnion } from '../theory/nested/big-union.js';
import { ChosenSets } from '../theory/nested/choices.js';
import { Ordinals } from '../theory/nested/ordinals.js';
import { Powerset } from '../theory/nested/powerset.js';
import { Ranks } from '../theory/nested/ranks.js';
import { Quantifiers } from '../theory/quantifiers/quantifiers.js';
import { Closures } from '../theory/relations/closures.js';
import { Degrees } from '../theory/relations/degrees.js';
import { Queries } from '../theory/relations/queries.js';
import { Reachability } from '../theory/relations/reachability.js';
import type { Numbers } from '../theory/sets/counting/counting.js';
import { Listings } from '../theory/sets/listings.js';
import { Sets } from '../theory/sets/sets.js';
import { UniverseBounds } from '../theory/sets/universe-bounds.js';

const QUANTIFYING: readonly OperatorFamily[] = ['quantifiers', 'comprehensions', 'nested', 'relations'];
const isQuantifying = ({ op }: Term): boolean => QUANTIFYING.includes(OPERATORS[op].family);

/**
 * Every theory, and the terms that need it. Most scripts need only the first group. Within one phase, theories take
 * their turns in this order.
 */
export function assembleTheories(context: Context): readonly TheoryGroup[] {
  const arithmetic = new Arithmetic(context);
  const numbers: Numbers = (node) => arithmetic.valueOf(node);
  const sets = new Sets(context, numbers);
  const datatypes = new Datatypes(context);
  const arrays = new Arrays(context);
  const examples = new Examples(context);
  const rules = (instances: Instances): Rules[] => [
    new BoundedQuantifiers(context, instances, examples),
    new Comprehensions(context, instances),
    new Ordinals(context, instances),
    new Powerset(context, instances),
    new BigUnion(context, instances),
    new BigIntersection(context, instances),
    new Queries(context, instances),
    new Closures(context, instances),
    new Degrees(context, instances, numbers),
  ];
  return [
    {
      isNeededFor: () => true,
      load: () => [new Equality(context), arithmetic, new Listings(context), new UniverseBounds(context), sets],
    },
    { isNeededFor: ({ sort }) => sort.kind === 'Array', load: () => [arrays] },
    { isNeededFor: ({ sort }) => sort.kind === 'Datatype', load: () => [datatypes] },
    { isNeededFor: ({ sort }) => hasFewValues(sort, context), load: () => [new FiniteSorts(context, datatypes)] },
    {
      isNeededFor: ({ op, sort }) => op === 'dt.make' && recursiveFamily(sort) !== undefined,
      load: () => [new Acyclicity(context, datatypes, sets.places, (array) => arrays.elementsOf(array))],
    },
    {
      isNeededFor: isQuantifying,
      load: () => [new ChosenSets(context), new Saturation(context, sets.places, rules), examples],
    },
    { isNeededFor: isQuantifier, load: () => [new Quantifiers(context, examples)] },
    { isNeededFor: isQuantifying, load: () => [new Ranks(context, sets.places, numbers)] },
    { isNeededFor: ({ op }) => op === 'transitive-closure', load: () => [new Reachability(context)] },
  ];
}
