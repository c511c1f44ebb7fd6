// Runs a unification problem or a {log} goal.
import { answersTo } from '../../setlog/answers.js';
import { readProgram } from '../../setlog/program.js';
import { ScriptError } from '../../smtlib/syntax/script-error.js';
import type { Answer } from '../../unify/answer.js';
import type { Stream } from '../../unify/stream.js';
import { unifiers } from '../../unify/unify.js';
import { counted, type Job, type Send } from '../protocol.js';

type Query = Exclude<Job, { language: 'smtlib' }>;

const LIMITS = { limit: 200 };

function search(job: Query): Stream<Answer> {
  if (job.language === 'unify') return unifiers(job.text, job.theory, LIMITS);
  const program = readProgram({ name: 'program', text: job.text }, () => {
    throw new Error('the playground has no files; paste the text in');
  });
  return answersTo(job.goal, program, { ground: job.ground }, LIMITS);
}

/** Gives a summary. */
export function listAnswers(job: Query, send: Send): string {
  let count = 0;
  try {
    const answers = search(job);
    for (const { text } of answers) {
      count++;
      send({ kind: 'output', text });
    }
    if (count === 0) send({ kind: 'output', text: answers.incomplete ? 'unknown' : 'no' });
    const found = counted(count, job.language === 'unify' ? 'unifier' : 'answer');
    return answers.incomplete ? `${found}; there may be more, as ${answers.incomplete}` : found;
  } catch (error) {
    if (!(error instanceof ScriptError)) throw error;
    const { line, column, message, place } = error;
    send({ kind: 'fault', fault: { source: place.startsWith('goal:') ? 'goal' : 'text', line, column, message } });
    return count > 0 ? counted(count, 'answer') : '';
  }
}
