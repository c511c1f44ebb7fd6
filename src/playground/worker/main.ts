// The worker's program. It runs one job at a time; the page stops a job by ending the worker.
import { reasonFor } from '../../smtlib/script/checker.js';
import type { Job, Report } from '../protocol.js';
import { runJob } from './job.js';

const send = (report: Report): void => self.postMessage(report);

self.onmessage = ({ data }: MessageEvent<Job>) => {
  try {
    runJob(data, send);
  } catch (error) {
    send({ kind: 'done', summary: `Failed: ${reasonFor(error).detail}` });
  }
};
