import type { Term } from '../../term/term.js';
import { excerpt, showExpression, type Expression, type List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import type { Environment } from '../typing/environment.js';
import { itemsOf } from '../typing/shapes.js';
import { nearest } from '../typing/suggest.js';
import type { Assumption } from './checker.js';
import type { Context } from './context.js';
import { quote, readAtom, readKeyword, readList, readNumeral, readString } from './operands.js';
import * as query from './queries.js';
import type { Settings } from './settings.js';

const MAX_LEVELS = 100_000;
const UNSUPPORTED = 'unsupported';

/** Gives the response, if the command has one. It throws before it changes anything. */
type Command = (context: Context, command: List) => string | void;

/** A command written as `form`, with from `min` to `max` operands. */
function shaped(form: string, min: number, max: number, run: Command): Command {
  return (context, command) => {
    itemsOf(command, form, min + 1, max + 1);
    return run(context, command);
  };
}

const withSetsAsArrays = <T>(context: Context, action: () => T): { result: T } | undefined =>
  context.withSetsAsArrays((command) => execute(context, command), action);

/** A command that is run again if the script's sets turn out to be z3's. It may be what shows that, by failing. */
function journalled(run: Command, isGlobal: (settings: Settings) => boolean): Command {
  return (context, command) => {
    const { state } = context;
    try {
      run(context, command);
    } catch (error) {
      if (error instanceof ScriptError && withSetsAsArrays(context, () => run(context, command))) return;
      throw error;
    }
    if (state.environment.hasFiniteSets) state.journal = undefined;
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

function assert({ state }: Context, { items: [, source] }: List): void {
  const formula = state.environment.term(source, state.store.sorts.bool);
  const text = state.settings.keepsAssertionText ? showExpression(source) : undefined;
  state.assert({ formula, name: state.environment.topNames(source).at(0), text, global: false });
}

const levels = ({ items }: List): number => (items.length > 1 ? readNumeral(items[1]) : 1);

function push({ state }: Context, command: List): void {
  const count = levels(command);
  if (state.stack.depth + count > MAX_LEVELS) {
    throw new ScriptError(command, `this would pass the limit of ${MAX_LEVELS} levels; push fewer`);
  }
  for (let i = 0; i < count; i++) state.push();
}

function pop({ state }: Context, command: List): void {
  const count = levels(command);
  const { depth } = state.stack;
  if (count > depth) {
    const open = depth === 0 ? 'no level is' : depth === 1 ? 'only 1 level is' : `only ${depth} levels are`;
    throw new ScriptError(command, `${open} pushed; match each pop with an earlier push`);
  }
  for (let i = 0; i < count; i++) state.pop();
}

function readAssumptions({ state: { environment, store } }: Context, sources: readonly Expression[]): Assumption[] {
  const read = (source: Expression): Assumption => ({ source, formula: environment.term(source, store.sorts.bool) });
  return environment.transaction(() => sources.map(read));
}

/** Finite sets are faster, and either answer with them stands for z3's sets too. So they are tried first. */
function decide(context: Context, sources: readonly Expression[]): string {
  const assumptions = readAssumptions(context, sources);
  context.host.beforeCheck?.();
  const budget = context.budget();
  const status = context.state.checker.check(assumptions, budget);
  if (context.state.checker.reason?.kind !== 'incomplete') return status;
  const again = withSetsAsArrays(context, () => readAssumptions(context, sources));
  return again ? context.state.checker.check(again.result, budget) : status;
}

function check(context: Context, sources: readonly Expression[]): string {
  const start = Date.now();
  const status = decide(context, sources);
  const { state } = context;
  context.checks++;
  context.checkMilliseconds += Date.now() - start;
  if (state.checker.reason?.kind === 'memout') context.warn(state.checker.reason.detail);
  const expected = state.expectedStatus ?? 'unknown';
  if (status !== expected && status !== 'unknown' && expected !== 'unknown') {
    context.warn(`the answer is ${status}, but the script's :status says ${expected}`);
  }
  state.expectedStatus = undefined;
  return status;
}

const checkAssuming: Command = (context, { items }) => check(context, readList(items[1], 'a list of formulas'));

function setInfo({ state }: Context, command: List): void {
  if (readKeyword(command.items[1]).text !== ':status') return;
  const value = command.items.at(2);
  if (!value || value.kind === 'list' || !/^(?:sat|unsat|unknown)$/.test(value.text)) {
    throw new ScriptError(value ?? command, 'this is not a status; write sat, unsat or unknown');
  }
  state.expectedStatus = value.text;
}

function setOption({ state }: Context, { items }: List): string | void {
  if (!state.settings.set(readKeyword(items[1]), items.at(2))) return UNSUPPORTED;
  state.applySettings();
}

const setLogic: Command = ({ state }, { items }) =>
  state.environment.setLogic(readAtom(items[1], 'symbol', 'the name of a logic, such as ALL').text);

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
  ['check-sat', shaped('(check-sat)', 0, 0, (context) => check(context, []))],
  ['check-sat-assuming', shaped('(check-sat-assuming (TERM ...))', 1, 1, checkAssuming)],
  ['declare-const', declaration((environment, command) => environment.declareConst(command))],
  ['declare-fun', declaration((environment, command) => environment.declareFun(command))],
  ['declare-sort', declaration((environment, command) => environment.declareSort(command))],
  ['declare-datatype', declaration((environment, command) => environment.declareDatatype(command))],
  ['declare-datatypes', declaration((environment, command) => environment.declareDatatypes(command))],
  ['define-const', declaration((environment, command) => environment.defineConst(command))],
  ['define-fun', declaration((environment, command) => environment.defineFun(command))],
  ['define-fun-rec', declaration((environment, command) => environment.defineFunRec(command))],
  ['define-funs-rec', declaration((environment, command) => environment.defineFunsRec(command))],
  ['define-sort', declaration((environment, command) => environment.defineSort(command))],
  ['get-assertions', shaped('(get-assertions)', 0, 0, query.assertions)],
  ['get-assignment', shaped('(get-assignment)', 0, 0, query.assignment)],
  ['get-model', shaped('(get-model)', 0, 0, query.model)],
  ['get-value', shaped('(get-value (TERM ...))', 1, 1, query.values)],
  ['get-unsat-core', shaped('(get-unsat-core)', 0, 0, query.unsatCore)],
  ['get-unsat-assumptions', shaped('(get-unsat-assumptions)', 0, 0, query.unsatAssumptions)],
  ['get-proof', shaped('(get-proof)', 0, 0, () => UNSUPPORTED)],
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
  ['echo', shaped('(echo STRING)', 1, 1, (_, { items }) => quote(readString(items[1])))],
  ['reset', shaped('(reset)', 0, 0, (context) => context.reset())],
  ['reset-assertions', shaped('(reset-assertions)', 0, 0, ({ state }) => state.resetAssertions())],
  ['exit', shaped('(exit)', 0, 0, (context) => void (context.exited = true))],
]);

export function execute(context: Context, command: Expression): string | void {
  if (command.kind !== 'list') {
    throw new ScriptError(command, `${excerpt(command)} is not a command; write commands in parentheses`);
  }
  const head = command.items.at(0);
  if (head?.kind !== 'symbol') {
    throw new ScriptError(command, `${excerpt(command)} is not a command; start it with a name such as assert`);
  }
  const run = COMMANDS.get(head.text);
  if (run) return run(context, command);
  const guess = nearest(head.text, COMMANDS.keys());
  const advice = guess ? `did you mean ${guess}?` : 'use an SMT-LIB 2.6 command, such as assert';
  throw new ScriptError(head, `unknown command ${excerpt(head)}; ${advice}`);
}
