import type { Sort } from './ast.js';
import { applyOperator } from './operators.js';
import { itemsOf, printSexpr, type Sexpr } from './sexpr.js';
import type { Value, Values } from './values.js';

/** The value of a declared name at the given arguments. */
export type Model = (name: string, args: readonly Value[]) => Value;

type Scope = ReadonlyMap<Sexpr, Value>;

/** Reads the response to `get-model`. Throws on a missing definition or a name that means nothing. */
export function readModel(printed: Sexpr | undefined, sorts: readonly Sort[], values: Values): Model {
  const constructors = new Set(
    sorts.flatMap((sort) => (sort.kind === 'data' ? sort.constructors.map(({ name }) => name) : [])),
  );
  const definitions = new Map<Sexpr, readonly Sexpr[]>();
  for (const entry of itemsOf(printed)) if (entry[0] === 'define-fun') definitions.set(entry[1], itemsOf(entry));

  const model: Model = (name, args) => {
    const definition = definitions.get(name);
    if (!definition) throw new Error(`the model does not define ${name}`);
    const [, , parameters, , body] = definition;
    return evaluate(body, new Map(itemsOf(parameters).map((parameter, i) => [parameter[0], args[i]])));
  };

  const apply = (op: string, args: readonly Value[]): Value => {
    if (constructors.has(op) || op.startsWith('@')) return values.make(op, args);
    return applyOperator(values, op, args) ?? model(op, args);
  };

  const evaluate = (sexpr: Sexpr, scope: Scope): Value => {
    if (typeof sexpr === 'string') return scope.get(sexpr) ?? apply(sexpr, []);
    const [head, ...rest] = sexpr;
    if (head === '_') return apply(printSexpr(sexpr), []);
    if (head === 'as') return apply(printSexpr(rest[0]), []);
    if (head === 'let') {
      const bound = itemsOf(rest[0]).map((binding) => [binding[0], evaluate(binding[1], scope)] as const);
      return evaluate(rest[1], new Map([...scope, ...bound]));
    }
    const qualified = head[0] === 'as' && head[1] !== 'const';
    return apply(
      printSexpr(qualified ? head[1] : head),
      rest.map((arg) => evaluate(arg, scope)),
    );
  };

  return model;
}
