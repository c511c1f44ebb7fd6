import type { Context } from '../../engine/theory.js';
import type { Inferences } from '../comprehensions/inferences.js';
import type { Rules } from '../comprehensions/saturation.js';
import type { Numbers } from '../sets/counting/counting.js';
import { Closures } from './closures.js';
import { Degrees } from './degrees.js';
import { Queries } from './queries.js';

/** The rules of every `rel.` operator. */
export const relationRules = (context: Context, inferences: Inferences, numbers: Numbers): Rules[] => [
  new Queries(context, inferences),
  new Closures(context, inferences),
  new Degrees(context, inferences, numbers),
];
