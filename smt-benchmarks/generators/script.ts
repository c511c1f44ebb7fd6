export type Status = 'sat' | 'unsat';

/** Every family's argument for its status holds from this size up. */
export const SMALLEST_SIZE = 4;

export interface Family {
  readonly name: string;
  readonly sizes: readonly number[];
  readonly build: (script: Script, size: number, status: Status) => void;
}

export class Script {
  private readonly lines: string[];
  private readonly counts = new Map<string, number>();

  constructor(status: Status) {
    this.lines = ['(set-logic ALL)', `(set-info :status ${status})`];
  }

  /** Declares a sort, and gives it with the sort of its sets. */
  sort(name: string): [element: string, set: string] {
    this.lines.push(`(declare-sort ${name} 0)`);
    return [name, `(Set ${name})`];
  }

  function(name: string, parameter: string, result: string): (argument: string) => string {
    this.lines.push(`(declare-fun ${name} (${parameter}) ${result})`);
    return (argument) => `(${name} ${argument})`;
  }

  /** A new constant, numbered after `stem`. */
  constant(stem: string, sort: string): string {
    const index = this.counts.get(stem) ?? 0;
    this.counts.set(stem, index + 1);
    this.lines.push(`(declare-const ${stem}${index} ${sort})`);
    return `${stem}${index}`;
  }

  constants(count: number, stem: string, sort: string): string[] {
    return Array.from({ length: count }, () => this.constant(stem, sort));
  }

  /** A new constant asserted equal to `value`, as a verifier encodes an assignment. */
  assign(stem: string, sort: string, value: string): string {
    const name = this.constant(stem, sort);
    this.assert(`(= ${name} ${value})`);
    return name;
  }

  assert(formula: string): void {
    this.lines.push(`(assert ${formula})`);
  }

  text(): string {
    return [...this.lines, '(check-sat)', ''].join('\n');
  }
}

export const empty = (sort: string): string => `(as set.empty ${sort})`;
export const add = (set: string, member: string): string => `(set.union ${set} (set.singleton ${member}))`;
export const remove = (set: string, member: string): string => `(set.minus ${set} (set.singleton ${member}))`;
export const disjoint = (a: string, b: string, sort: string): string => `(= (set.inter ${a} ${b}) ${empty(sort)})`;
export const anyOf = (formulas: readonly string[]): string => `(or ${formulas.join(' ')})`;

/** Binary, because some solvers take no other union. */
export const unionOf = (sets: readonly string[]): string => sets.reduce((a, b) => `(set.union ${a} ${b})`);

/** The step at which the sat variant of a family has its bug. */
export const isBuggy = (step: number, size: number, status: Status): boolean => status === 'sat' && step === size >> 1;
