// Edits that keep a certificate well formed, for the most part, so that they reach the rules.
import { RULE_NAMES } from '../../src/checker/rules.js';
import type { Rng } from '../random/rng.js';

type Line = readonly string[];

const isLiteral = (token: string): boolean => /^-?t\d+$/.test(token);
const isPremise = (token: string): boolean => /^c\d+$/.test(token);
const isNumber = (token: string): boolean => /^-?\d+(?:\/\d+)?$/.test(token);
const isRule = (token: string): boolean => token[0] === ':';
const flipped = (token: string): string => (token[0] === '-' ? token.slice(1) : `-${token}`);

/** Takes out a step, and gives the later ones their new numbers. */
function withoutStep(body: readonly Line[], [id]: Line): Line[] {
  const gone = Number(id.slice(1));
  const renamed = (token: string): string =>
    isPremise(token) && Number(token.slice(1)) > gone ? `c${Number(token.slice(1)) - 1}` : token;
  return body.filter((line) => line[0] !== id).map((line) => line.filter((token) => token !== id).map(renamed));
}

function edit(rng: Rng, body: readonly Line[], line: Line): readonly Line[] {
  const position = body.indexOf(line);
  const replace = (tokens: Line) => body.with(position, tokens);
  const change = (fits: (token: string) => boolean, into: (token: string) => Line) => () => {
    const places = [...line.keys()].filter((i) => i > 0 && fits(line[i]));
    if (places.length === 0) return body;
    const at = rng.pick(places);
    return replace(line.toSpliced(at, 1, ...into(line[at])));
  };
  const earlier = (letter: string): string[] => {
    const ids = body.slice(0, position).flatMap(([id]) => (id[0] === letter ? id : []));
    return ids.length > 0 ? [rng.pick(ids)] : [];
  };
  const rule = line.findIndex(isRule);
  const step = Number(rule > 0);
  const anyRule = (): string => `:${rng.pick(RULE_NAMES)}`;
  return rng.weighted([
    [3, change(isLiteral, () => [])],
    [3 * step, change(isLiteral, (token) => [flipped(token)])],
    [3, change(isLiteral, () => earlier('t'))],
    [2 * step, change(isPremise, () => earlier('c'))],
    [step, change(isPremise, () => [])],
    [3, change(isNumber, (token) => [rng.pick([flipped(token), '0', '1/2', String(rng.between(1, 9))])])],
    [2 * step, change(isRule, () => [anyRule()])],
    [step, () => replace([...line.slice(0, rule + 1), ...rng.shuffled(line.slice(rule + 1))])],
    [3 * step, () => replace([...line.slice(0, rule), anyRule(), ...earlier('c'), ...earlier('t'), ...earlier('t')])],
    [step, () => withoutStep(body, line)],
    [0.5, () => body.toSpliced(position, 1)],
    [0.5, () => body.toSpliced(position, 0, rng.pick(body))],
    // It claims the empty clause, and ends there.
    [step, () => [...body.slice(0, position), [line[0], ...line.slice(rule)]]],
  ]);
}

/** A few edits to the text of one certificate. The first may be aimed at a line, counted from 1. */
export function mutateCertificate(rng: Rng, text: string, target?: number): string {
  const [opening, ...rest] = text.trimEnd().split('\n');
  let body: readonly Line[] = rest.slice(0, -1).map((line) => line.slice(1, -1).split(' '));
  let aim = target === undefined ? undefined : body.at(target - 2);
  for (let edits = rng.pick([1, 1, 1, 2, 4]); edits > 0; edits--, aim = undefined) {
    const steps = body.filter((line) => line.some(isRule));
    body = edit(rng, body, aim ?? rng.pick(steps.length > 0 && rng.chance(0.75) ? steps : body));
  }
  return [opening, ...body.map((line) => `(${line.join(' ')})`), ')', ''].join('\n');
}
