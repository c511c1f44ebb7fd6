// For the tools that do something else with each check than `check-sat` would.
import { isPar } from '../polymorphism/polymorphism.js';
import type { Expression } from '../syntax/expression.js';
import { Refusal, type ScriptError } from '../syntax/script-error.js';
import { assumptionsOf } from './checks.js';
import { CommandStream } from './command-stream.js';
import { execute, isQuery } from './commands.js';
import type { ScriptContext } from './context.js';

/** Gives each command, or the fault in it, before the next piece of the script is asked for. */
export function* commandsIn(
  context: ScriptContext,
  pieces: Iterable<string>,
): Generator<Expression | ScriptError, void> {
  const stream = new CommandStream(context);
  for (const piece of pieces) {
    yield* stream.read(piece);
    if (context.exited) return;
  }
  yield* stream.read(undefined);
}

/** Gives the assumptions of a check, as written. Queries are skipped, since nothing has been solved. */
export function runUnlessCheck(context: ScriptContext, command: Expression): readonly Expression[] | undefined {
  const assumptions = assumptionsOf(command);
  // Only a check asserts its instances, so these tools would leave it out.
  if (command.kind === 'list' && isPar(command.items.at(1))) {
    throw new Refusal(
      command,
      'only check-sat can use a polymorphic assertion',
      'assert it at the sorts that you need',
    );
  }
  if (!assumptions && !isQuery(command)) execute(context, command);
  return assumptions;
}
