import { GaveUp } from '../../term/budget.js';
import type { Term } from '../../term/term.js';
import { isPar } from '../polymorphism/polymorphism.js';
import { PrintLimit } from '../printer.js';
import { excerpt, showExpression, type Expression, type List } from '../syntax/expression.js';
import { Refusal, ScriptError } from '../syntax/script-error.js';
import type { Environment } from '../typing/environment.js';
import { missingFeature } from '../typing/missing-features.js';
import { itemsOf } from '../typing/shapes.js';
import { nearest } from '../typing/suggest.js';
import { UnknownName } from '../typing/unknown-name.js';
import { proof } from './certificates.js';
import { reasonFor, type Assumption } from './checker.js';
import { assertInstances, assumptionsOf, check, readAssumptions } from './checks.js';
import type { ScriptContext } from './context.js';
import * as modelQuery from './model-queries.js';
import { quote, readAtom, readKeyword, readNumeral, readString } from './operands.js';
import * as query from './queries.js';
import type { Settings } from './settings.js';

const MAX_LEVELS = 100_000;
const UNSUPPORTED = 'unsupported';

/** Gives the response, if the command has one. It throws before it changes anything. */
type Command = (context: ScriptContext, command: List) => string | void;

/** A command written as `form`, with from `min` to `max` operands. */
function shaped(form: string, min: number, max: number, run: Command): Command {
  return (context, command) => {
    itemsOf(command, form, min + 1, max + 1);
    return run(context, command);
  };
}

/** Reads terms or sorts. It may be by failing that they show how the script's sets are to be read. */
function read<T>(context: ScriptContext, action: () => T): T {
  const { store } = context.state;
  const { size } = store;
  try {
    return action();
  } catch (error) {
    store.truncate(size);
    const mayHelp = error instanceof ScriptError && !(error instanceof UnknownName);
    const again = mayHelp ? context.readAgain((command) => dispatch(context, command), action) : undefined;
    if (!again) throw error;
    return again.result;
  }
}

/** A command that is run again if the script's sets turn out to be z3's. */
function journalled(run: Command, isGlobal: (settings: Settings) => boolean): Command {
  return (context, command) => {
    read(context, () => run(context, command));
    const { state } = context;
    if (state.environment.dialect.usedSetPrefix) state.journal = undefined;
    state.journal?.record(command, isGlobal(state.settings));
  };
}

/** The environment checks the form of these itself. A recursive definition gives axioms. */
function declaration(declare: (environment: Environment, command: List) => Term[] | void): Command {
  const run: Command = ({ state }, command) => {
    for (const formula of declare(state.environment, command) ?? []) {
      state.assert({ formula, name: undefined, text: undefined, global: state.settings.globalDeclarations });
    }
  };
  return journalled(run, (settings) => settings.globalDeclarations);
}

function assert({ state }: ScriptContext, { items: [, source] }: List): void {
  const generic = isPar(source) ? state.environment.polymorphism.axiom(source) : undefined;
  const formula = generic ? state.store.true : state.environment.term(source, state.store.sorts.bool);
  const text = state.settings.keepsAssertionText ? showExpression(source) : undefined;
  state.assert({ formula, name: state.environment.topNames(source).at(0), text, global: false, generic });
}

/** What reads the declaration of a function. */
const readerOf = (environment: Environment, { items }: List): Pick<Environment, 'declareFun' | 'defineFun'> =>
  isPar(items.at(2)) ? environment.polymorphism : environment;

const levels = ({ items }: List): number => (items.length > 1 ? readNumeral(items[1]) : 1);

function push({ state }: ScriptContext, command: List): void {
  const count = levels(command);
  if (state.stack.depth + count > MAX_LEVELS) {
    throw new ScriptError(command, `this would pass the limit of ${MAX_LEVELS} levels; push fewer`);
  }
  for (let i = 0; i < count; i++) state.push();
}

function pop({ state }: ScriptContext, command: List): void {
  const count = levels(command);
  const { depth } = state.stack;
  if (count > depth) {
    const open = depth === 0 ? 'no level is' : depth === 1 ? 'only 1 level is' : `only ${depth} levels are`;
    throw new ScriptError(command, `${open} pushed; match each pop with an earlier push`);
  }
  for (let i = 0; i < count; i++) state.pop();
}

/** The command must be a check. */
export function assumptionsIn(context: ScriptContext, command: Expression): Assumption[] {
  const sources = assumptionsOf(command)!;
  const assumptions = read(context, () => readAssumptions(context, sources));
  assertInstances(context, assumptions);
  return assumptions;
}

const checkSat: Command = (context, command) =>
  check(context, command, assumptionsIn(context, command), (earlier) => dispatch(context, earlier));

const getProof: Command = (context, command) => (context.host.certifier ? proof(context, command) : UNSUPPORTED);

function setInfo({ state }: ScriptContext, command: List): void {
  if (readKeyword(command.items[1]).text !== ':status') return;
  const value = command.items.at(2);
  if (!value || value.kind === 'list' || !/^(?:sat|unsat|unknown)$/.test(value.text)) {
    throw new ScriptError(value ?? command, 'this is not a status; write sat, unsat or unknown');
  }
  state.expectedStatus = value.text;
}

function setOption({ state }: ScriptContext, { items }: List): string | void {
  if (!state.settings.set(readKeyword(items[1]), items.at(2))) return UNSUPPORTED;
  state.applySettings();
}

function setLogic({ options, state }: ScriptContext, { items }: List): void {
  const { text } = readAtom(items[1], 'symbol', 'the name of a logic, such as ALL');
  state.environment.setLogic(options.forcedLogic ?? text);
}

