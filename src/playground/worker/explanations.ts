// What the page shows of a check beside its answer.
import { DiagramError, drawModel } from '../../diagram/diagram.js';
import { PrintLimit, printDefinition } from '../../smtlib/printer.js';
import { rowsOf } from '../../smtlib/prove/print-tableau.js';
import { reasonFor } from '../../smtlib/script/checker.js';
import type { ScriptContext } from '../../smtlib/script/context.js';
import type { State } from '../../smtlib/script/state.js';
import type { Position } from '../../smtlib/syntax/position.js';
import { prove } from '../../tableau/prove.js';
import { Budget } from '../../term/budget.js';
import type { Detail } from '../protocol.js';
import { certificateOf } from './certificate.js';
import { coreOf, type Origins } from './core.js';

/** For each explanation. The script did not ask for them, so they must not hold it up for long. */
const TIME_LIMIT_MS = 2000;
const MAX_ROWS = 3000;
const MAX_MODEL_CHARACTERS = 200_000;

const note = (text: string): Detail => ({ kind: 'note', text });

function attempt(what: string, explain: (budget: Budget) => Detail): Detail {
  try {
    return explain(new Budget(TIME_LIMIT_MS));
  } catch (error) {
    const isForUser = error instanceof DiagramError || error instanceof PrintLimit;
    return note(`No ${what}: ${isForUser ? error.message : reasonFor(error).detail}.`);
  }
}

function modelOf({ checker, environment }: State, check: Position, budget: Budget): Detail {
  const model = checker.model(check);
  const text = environment
    .declared()
    .map((symbol) => printDefinition(model, symbol, budget))
    .join('\n');
  if (text.length > MAX_MODEL_CHARACTERS) return note('The model is too long to show; ask for parts with get-value.');
  return text ? { kind: 'model', text } : note('The model is empty, as nothing is declared.');
}

function tableauOf({ store, stack, checker }: State, budget: Budget): Detail {
  const formulas = [...stack.assertions, ...checker.assumptions].map(({ formula }) => formula);
  const { status, root, abbreviations } = prove(store, formulas, budget);
  const rows = rowsOf(root);
  if (rows.length > MAX_ROWS) return note(`The tableau has ${rows.length} lines; syllog prove prints it.`);
  const legend = abbreviations.map(({ name, text }) => `${name} is ${text}`);
  if (status === 'sat') legend.push('The tableau has its own search, so this branch may describe another model.');
  return { kind: 'tableau', closed: status === 'unsat', rows, legend };
}

/** Call it straight after the check. */
export function* explanationsOf(context: ScriptContext, check: Position, origins: Origins): Generator<Detail, void> {
  const { state } = context;
  const { checker, environment } = state;
  if (checker.reason) {
    yield note(`Unknown: ${checker.reason.detail}.`);
    return;
  }
  if (checker.status === 'sat') {
    yield attempt('diagram', (budget) => ({
      kind: 'diagram',
      svg: drawModel(environment.declared(), checker.model(check), { budget }),
    }));
    yield attempt('model', (budget) => modelOf(state, check, budget));
  } else {
    yield attempt('core', (budget) => coreOf(state, check, origins, budget));
    yield attempt('certificate', (budget) => certificateOf(context, budget));
  }
  yield attempt('tableau', (budget) => tableauOf(state, budget));
}
