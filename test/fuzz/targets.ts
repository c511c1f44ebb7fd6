import { readdirSync, readFileSync } from 'node:fs';
import { filesIn } from '../../smt-benchmarks/catalogue.js';
import { runScript, setlog, unify, type Answers } from '../../src/index.js';
import { THEORIES, type TheoryName } from '../../src/unify/unify.js';
import { check, storedCertificates } from '../proof/support.js';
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
  const pages = readdirSync('docs', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.md'));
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

/** Small ones, each with a first line that names its script. The checker takes that line for a comment. */
const certificates = storedCertificates().flatMap(({ name, script, text }) =>
  text
    .split(/(?<=^\)\n)/m)
    .filter(({ length }) => length < 2000)
    .map((certificate) => ({ script, heading: `; ${name}\n`, certificate })),
);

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
  certificate: {
    samples: () => certificates.map(({ certificate, heading }) => heading + certificate),
    feed(text, rng) {
      const { script } = certificates.find(({ heading }) => text.startsWith(heading)) ?? rng.pick(certificates);
      const reports = check(script, text);
      const fault = reports.find((report) => !/^(?:valid$|trusted \d+: |invalid: line \d+: [^\n]+$)/.test(report));
      if (fault) throw new Error(fault);
      return reports.includes('valid');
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
  setlog: {
    // The goal is the head of a program's last clause.
    samples: () => [
      ...readdirSync('examples/setlog').map((name) =>
        readFileSync(`examples/setlog/${name}`, 'utf8').replace(/^%.*\n/gm, ''),
      ),
      'd(X,A,B) :- X in A & X nin B.\ngoal(X,S) :- d(X,S,{1,3}) & un(S,{a/T},U) & subset(T,{1,2}) or X neq {Y|X}.',
      'n([],0).\nn([_|T],N) :- n(T,M) & N is M+1.\ngoal(X,S) :- n([a,b],X) & X >= 2*1-3 & S = [X|_].',
      'p(1). p(2). p({a}).\ngoal(X,S) :- S = {Y : p(Y) & Y neq X} & forall(Z in S, p(Z)) & ndisj(S,{1,X}).',
      'goal(X,S) :- inters(X,S,{1|R}) & ndiff(X,S,R) & disj(R,{f(X)}) & nsubset(S,X) & nun(X,R,S) & bag{A|B} = bag{1}.',
    ],
    feed(text, rng) {
      const heads = text.match(/^[a-z]\w*\([^()\n]*\)/gm) ?? ['true'];
      const goal = rng.chance(0.8) ? heads[heads.length - 1] : mutate(rng, heads);
      return isAnswered(() => setlog(text, goal, { limit: 10, timeout: LIMIT_MS, ground: rng.chance(0.3) }));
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
