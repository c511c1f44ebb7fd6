import { declarationsOf, sortsOf, type Declaration, type Sort, type Term } from './ast.js';

export function printTerm({ op, args }: Term): string {
  return args.length === 0 ? op : `(${op} ${args.map(printTerm).join(' ')})`;
}

export function printDeclaration({ name, parameters, result }: Declaration): string {
  if (parameters.length === 0) return `(declare-const ${name} ${result.name})`;
  return `(declare-fun ${name} (${parameters.map((sort) => sort.name).join(' ')}) ${result.name})`;
}

export const printAssertion = (assertion: Term): string => `(assert ${printTerm(assertion)})`;

/** The logic, and the sorts that the terms use. */
export function printHeader(terms: readonly Term[]): string[] {
  return ['(set-logic ALL)', ...sortsOf(terms).flatMap(printSort)];
}

/** The header, and the constants and functions that the terms use. */
export function printSignature(terms: readonly Term[]): string[] {
  return [...printHeader(terms), ...declarationsOf(terms).map(printDeclaration)];
}

export function printProblem(assertions: readonly Term[]): string {
  return [...printSignature(assertions), ...assertions.map(printAssertion), '(check-sat)', ''].join('\n');
}

function printSort(sort: Sort): string[] {
  if (sort.kind === 'uninterpreted') return [`(declare-sort ${sort.name} 0)`];
  if (sort.kind !== 'data') return [];
  const constructors = sort.constructors.map(
    ({ name, fields }) => `(${[name, ...fields.map((field) => `(${field.name} ${field.sort.name})`)].join(' ')})`,
  );
  return [`(declare-datatypes ((${sort.name} 0)) ((${constructors.join(' ')})))`];
}
