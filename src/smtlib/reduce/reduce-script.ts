import { obstacle } from '../../reduction/fragment.js';
import type { Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import { PrintLimit } from '../printer.js';
import { COMMANDS, execute } from '../script/commands.js';
import { Context } from '../script/context.js';
import { readList } from '../script/operands.js';
import type { Expression } from '../syntax/expression.js';
import { Reader } from '../syntax/reader.js';
import { ScriptError } from '../syntax/script-error.js';
import { itemsOf } from '../typing/shapes.js';
import { printReduction } from './print-reduction.js';

/**
 * Turns a script, given in pieces, into the lines of one that has the same answer to each check.
 * The first `ScriptError` ends it, since going on without a command would describe another problem.
 */
export function* reduceScript(pieces: Iterable<string>): Generator<string, void> {
  const context = new Context({ open: () => () => undefined }, {});
  let checks = 0;
  for (const command of commandsIn(pieces)) {
    const assumptions = runUnlessCheck(context, command);
    if (context.exited) return;
    if (!assumptions) continue;
    if (checks++ > 0) yield '(reset)';
    try {
      yield* printReduction([...context.state.stack.assertions.map(({ formula }) => formula), ...assumptions]);
    } catch (error) {
      throw error instanceof PrintLimit ? new ScriptError(command, `${error.message}; assert smaller formulas`) : error;
    }
  }
}

function* commandsIn(pieces: Iterable<string>): Generator<Expression, void> {
  const reader = new Reader();
  function* drain(): Generator<Expression, void> {
    for (let next = reader.next(); next !== undefined; next = reader.next()) {
      if (next instanceof ScriptError) throw next;
      yield next;
    }
  }
  for (const piece of pieces) {
    reader.write(piece);
    yield* drain();
  }
  reader.end();
  yield* drain();
}

/** Gives the assumptions of a check. Queries are skipped, since nothing has been solved. */
function runUnlessCheck(context: Context, command: Expression): Term[] | undefined {
  const { environment, store, stack } = context.state;
  const head = command.kind === 'list' ? command.items.at(0) : undefined;
  const name = head?.kind === 'symbol' ? head.text : '';
  if (name === 'check-sat') {
    itemsOf(command, '(check-sat)', 1, 1);
    return [];
  }
  if (name === 'check-sat-assuming') {
    const [, list] = itemsOf(command, '(check-sat-assuming (TERM ...))', 2, 2);
    return readList(list, 'a list of formulas').map((at) => admit(environment.term(at, store.sorts.bool), at));
  }
  const before = stack.assertions.length;
  if (!(name.startsWith('get-') && COMMANDS.has(name))) execute(context, command);
  for (const { formula } of stack.assertions.slice(before)) admit(formula, command);
  return undefined;
}

function admit(formula: Term, at: Expression): Term {
  for (const term of subterms([formula])) {
    const what = obstacle(term);
    if (what) throw new ScriptError(at, `the reduction does not cover ${what}; use only MLSS over the sort Set`);
  }
  return formula;
}
