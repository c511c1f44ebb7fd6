import type { Context } from '../../engine/theory.js';
import type { Inferences } from '../comprehensions/inferences.js';
import type { Rules } from '../comprehensions/saturation.js';
import { BigIntersection } from './big-inter.js';
import { BigUnion } from './big-union.js';
import { FamilySearch } from './family-search.js';
import { Powerset } from './powerset.js';

/** The rules for the operators that treat a `Set` as a family of sets. */
export function familyRules(context: Context, inferences: Inferences): Rules[] {
  const search = new FamilySearch(context, inferences);
  return [Powerset, BigUnion, BigIntersection].map((Operator) => new Operator(context, inferences, search));
}
