// Writes and checks the certificate of an `unsat`, whether or not the script asks for one.
import { Certifier } from '../../proof/certifier.js';
import { lastRefuted } from '../../smtlib/script/certificates.js';
import type { ScriptContext } from '../../smtlib/script/context.js';
import { GaveUp, incomplete, type Budget } from '../../term/budget.js';
import type { Detail } from '../protocol.js';

/** The page keeps the text of every explained check. */
const MAX_CHARACTERS = 5_000_000;

const isStep = (line: string): boolean => /^\(c\d/.test(line);

/** Unless the script has its checks recorded, this solves again. Throws `GaveUp` if it fails. */
export function certificateOf(context: ScriptContext, budget: Budget): Detail {
  let text = '';
  let steps = 0;
  const write = (line: string): void => {
    text += `${line}\n`;
    if (isStep(line)) steps++;
    if (text.length > MAX_CHARACTERS) throw new GaveUp(incomplete('it is too long for the page; syllog can write it'));
  };
  const request = { ...lastRefuted(context), verifies: true, write };
  const verdict = new Certifier(context.state.store).certify(request, budget) ?? 'valid';
  return { kind: 'certificate', check: request.check, verdict, steps, text };
}
