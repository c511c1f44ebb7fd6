import { someVariable, type Compound, type Term, type Variable } from '../../unify/term.js';

/** The unbound ones, from the left. */
export function variablesOf(term: Term): Set<Variable> {
  const variables = new Set<Variable>();
  someVariable(term, (variable) => {
    variables.add(variable);
    return false;
  });
  return variables;
}

/** Splits constraints into groups that share no variable, and so can be solved apart. */
export function componentsOf(constraints: readonly Compound[]): Compound[][] {
  const users = new Map<Variable, Compound[]>();
  for (const constraint of constraints) {
    for (const variable of variablesOf(constraint)) {
      if (!users.has(variable)) users.set(variable, []);
      users.get(variable)!.push(constraint);
    }
  }
  const components: Compound[][] = [];
  const unplaced = new Set(constraints);
  for (const first of unplaced) {
    unplaced.delete(first);
    const component = [first];
    for (const constraint of component) {
      for (const variable of variablesOf(constraint)) {
        for (const other of users.get(variable) ?? []) if (unplaced.delete(other)) component.push(other);
        users.delete(variable);
      }
    }
    components.push(component);
  }
  return components;
}
