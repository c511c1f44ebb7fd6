import { prove } from '../../tableau/prove.js';
import { TableauBackend } from '../../tableau/tableau-backend.js';
import type { Term } from '../../term/term.js';
import { reasonFor } from '../script/checker.js';
import { COMMANDS, execute } from '../script/commands.js';
import { Context } from '../script/context.js';
import type { Host, ScriptOptions } from '../script/host.js';
import { readList } from '../script/operands.js';
import type { Expression } from '../syntax/expression.js';
import { Reader } from '../syntax/reader.js';
import { ScriptError } from '../syntax/script-error.js';
import { itemsOf } from '../typing/shapes.js';
import type { Answer } from './print-tableau.js';

export type ProveOptions = Pick<ScriptOptions, 'timeLimit' | 'timeLimitPerCheck'> & Pick<Host, 'watch'>;

/**
 * Runs a script that is given in pieces, and gives the answer to each check as soon as it has been read.
 * A faulty command gives an error and has no effect. Other responses are left out.
 */
export function* proveScript(
  pieces: Iterable<string>,
  options: ProveOptions = {},
): Generator<Answer | ScriptError, void> {
  const host: Host = { ...options, open: () => () => undefined };
  const context = new Context(host, { ...options, engine: (store) => new TableauBackend(store) });
  const reader = new Reader();
  function* drain(): Generator<Answer | ScriptError, void> {
    for (let next = reader.next(); next !== undefined && !context.exited; next = reader.next()) {
      const outcome = next instanceof ScriptError ? next : attempt(context, next);
      if (outcome) yield outcome;
    }
  }
  for (const piece of pieces) {
    reader.write(piece);
    yield* drain();
    if (context.exited) return;
  }
  reader.end();
  yield* drain();
}

function attempt(context: Context, command: Expression): Answer | ScriptError | undefined {
  const { environment, store } = context.state;
  const head = command.kind === 'list' ? command.items.at(0) : undefined;
  const name = head?.kind === 'symbol' ? head.text : '';
  try {
    if (name === 'check-sat') {
      itemsOf(command, '(check-sat)', 1, 1);
      return answer(context, []);
    }
    if (name === 'check-sat-assuming') {
      const sources = readList(itemsOf(command, '(check-sat-assuming (TERM ...))', 2, 2)[1], 'a list of formulas');
      return answer(
        context,
        environment.transaction(() => sources.map((at) => environment.term(at, store.sorts.bool))),
      );
    }
    if (!(name.startsWith('get-') && COMMANDS.has(name))) execute(context, command);
    return undefined;
  } catch (error) {
    return error instanceof ScriptError ? error : new ScriptError(command, reasonFor(error).detail);
  }
}

function answer(context: Context, assumptions: readonly Term[]): Answer {
  const { store, stack } = context.state;
  try {
    return prove(store, [...stack.assertions.map(({ formula }) => formula), ...assumptions], context.budget());
  } catch (error) {
    return { status: 'unknown', reason: reasonFor(error).detail };
  }
}
