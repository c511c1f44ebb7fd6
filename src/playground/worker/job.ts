import { counted, type Job, type Send } from '../protocol.js';
import { listAnswers } from './answers.js';
import { runScript } from './script.js';

/** More than these would freeze the page, and its Stop button. */
const MAX_REPORTS = { output: 2000, fault: 100 };
const MAX_CHARACTERS = 1_000_000;

/** The last report is `done`. */
export function runJob(job: Job, send: Send): void {
  const counts = { output: 0, fault: 0 };
  let characters = 0;
  let isCut = false;
  const sendSome: Send = (report) => {
    if (report.kind === 'output') characters += report.text.length;
    if (report.kind !== 'output' && report.kind !== 'fault') send(report);
    else if (++counts[report.kind] > MAX_REPORTS[report.kind]) isCut = true;
    else if (report.kind === 'output' && characters > MAX_CHARACTERS) isCut = true;
    else send(report);
  };
  const summary = job.language === 'smtlib' ? runScript(job.text, sendSome) : listAnswers(job, sendSome);
  const remarks = [summary, counts.fault > 0 && counted(counts.fault, 'error'), isCut && 'not all output is shown'];
  send({ kind: 'done', summary: remarks.filter(Boolean).join('; ') });
}
