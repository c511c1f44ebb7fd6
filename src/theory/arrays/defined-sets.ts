import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { select, type ArrayValue, type Entry, type Value } from '../../term/value/value.js';

const isOnSets = ({ term: { op, sort } }: Node): boolean =>
  op === 'store' ? sort.kind === 'Array' && sort.element.kind === 'Bool' : op !== 'array.const' && op !== 'array.map';

/** The arrays that a store, a constant array or a map is made from. */
export function operandsOf({ args, term }: Node): readonly Node[] {
  if (term.op === 'store') return [args[0]];
  return term.op === 'array.const' ? [] : args.slice(term.op === 'array.map' ? 1 : 0);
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
export function definedRecipe({ args, term }: Node, builder: ModelBuilder): Recipe {
  const { values } = builder.model;
  const needs = args.map((argument) => builder.slot(argument));
  const make = (): Value => {
    if (term.op === 'store') {
      const { entries, fallback } = needs[0].value as ArrayValue;
      return values.array(term.sort, fallback, [...entries, [needs[1].value!, needs[2].value!]]);
    }
    const sets = needs.map((slot) => slot.value as ArrayValue);
    const combine = (read: (set: ArrayValue) => Value): Value => {
      const holds = (set: ArrayValue): boolean => read(set) === values.bool(true);
      return values.bool(term.op === 'array.and' ? sets.every(holds) : sets.some(holds) === (term.op === 'array.or'));
    };
    const entries = sets
      .flatMap((set) => set.entries)
      .map(([index]): Entry => [index, combine((set) => select(set, index))]);
    const fallback = combine((set) => set.fallback);
    return values.array(term.sort, fallback, entries);
  };
  return { needs, make };
}
