import { spawnSync } from 'node:child_process';
import { setImmediate } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { times } from '../random/rng.js';
import { arithmeticSentence, scriptOf } from '../random/sentences.js';
import { run } from '../support/run.js';

const COUNT = Number(process.env.SENTENCES ?? 100);
const LIMIT_MS = 5000;

/** z3's default strategy leaves some sentences open that `qsat` decides. */
function z3(scripts: readonly string[]): string[] {
  const check = '(check-sat-using (or-else (try-for (then simplify qsat) 300) (try-for smt 300) skip))';
  const input = scripts.map((script) => script.replace('(check-sat)', check)).join('(reset)\n');
  const { error, stdout } = spawnSync('z3', ['-in'], { input, encoding: 'utf8' });
  if (error) throw new Error('z3 did not run; docs/internals/testing.md lists what to install', { cause: error });
  return stdout.trim().split('\n');
}

test.each(['integers', 'reals'] as const)(
  'random sentences over the %s get the answers of z3',
  { timeout: 3000 * COUNT },
  async (numbers) => {
    const scripts = times(COUNT, (seed) => scriptOf(arithmeticSentence(seed, numbers), seed % 2 === 0));
    const theirs = z3(scripts);
    expect(theirs).toHaveLength(COUNT);
    const isAnswer = (line: string) => line === 'sat' || line === 'unsat';
    const failures: string[] = [];
    for (const [i, script] of scripts.entries()) {
      // The runner gives up on a worker that is silent for a minute.
      await setImmediate();
      const ours = run(script, { timeLimitPerCheck: LIMIT_MS }).join();
      if (!isAnswer(ours) || (isAnswer(theirs[i]) && theirs[i] !== ours)) failures.push(script);
    }
    expect(failures).toEqual([]);
    expect(theirs.filter(isAnswer).length).toBeGreaterThan(0.9 * COUNT);
  },
);
