import type { Context, Theory } from '../engine/theory.js';
import { Arrays } from '../theory/arrays/arrays.js';
import { BoundedQuantifiers } from '../theory/comprehensions/bounded-quantifiers.js';
import { Comprehensions } from '../theory/comprehensions/comprehensions.js';
import { Saturation } from '../theory/comprehensions/saturation.js';
import { Acyclicity } from '../theory/datatypes/acyclicity.js';
import { Datatypes } from '../theory/datatypes/datatypes.js';
import { FiniteSorts } from '../theory/datatypes/finite-sorts.js';
import { Functions } from '../theory/functions/functions.js';
import { defineArb } from '../theory/nested/arb.js';
import { familyRules } from '../theory/nested/families.js';
import { Ordinals } from '../theory/nested/ordinals.js';
import { definePair } from '../theory/nested/pairs.js';
import { Ranks } from '../theory/nested/ranks.js';
import { relationRules } from '../theory/relations/relations.js';
import type { Numbers } from '../theory/sets/counting/counting.js';
import type { Sets } from '../theory/sets/sets.js';

/** Each list is in the order of its final checks. */
export interface Extensions {
  /** They settle the elements, before arithmetic and sets. */
  readonly early: readonly Theory[];
  /** They read the members that the place solver has proposed. */
  readonly late: readonly Theory[];
}

/** The theories that many scripts never need. */
export function assembleExtensions(context: Context, sets: Sets, numbers: Numbers): Extensions {
  const datatypes = new Datatypes(context);
  const arrays = new Arrays(context);
  const saturation = new Saturation(context, sets, (inferences) => [
    new BoundedQuantifiers(context, inferences),
    new Comprehensions(context, inferences),
    new Ordinals(context, inferences),
    ...familyRules(context, inferences),
    ...relationRules(context, inferences, numbers),
  ]);
  const axioms: Theory = {
    register({ term }) {
      if (term.op === 'set.arb') defineArb(context, term);
      else if (term.op === 'set.pair') definePair(context, term);
    },
  };
  return {
    early: [axioms, datatypes, new FiniteSorts(context, datatypes), arrays],
    late: [
      new Acyclicity(context, datatypes, sets.places, (array) => arrays.elementsOf(array)),
      saturation,
      new Functions(context),
      new Ranks(context, sets, numbers),
    ],
  };
}
