// Node cannot open a pseudo-terminal, so this plays the prompt's part towards the built worker.
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { expect, it, onTestFinished } from 'vitest';
import type { Request } from '../../src/cli/prompt-messages.js';
import { pigeonhole } from '../smtlib/script/pigeonhole.js';

it('joins lines, forgets a cancelled command, and survives an interrupted check', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'syllog-'));
  const log = join(folder, 'log.txt');
  const interrupt = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker('./dist/prompt-worker.js', { workerData: { invocation: {}, interrupt } });
  onTestFinished(async () => {
    await worker.terminate();
    rmSync(folder, { recursive: true });
  });
  const send = async (request: Request) => {
    worker.postMessage(request);
    return (await once(worker, 'message'))[0];
  };
  const type = (text: string) => send({ kind: 'line', text });

  expect(await type('(set-option :regular-output-channel')).toEqual({ kind: 'ready', insideCommand: true });
  expect(await type(`"${log}")`)).toEqual({ kind: 'ready', insideCommand: false });
  await type('(assert (and false');
  expect(await send({ kind: 'discard' })).toEqual({ kind: 'ready', insideCommand: false });

  await type(`(push)${pigeonhole(20)}`);
  const pressing = setInterval(() => Atomics.store(interrupt, 0, 1), 10);
  await type('(check-sat)');
  clearInterval(pressing);
  Atomics.store(interrupt, 0, 0);

  await type('(get-info :reason-unknown)(pop)(check-sat)');
  expect(await send({ kind: 'end' })).toEqual({ kind: 'finished', status: 0 });
  expect(readFileSync(log, 'utf8')).toBe('unknown\n(:reason-unknown interrupted)\nsat\n');
});
