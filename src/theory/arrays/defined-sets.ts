import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import type { Budget } from '../../term/budget.js';
import { booleanMap } from '../../term/evaluate/arrays.js';
import { as } from '../../term/evaluate/step.js';
import type { Value } from '../../term/value/value.js';

const isOnSets = ({ term: { op, sort } }: Node): boolean =>
  op === 'store'
    ? sort.kind === 'Array' && sort.element.kind === 'Bool'
    : op === 'array.and' || op === 'array.or' || op === 'array.not';

/** The arrays that a store, a constant array or a map is made from. */
export function operandsOf({ args, term }: Node): readonly Node[] {
  if (term.op === 'store') return [args[0]];
  return term.op === 'array.const' || term.op === 'array.lambda' ? [] : args.slice(term.op === 'array.map' ? 1 : 0);
}

/**
 * By root: the classes of arrays into Bool that one of these operators alone defines, and that only such classes use.
 * They ask nothing of their operands but what their own reads do, and their values can be computed.
 */
export function findDefinedSets(operators: readonly Node[]): Map<Node, Node> {
  const sole = new Map<Node, Node | undefined>();
  const users = new Map<Node, number>();
  for (const node of operators) {
    sole.set(node.root, sole.has(node.root) || !isOnSets(node) ? undefined : node);
    for (const { root } of operandsOf(node)) users.set(root, (users.get(root) ?? 0) + 1);
  }
  const defined = new Map<Node, Node>();
  const ready = [...sole.keys()].filter((root) => !users.has(root));
  for (const root of ready) {
    const node = sole.get(root);
    if (!node) continue;
    defined.set(root, node);
    for (const operand of operandsOf(node)) {
      const rest = users.get(operand.root)! - 1;
      users.set(operand.root, rest);
      if (rest === 0) ready.push(operand.root);
    }
  }
  return defined;
}

/** Applies the operator that defines a class to the values of its arguments. */
export function definedRecipe({ args, term }: Node, builder: ModelBuilder, budget: Budget): Recipe {
  const { values } = builder.model;
  const needs = args.map((argument) => builder.slot(argument));
  const make = (): Value => {
    const parts = needs.map((slot) => slot.value!);
    if (term.op !== 'store') return booleanMap({ budget, values }, term, parts);
    const { entries, fallback } = as('array', parts[0]);
    return values.array(term.sort, fallback, [...entries, [parts[1], parts[2]]]);
  };
  return { needs, make };
}
