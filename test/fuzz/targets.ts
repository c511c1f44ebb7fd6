import { readdirSync, readFileSync } from 'node:fs';
import { filesIn } from '../../smt-benchmarks/catalogue.js';
import { runScript, unify, type Answers } from '../../src/index.js';
import { THEORIES, type TheoryName } from '../../src/unify/unify.js';
import { printProblem } from '../random/print.js';
import { Rng, times } from '../random/rng.js';
import { generateProblem, SUITES } from '../random/suites.js';
import { mutate } from './mutate.js';

const LIMIT_MS = 200;

interface Target {
  readonly samples: () => string[];
  /** Whether the text was accepted. Throws on any outcome but an answer or an error with a position. */
  readonly feed: (text: string, rng: Rng) => boolean;
}

function examplesInDocs(language: string): string[] {
  const pages = readdirSync('docs').filter((name) => name.endsWith('.md'));
  const fence = new RegExp(`^\`\`\`${language}.*\n([^]*?)^\`\`\``, 'gm');
  return pages.flatMap((name) => [...readFileSync(`docs/${name}`, 'utf8').matchAll(fence)].map((match) => match[1]));
}

function isAnswered(answers: () => Answers): boolean {
  try {
    Array.from(answers());
    return true;
  } catch (error) {
    if (error instanceof Error && /^(?:.*:)?\d+:\d+: /.test(error.message)) return false;
    throw error;
  }
}

export const TARGETS: Record<string, Target> = {
  smtlib: {
    samples: () =>
      [
        ...[...filesIn('examples'), ...filesIn('nested')].map(({ text }) => text),
        ...examplesInDocs('smt2'),
        ...SUITES.flatMap((suite) => times(12, (seed) => printProblem(generateProblem(suite, seed)))),
      ].map((text) => text.replace(/^;.*\n/gm, '').replace(/\(check-sat\)\s*$/, '$&(get-info :reason-unknown)')),
    feed(text, rng) {
      const { ok, responses } = runScript(rng.chance(0.3) ? `${text}(get-model)` : text, { timeout: LIMIT_MS });
      const fault = responses.find((line) => /^\(error (?!"\d+:\d+: [^\n]*$)|internal error/.test(line));
      if (fault) throw new Error(fault);
      return ok;
    },
  },
  unify: {
    samples: () => [
      ...['{a,X|T} = {b,{Y}/S}', 'bag{A,A|S} = bag{A|T} & [X|L] = [1,-2]', "compact[0,X|T] = compact[0,'a b',0]"],
      ...['f(X,g(Y)) = f({Y|Z},g(_)).', 'X+Y+a = {Z}+W+b % union', 'X+X+f(Y) = U*V+f(a*b) & U = (a+b)*Z'],
      ...['a*X + b*Y + 1 = 0', '~X \\/ {a,b} = (Y /\\ c) \\ f(X)', 'f(X)+f(Y) = f(a)+f(X*Y) /* ring */'],
    ],
    feed(text, rng) {
      const theory = rng.pick(Object.keys(THEORIES)) as TheoryName;
      return isAnswered(() => unify(text, { theory, limit: 20, timeout: LIMIT_MS }));
    },
  },
};

/** The mutated text for a seed, and a function that feeds it. */
export function fuzzer(name: string): (seed: number) => { readonly text: string; readonly feed: () => boolean } {
  const { feed, samples } = TARGETS[name];
  const texts = samples();
  return (seed) => {
    const rng = new Rng(seed);
    const text = mutate(rng, texts);
    return { text, feed: () => feed(text, rng) };
  };
}
