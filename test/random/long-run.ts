// Long random runs by hand. See docs/internals/testing.md.
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { SelfCheck } from '../support/self-check.js';
import type { Term } from './ast.js';
import { hasCvc5, runCvc5 } from './cvc5.js';
import { judgeProblem, judgeSession, type Judgement, type Solve, type Status } from './judge.js';
import { printOptions, randomOptions } from './options.js';
import { printProblem } from './print.js';
import { times } from './rng.js';
import { generateSession, printSession, type Step } from './session.js';
import { shrinkProblem, shrinkSession } from './shrink.js';
import { checkedSolver, provingSolver, solver } from './solve.js';
import { SUITES, generateProblem, isTyped, type Knobs, type Suite } from './suites.js';

const USAGE = `usage: npx tsx test/random/long-run.ts SUITE COUNT [SEED] [options]
  SUITE           ${SUITES.join(', ')}; or all, where the seed picks one
  --self-check    try to refute every inference, and print a table of the rules
  --proofs        check the certificate of each unsat, and count those with trusted steps
  --vary          with either: draw the engine's options at random for half of the seeds
  --cvc5          compare with cvc5
  --engines=a,b   compare these engines
  --push-pop      compare incremental sessions with fresh runs
  --size=N        scale of a problem (3)
  --depth=N       depth of terms (1 to 3)
  --steps=N       values that enumeration may try against each unsat (200)
  --print         print the problems and solve nothing`;
const BATCH = 100;
/** Without a bound on the inferences of one rule in one problem, a few hard problems would take most of the time. */
const QUOTA = 300;
const SAVED_FAILURES = 5;

interface Settings {
  readonly suite: Suite | 'all';
  readonly count: number;
  readonly seed: number;
  readonly knobs: Knobs;
  readonly engines: readonly string[];
  readonly check: SelfCheck | undefined;
  /** By rule: the certificates in which it is trusted. */
  readonly trusted: Map<string, number> | undefined;
  readonly vary: boolean;
  readonly steps: number;
  readonly cvc5: boolean;
  readonly sessions: boolean;
  readonly print: boolean;
}

function readSettings(): Settings {
  const [flag, text] = [{ type: 'boolean' }, { type: 'string' }] as const;
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      'self-check': flag,
      proofs: flag,
      vary: flag,
      cvc5: flag,
      'push-pop': flag,
      print: flag,
      engines: text,
      size: text,
      depth: text,
      steps: text,
    },
  });
  const whole = (name: string, digits = ''): number => {
    if (!/^\d+$/.test(digits)) throw new Error(`${name} must be a whole number`);
    return Number(digits);
  };
  const suite = [...SUITES, 'all' as const].find((name) => name === positionals[0]);
  const { cvc5 = false, 'push-pop': sessions = false, print = false, vary = false } = values;
  const engines = (values.engines ?? 'auto').split(',');
  if (!suite) throw new Error('name a suite');
  for (const name of engines) solver(name);
  if (vary && !values['self-check'] && !values.proofs) throw new Error('--vary needs --self-check or --proofs');
  if (values['self-check'] && values.proofs) throw new Error('--self-check and --proofs do not combine');
  if (cvc5 && (suite === 'all' || !isTyped(suite))) throw new Error('cvc5 has no nested sets');
  if (cvc5 && sessions) throw new Error('--cvc5 and --push-pop do not combine');
  if (cvc5 && !hasCvc5()) throw new Error('cvc5 is not on the path');
  const depth = values.depth === undefined ? undefined : whole('--depth', values.depth);
  return {
    suite,
    count: whole('COUNT', positionals[1]),
    seed: whole('SEED', positionals[2] ?? '1'),
    knobs: { size: whole('--size', values.size ?? '3'), depth, portable: cvc5 },
    engines,
    check: values['self-check'] ? new SelfCheck({ quota: QUOTA }) : undefined,
    trusted: values.proofs ? new Map() : undefined,
    vary,
    steps: whole('--steps', values.steps ?? '200'),
    cvc5,
    sessions,
    print,
  };
}

