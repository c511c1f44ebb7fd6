// check-sat and its relatives.
import { incomplete, type Reason } from '../../term/budget.js';
import { reachedSorts } from '../../term/sort-family.js';
import { subterms } from '../../term/traverse.js';
import { monomorphise } from '../polymorphism/monomorphise.js';
import type { Expression, List } from '../syntax/expression.js';
import { itemsOf } from '../typing/shapes.js';
import { certifyAnswer, setsAreFinite } from './certificates.js';
import type { Assumption } from './checker.js';
import type { ScriptContext } from './context.js';
import { model } from './model-queries.js';
import { readList } from './operands.js';

/** Of the rules for quantifiers, only those of solving use that a set has a size. These statistics count them. */
const USES_OF_SIZE = ['instances-by-solving', 'set-part'];

/** Runs a command of the journal again. */
export type Rerun = (command: List) => unknown;

/** The assumptions as written, or `undefined` if the command is no check. */
export function assumptionsOf(command: Expression): readonly Expression[] | undefined {
  const head = command.kind === 'list' ? command.items.at(0) : undefined;
  switch (head?.kind === 'symbol' && head.text) {
    case 'check-sat':
      return itemsOf(command, '(check-sat)').slice(1);
    case 'check-sat-assuming':
      return readList(itemsOf(command, '(check-sat-assuming (TERM ...))', 2, 2)[1], 'a list of formulas');
    case 'check-sat-using':
      // A tactic only tunes z3's search.
      itemsOf(command, '(check-sat-using TACTIC)', 2);
      return [];
    default:
      return undefined;
  }
}

export function readAssumptions(context: ScriptContext, sources: readonly Expression[]): Assumption[] {
  const { environment, store } = context.state;
  const read = (source: Expression): Assumption => ({ source, formula: environment.term(source, store.sorts.bool) });
  return environment.transaction(() => sources.map(read));
}

/** Asserts the instances of polymorphic assertions that a check needs, and that no earlier one has asserted. */
export function assertInstances({ state }: ScriptContext, assumptions: readonly Assumption[]): void {
  const { environment, stack } = state;
  if (!environment.polymorphism.hasReadAxiom) return;
  const axioms = stack.assertions.flatMap(({ generic }) => generic ?? []);
  const written = [...stack.assertions.filter(({ isInstance }) => !isInstance), ...assumptions];
  const instances = monomorphise(
    environment.polymorphism.instances,
    axioms,
    written.map(({ formula }) => formula),
  );
  for (const { formula, isInstance } of stack.assertions) if (isInstance) instances.delete(formula);
  for (const formula of instances)
    state.assert({ formula, name: undefined, text: undefined, global: false, isInstance: true });
}

/** Why the last answer, though right for the formulas that the solver was given, may be wrong for the script. */
function objection({ state: { checker, environment, rejections, stack } }: ScriptContext): Reason | undefined {
  if (checker.status === 'sat') {
    const isPolymorphic = environment.polymorphism.hasReadAxiom && stack.assertions.some(({ generic }) => generic);
    return isPolymorphic
      ? incomplete('a polymorphic assertion may fail at a sort that was not tried')
      : rejections.doubt;
  }
  if (checker.status !== 'unsat' || environment.dialect.reading !== 'arrays-as-sets') return undefined;
  // Without binders, an infinite set in a model can be cut down to a large finite one.
  const hasBinder = [...stack.assertions, ...checker.assumptions].some(({ formula }) => formula.hasBound);
  return hasBinder ? incomplete('set-has-size on arrays with quantifiers; no model has finite sets') : undefined;
}

/** An objection to the last answer, if it was given for finite sets and a quantifier may tell z3's from those. */
export function finiteSetsObjection({ state: { checker, environment, stack } }: ScriptContext): Reason | undefined {
  const { dialect } = environment;
  if (dialect.reading !== 'as-written' || setsAreFinite(dialect) || checker.status === 'unknown') return undefined;
  if (checker.status === 'unsat' && !USES_OF_SIZE.some((name) => stack.statistics().has(name))) return undefined;
  const formulas = [...stack.assertions, ...checker.assumptions].map(({ formula }) => formula);
  if (!formulas.some(({ hasBound }) => hasBound)) return undefined;
  const terms = [...subterms(formulas)].filter(({ op }) => checker.status === 'unsat' || op === 'bound');
  const sorts = new Set(terms.map(({ sort }) => sort));
  const hasSets = [...sorts].some((sort) => [...reachedSorts(sort)].some(({ kind }) => kind === 'Set'));
  return hasSets ? incomplete('z3 lets a set be infinite, and that may matter to a quantifier here') : undefined;
}

/** Finite sets are faster, and an answer with them mostly stands for z3's sets too. So they are tried first. */
function decide(context: ScriptContext, assumptions: readonly Assumption[], rerun: Rerun): void {
  context.host.beforeCheck?.();
  const budget = context.budget();
  context.state.checker.check(assumptions, budget);
  const doubt = finiteSetsObjection(context);
  if (doubt) {
    context.state.checker.withdraw(doubt);
    context.state.environment.dialect.usedInfiniteSet = true;
  }
  if (context.state.checker.reason?.kind === 'incomplete') {
    const sources = assumptions.map(({ source }) => source);
    const again = context.readAgain(rerun, () => readAssumptions(context, sources));
    if (again) context.state.checker.check(again.result, budget);
  }
  const reason = objection(context);
  if (reason) context.state.checker.withdraw(reason);
  context.checks++;
  certifyAnswer(context, budget);
}

function warnAbout(context: ScriptContext, status: string): void {
  const { checker, expectedStatus = 'unknown', rejections } = context.state;
  if (checker.reason?.kind === 'memout') context.warn(checker.reason.detail);
  if (status === 'sat' && rejections.warning) context.warn(rejections.warning);
  if (status !== expectedStatus && status !== 'unknown' && expectedStatus !== 'unknown') {
    context.warn(`the answer is ${status}, but the script's :status says ${expectedStatus}`);
  }
}

/** Gives the response. */
export function check(context: ScriptContext, command: List, assumptions: readonly Assumption[], rerun: Rerun): string {
  const start = Date.now();
  decide(context, assumptions, rerun);
  const { state } = context;
  const status = state.checker.status!;
  context.checkMilliseconds += Date.now() - start;
  warnAbout(context, status);
  state.expectedStatus = undefined;
  if (status === 'unknown' && context.options.peer === 'z3' && Date.now() >= context.deadline) {
    context.exited = true;
    return 'timeout';
  }
  if (status !== 'sat' || !state.settings.dumpsModels) return status;
  // The answer must not be lost if the model is too large to print.
  state.settings.regular.write(status);
  return model(context, command);
}
