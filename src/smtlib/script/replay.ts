// For the tools that do something else with each check than `check-sat` would.
import type { Expression } from '../syntax/expression.js';
import { Reader } from '../syntax/reader.js';
import type { ScriptError } from '../syntax/script-error.js';
import { itemsOf } from '../typing/shapes.js';
import { COMMANDS, execute } from './commands.js';
import type { Context } from './context.js';
import { readList } from './operands.js';

/** Gives each command, or the fault in it, before the next piece of the script is asked for. */
export function* commandsIn(pieces: Iterable<string>): Generator<Expression | ScriptError, void> {
  const reader = new Reader();
  function* drain(): Generator<Expression | ScriptError, void> {
    for (let next = reader.next(); next !== undefined; next = reader.next()) yield next;
  }
  for (const piece of pieces) {
    reader.write(piece);
    yield* drain();
  }
  reader.end();
  yield* drain();
}

/** Gives the assumptions of a check, as written. Queries are skipped, since nothing has been solved. */
export function runUnlessCheck(context: Context, command: Expression): readonly Expression[] | undefined {
  const head = command.kind === 'list' ? command.items.at(0) : undefined;
  const name = head?.kind === 'symbol' ? head.text : '';
  if (name === 'check-sat') {
    itemsOf(command, '(check-sat)', 1, 1);
    return [];
  }
  if (name === 'check-sat-assuming')
    return readList(itemsOf(command, '(check-sat-assuming (TERM ...))', 2, 2)[1], 'a list of formulas');
  if (!(name.startsWith('get-') && COMMANDS.has(name))) execute(context, command);
  return undefined;
}
