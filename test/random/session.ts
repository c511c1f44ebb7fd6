import { declarationsOf, type Declaration, type Term } from './ast.js';
import { printAssertion, printDeclaration, printHeader, printTerm } from './print.js';
import { Rng, times } from './rng.js';
import { formulaSource, type Knobs, type Suite } from './suites.js';

/** Any list of steps is a valid session: a pop takes no more levels than there are. */
export type Step =
  | { readonly kind: 'push' | 'pop'; readonly levels: number; readonly terms: readonly [] }
  /** The terms of a check are its assumptions. */
  | { readonly kind: 'assert' | 'check'; readonly terms: readonly Term[] };

export function generateSession(suite: Suite, seed: number, knobs: Knobs = {}): Step[] {
  const rng = new Rng(seed);
  const { balance, assertion, literal } = formulaSource(suite, rng, knobs);
  const asserted: Term[] = [];
  // Asserting again what was popped finds caches and lemmas that outlive their level.
  const assert = (): Step => {
    const term = asserted.length > 0 && rng.chance(0.2) ? rng.pick(asserted) : assertion();
    asserted.push(term);
    return { kind: 'assert', terms: [term] };
  };
  const levels = (kind: 'push' | 'pop'): Step => ({ kind, levels: rng.chance(0.85) ? 1 : 2, terms: [] });
  const check = (): Step => ({ kind: 'check', terms: rng.chance(0.3) ? times(rng.between(1, 3), literal) : [] });
  const scope = (depth: number): Step[] => [
    levels('push'),
    ...times(rng.between(1, Math.ceil(balance * 0.8)), assert),
    ...(rng.chance(0.85) ? [check()] : []),
    ...(depth > 0 && rng.chance(0.5) ? scope(depth - 1) : []),
    levels('pop'),
    ...(rng.chance(0.3) ? [check()] : []),
    ...(rng.chance(0.2) ? [assert()] : []),
  ];
  const base = times(rng.between(0, Math.ceil(balance / 2)), assert);
  return [...base, ...times(rng.between(2, 4), () => scope(2)).flat(), check()];
}

export interface PrintedSession {
  readonly text: string;
  /** For each check, the assertions and assumptions in force. */
  readonly queries: readonly (readonly Term[])[];
}

/** Names are declared at the level that first needs them, and again after it is popped. */
export function printSession(steps: readonly Step[], afterCheck: readonly string[] = []): PrintedSession {
  const lines = printHeader(steps.flatMap(({ terms }) => terms));
  const stack: { declared: Declaration[]; asserted: Term[] }[] = [{ declared: [], asserted: [] }];
  const queries: Term[][] = [];
  let proxies = 0;
  // SMT-LIB takes only names and their negations as assumptions.
  const proxy = (assumption: Term): string => {
    const negated = assumption.op === 'not';
    const name = `assume${proxies++}`;
    lines.push(`(declare-const ${name} Bool)`);
    lines.push(`(assert (= ${name} ${printTerm(negated ? assumption.args[0] : assumption)}))`);
    return negated ? `(not ${name})` : name;
  };
  for (const step of steps) {
    const top = stack[stack.length - 1];
    for (const declaration of declarationsOf(step.terms)) {
      if (stack.some(({ declared }) => declared.includes(declaration))) continue;
      top.declared.push(declaration);
      lines.push(printDeclaration(declaration));
    }
    if (step.kind === 'push') {
      stack.push(...times(step.levels, () => ({ declared: [], asserted: [] })));
      lines.push(`(push ${step.levels})`);
    } else if (step.kind === 'pop') {
      const levels = Math.min(step.levels, stack.length - 1);
      stack.length -= levels;
      lines.push(`(pop ${levels})`);
    } else if (step.kind === 'assert') {
      top.asserted.push(...step.terms);
      lines.push(...step.terms.map(printAssertion));
    } else {
      const assumptions = step.terms.map(proxy);
      lines.push(assumptions.length > 0 ? `(check-sat-assuming (${assumptions.join(' ')}))` : '(check-sat)');
      lines.push(...afterCheck);
      queries.push([...stack.flatMap(({ asserted }) => asserted), ...step.terms]);
    }
  }
  return { text: `${lines.join('\n')}\n`, queries };
}