function echo({ options, state }: ScriptContext, { items }: List): string {
  const text = readString(items[1]);
  return options.peer === 'z3' && !state.settings.isCompliant ? text : quote(text);
}

const getOption: Command = ({ state }, { items }) => state.settings.get(readKeyword(items[1]).text) ?? UNSUPPORTED;

const getInfo: Command = (context, { items }) => query.info(context, readKeyword(items[1]).text) ?? UNSUPPORTED;

export const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  [
    'assert',
    shaped(
      '(assert TERM)',
      1,
      1,
      journalled(assert, () => false),
    ),
  ],
  ['push', shaped('(push LEVELS)', 0, 1, push)],
  ['pop', shaped('(pop LEVELS)', 0, 1, pop)],
  ['check-sat', checkSat],
  ['check-sat-assuming', checkSat],
  ['check-sat-using', checkSat],
  ['declare-const', declaration((environment, command) => environment.declareConst(command))],
  ['declare-fun', declaration((environment, command) => readerOf(environment, command).declareFun(command))],
  ['declare-sort', declaration((environment, command) => environment.declareSort(command))],
  ['declare-datatype', declaration((environment, command) => environment.declareDatatype(command))],
  ['declare-datatypes', declaration((environment, command) => environment.declareDatatypes(command))],
  ['define-const', declaration((environment, command) => environment.defineConst(command))],
  ['define-fun', declaration((environment, command) => readerOf(environment, command).defineFun(command))],
  ['define-fun-rec', declaration((environment, command) => environment.defineFunRec(command))],
  ['define-funs-rec', declaration((environment, command) => environment.defineFunsRec(command))],
  ['define-sort', declaration((environment, command) => environment.defineSort(command))],
  ['get-assertions', shaped('(get-assertions)', 0, 0, query.assertions)],
  ['get-assignment', shaped('(get-assignment)', 0, 0, modelQuery.assignment)],
  ['get-model', shaped('(get-model)', 0, 0, modelQuery.model)],
  ['get-value', shaped('(get-value (TERM ...))', 1, 1, modelQuery.values)],
  ['eval', shaped('(eval TERM)', 1, Infinity, modelQuery.value)],
  ['labels', shaped('(labels)', 0, 0, modelQuery.labels)],
  ['get-model-domain-elements', shaped('(get-model-domain-elements SORT)', 1, 1, modelQuery.domainElements)],
  ['get-unsat-core', shaped('(get-unsat-core)', 0, 0, query.unsatCore)],
  ['get-unsat-assumptions', shaped('(get-unsat-assumptions)', 0, 0, query.unsatAssumptions)],
  ['get-proof', shaped('(get-proof)', 0, 0, getProof)],
  ['get-info', shaped('(get-info KEYWORD)', 1, 1, getInfo)],
  ['get-option', shaped('(get-option KEYWORD)', 1, 1, getOption)],
  ['set-info', shaped('(set-info KEYWORD VALUE)', 1, 2, setInfo)],
  ['set-option', shaped('(set-option KEYWORD VALUE)', 1, 2, setOption)],
  [
    'set-logic',
    shaped(
      '(set-logic NAME)',
      1,
      1,
      journalled(setLogic, () => true),
    ),
  ],
  ['echo', shaped('(echo STRING)', 1, 1, echo)],
  ['reset', shaped('(reset)', 0, 0, (context) => context.reset())],
  ['reset-assertions', shaped('(reset-assertions)', 0, 0, ({ state }) => state.resetAssertions())],
  ['exit', shaped('(exit)', 0, 0, (context) => void (context.exited = true))],
]);

/** Whether the command only asks about the script or its last check. */
export function isQuery(command: Expression): boolean {
  const head = command.kind === 'list' ? command.items.at(0) : undefined;
  return head?.kind === 'symbol' && /^(?:get-|eval$|labels$)/.test(head.text) && COMMANDS.has(head.text);
}

/** Gives the response, if there is one. Whatever goes wrong is thrown as a `ScriptError`. */
export function execute(context: ScriptContext, command: Expression): string | void {
  try {
    context.commandBudget = context.scriptBudget();
    const response = dispatch(context, command);
    context.commandBudget = undefined;
    return response;
  } catch (error) {
    context.commandBudget = undefined;
    throw context.reject(command, explain(error, command));
  }
}

function explain(error: unknown, command: Expression): ScriptError {
  if (error instanceof ScriptError) return error;
  if (error instanceof PrintLimit) return new ScriptError(command, `${error.message}; ask for less with get-value`);
  const { detail, kind } = reasonFor(error);
  if (!isQuery(command)) return new Refusal(command, detail, 'this command has no effect', kind);
  return new ScriptError(command, error instanceof GaveUp ? `this cannot be evaluated: ${detail}` : detail);
}

export function dispatch(context: ScriptContext, command: Expression): string | void {
  if (command.kind !== 'list') {
    throw new ScriptError(command, `${excerpt(command)} is not a command; write commands in parentheses`);
  }
  const head = command.items.at(0);
  if (head?.kind !== 'symbol') {
    throw new ScriptError(command, `${excerpt(command)} is not a command; start it with a name such as assert`);
  }
  const run = COMMANDS.get(head.text);
  context.state.environment.budget = context.commandBudget;
  if (run) return run(context, command);
  const refusal = missingFeature(head, 'command', head.text, head.text);
  if (refusal) throw refusal;
  const guess = nearest(head.text, COMMANDS.keys());
  const advice = guess ? `did you mean ${guess}?` : 'use an SMT-LIB 2.6 command, such as assert';
  throw new ScriptError(head, `unknown command ${excerpt(head)}; ${advice}`);
}