const suiteAt = (suite: Suite | 'all', seed: number): Suite => (suite === 'all' ? SUITES[seed % SUITES.length] : suite);

/** Every suite gets both kinds of run. */
const optionsAt = ({ vary }: Settings, seed: number) =>
  vary && Math.floor(seed / SUITES.length) % 2 === 1 ? randomOptions(seed) : undefined;

function solverAt(settings: Settings, name: string, seed: number): Solve {
  const { trusted } = settings;
  if (trusted && name === 'auto') {
    const count = (warning: string): void => {
      for (const rule of /trusted \d+: (.*)/.exec(warning)?.[1].split(', ') ?? [])
        trusted.set(rule, (trusted.get(rule) ?? 0) + 1);
    };
    return provingSolver(count, optionsAt(settings, seed));
  }
  return settings.check && name === 'auto' ? checkedSolver(settings.check, optionsAt(settings, seed)) : solver(name);
}

/** Faults that start alike are taken to be one fault while shrinking. */
const kindOf = (fault?: string): string | undefined => fault?.replace(/\d+/g, '').slice(0, 24);

class LongRun {
  private readonly counts = { sat: 0, unsat: 0, unknown: 0, error: 0, differences: 0, confirmed: 0 };
  private readonly peer = { agrees: 0, 'has no answer': 0, 'is refuted by a model': 0 };
  private readonly started = Date.now();
  private folder: string | undefined;
  private failures = 0;

  constructor(private readonly settings: Settings) {}

  /** Whether every case passed. */
  run(): boolean {
    const { count, seed, sessions } = this.settings;
    let reported = this.started;
    for (let done = 0; done < count; done += BATCH) {
      if (Date.now() - reported > 5000) {
        reported = Date.now();
        console.error(this.summary(`${done}/${count}`));
      }
      const seeds = times(Math.min(BATCH, count - done), (i) => seed + done + i);
      if (sessions) for (const each of seeds) this.runSession(each);
      else this.runProblems(seeds);
    }
    if (this.settings.check) console.log(this.settings.check.report());
    for (const [rule, certificates] of this.settings.trusted ?? [])
      console.log(`${rule} is trusted in ${certificates}`);
    console.log(this.summary(`${count} cases from seed ${seed}`));
    return this.failures === 0;
  }

  private runProblems(seeds: readonly number[]): void {
    const { suite, knobs, cvc5 } = this.settings;
    const problems = seeds.map((seed) => generateProblem(suiteAt(suite, seed), seed, knobs));
    const answers = cvc5 ? runCvc5(problems.map(printProblem)) : [];
    problems.forEach((problem, i) => {
      const judgement = this.judgeProblem(seeds[i], problem, () => answers[i][0]);
      this.tally(judgement);
      if (cvc5 && !judgement.fault) this.tallyPeer(judgement.status, answers[i][0]);
      this.report(seeds[i], judgement.fault, printProblem, problem, () =>
        shrinkProblem(problem, (smaller) => {
          const { fault } = this.judgeProblem(seeds[i], smaller, () => runCvc5([printProblem(smaller)])[0][0]);
          return kindOf(fault) === kindOf(judgement.fault);
        }),
      );
    });
  }

  private judgeProblem(seed: number, problem: readonly Term[], askCvc5: () => string | undefined): Judgement {
    const { engines, steps, cvc5 } = this.settings;
    // One enumeration serves all the engines, since they must agree.
    const all = engines.map((name, i) =>
      named(name, judgeProblem(solverAt(this.settings, name, seed), problem, i === 0 ? steps : 0)),
    );
    const [first] = all;
    const faulty = all.find(({ fault }) => fault);
    if (faulty) return faulty;
    if (all.some(({ status }) => status !== first.status)) {
      const answers = all.map(({ status }, i) => `${engines[i]} says ${status}`);
      return { status: first.status, fault: `the engines differ: ${answers.join(', ')}` };
    }
    // A model that the oracle has confirmed outweighs cvc5.
    if (!cvc5 || (first.status === 'sat' && first.confirmed)) return first;
    const opposite = first.status === 'sat' ? 'unsat' : 'sat';
    if (askCvc5() !== opposite) return first;
    const proof = first.confirmed ? ' (exhaustive enumeration says unsat too)' : '';
    return { status: first.status, fault: `${first.status}, but cvc5 says ${opposite}${proof}` };
  }

