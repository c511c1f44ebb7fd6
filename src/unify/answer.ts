/** A unifier, or an answer of a {log} goal. */
export interface Answer {
  /** The value of each variable that is bound, as text that reads back. */
  readonly bindings: Readonly<Record<string, string>>;
  /** What must hold of the variables that are left. */
  readonly constraints: readonly string[];
  /** All of it on one line, as the command prints it. */
  readonly text: string;
}

export function answerOf(
  bindings: readonly (readonly [string, string])[],
  constraints: readonly string[] = [],
): Answer {
  const text = [...bindings.map(([name, value]) => `${name} = ${value}`), ...constraints].join(', ');
  return { bindings: Object.fromEntries(bindings), constraints, text: text || 'true' };
}