  private runSession(seed: number): void {
    const { suite, knobs, engines, steps } = this.settings;
    const judge = (session: readonly Step[]): Judgement[] =>
      engines.flatMap((name) =>
        judgeSession(solverAt(this.settings, name, seed), session, steps).map((each) => named(name, each)),
      );
    const faultOf = (judgements: Judgement[]): string | undefined => judgements.find(({ fault }) => fault)?.fault;
    const session = generateSession(suiteAt(suite, seed), seed, knobs);
    const judgements = judge(session);
    for (const judgement of judgements) this.tally(judgement);
    const fault = faultOf(judgements);
    this.report(
      seed,
      fault,
      (each) => printSession(each).text,
      session,
      () => shrinkSession(session, (smaller) => kindOf(faultOf(judge(smaller))) === kindOf(fault)),
    );
  }

  private tally({ status, confirmed, fault }: Judgement): void {
    this.counts[status]++;
    if (confirmed) this.counts.confirmed++;
    if (fault && (status === 'sat' || status === 'unsat')) this.counts.differences++;
  }

  private tallyPeer(ours: Status, theirs: string | undefined): void {
    if (theirs === ours) this.peer.agrees++;
    else this.peer[theirs === 'sat' || theirs === 'unsat' ? 'is refuted by a model' : 'has no answer']++;
  }

  private report<T>(
    seed: number,
    fault: string | undefined,
    print: (item: T) => string,
    item: T,
    shrink: () => T,
  ): void {
    if (!fault) return;
    const options = optionsAt(this.settings, seed);
    const suite = suiteAt(this.settings.suite, seed);
    console.log(`${suite}, seed ${seed}${options ? ', random options' : ''}: ${fault.slice(0, 1000)}`);
    if (++this.failures > SAVED_FAILURES) return;
    this.folder ??= mkdtempSync(join(tmpdir(), 'syllog-'));
    const stem = join(this.folder, `${suite}-${seed}`);
    writeFileSync(`${stem}-original.smt2`, print(item));
    const setting = options ? `; Options: ${printOptions(options)}\n` : '';
    writeFileSync(`${stem}.smt2`, `${setting}; Before shrinking: ${fault.replace(/\s+/g, ' ')}\n${print(shrink())}`);
    console.log(`  shrunk to ${stem}.smt2`);
  }

  private summary(progress: string): string {
    const list = (counts: Record<string, number>): string =>
      Object.entries(counts)
        .map(([name, count]) => `${name} ${count}`)
        .join(', ');
    const seconds = Math.round((Date.now() - this.started) / 1000);
    const peer = this.settings.cvc5 ? `; cvc5 ${list(this.peer)}` : '';
    return `${this.settings.suite}, ${progress}, ${seconds} s: ${list(this.counts)}${peer}`;
  }
}

function named(engine: string, judgement: Judgement): Judgement {
  return judgement.fault && engine !== 'auto' ? { ...judgement, fault: `${judgement.fault} [${engine}]` } : judgement;
}

function printCases({ suite, count, seed, knobs, sessions }: Settings): void {
  const text = (each: number): string =>
    sessions
      ? printSession(generateSession(suiteAt(suite, each), each, knobs)).text
      : printProblem(generateProblem(suiteAt(suite, each), each, knobs));
  for (let i = 0; i < count; i++) process.stdout.write(`${i > 0 ? '(reset)\n' : ''}${text(seed + i)}`);
}

function main(): number {
  let settings: Settings;
  try {
    settings = readSettings();
  } catch (error) {
    console.error(`${(error as Error).message}\n${USAGE}`);
    return 2;
  }
  if (settings.print) printCases(settings);
  return settings.print || new LongRun(settings).run() ? 0 : 1;
}

process.exitCode = main();
