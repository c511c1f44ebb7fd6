import { times, type Rng } from '../random/rng.js';

const TOKEN = /\s+|[\w.@!?<>=+*-]+|[^]/gu;
const ODDITIES = [
  ...['(', ')', '()', '{', '}', '[', ']', '|', '"', "'", '\\', ';', '%', '/*', '.', ',', ':', '#', '_', '!', '-', '&'],
  ...[
    '0',
    '1',
    '-1',
    '007',
    '1.5',
    '#x',
    '#b10',
    '4294967296',
    '9'.repeat(40),
    '\0',
    '\r',
    '\ufeff',
    '\ud800',
    'é',
    '😀',
  ],
  ...['__proto__', 'constructor', 'toString', 'true', 'let', 'as', 'forall', 'match', 'par'],
];

/** The extent of the bracketed group that starts at a token, or of that token alone. */
function groupEnd(tokens: readonly string[], start: number): number {
  let [end, depth] = [start, 0];
  do depth += Number('([{'.includes(tokens[end])) - Number(')]}'.includes(tokens[end]));
  while (++end < tokens.length && depth > 0);
  return end;
}

/** A group that starts as the one at `at` does and follows the same token, so that it may fit there. */
function alike(rng: Rng, tokens: readonly string[], at: number, donor = tokens): string[] {
  const shape = (from: readonly string[], i: number): string => {
    const head = from[i] === '(' ? (from[i + 1] ?? '') : from[i];
    return `${from[i - 1] === '('} ${from[i] === '('} ${head
      .replace(/^set\..*/, 'set')
      .replace(/^[A-Z].*/, 'A')
      .replace(/^[a-z]\d*$|^\d+$/, 'a')}`;
  };
  const starts = [...donor.keys()].filter((i) => shape(donor, i) === shape(tokens, at));
  const start = starts.length > 0 ? rng.pick(starts) : undefined;
  return start === undefined ? [] : donor.slice(start, groupEnd(donor, start));
}

/** A few edits. Most move whole tokens or groups, so that the text often gets past the parser. */
export function mutate(rng: Rng, samples: readonly string[]): string {
  const tokensOf = (text: string): string[] => text.match(TOKEN) ?? [];
  let tokens = tokensOf(rng.pick(samples));
  const place = (from: readonly string[]): number => {
    const at = rng.between(0, from.length - 1);
    return from[at].trim() === '' && at + 1 < from.length ? at + 1 : at;
  };
  const group = (from: readonly string[]): string[] => {
    const start = place(from);
    return from.slice(start, groupEnd(from, start));
  };
  for (let edits = rng.pick([1, 1, 1, 2, 2, 5]); edits > 0 && tokens.length > 0; edits--) {
    const at = place(tokens);
    const end = groupEnd(tokens, at);
    const replace = (until: number, ...parts: string[][]) => [
      ...tokens.slice(0, at),
      ...parts.flat(),
      ...tokens.slice(until),
    ];
    const [own, depth] = [tokens.slice(at, end), rng.pick([2, 3, 50, 5000])];
    tokens = rng.weighted([
      [30, () => replace(end, alike(rng, tokens, at))],
      [15, () => replace(end, alike(rng, tokens, at, tokensOf(rng.pick(samples))))],
      [12, () => replace(end, group(tokens))],
      [6, () => replace(end, group(tokensOf(rng.pick(samples))))],
      [4, () => replace(at, group(tokensOf(rng.pick(samples))), [' '])],
      [4, () => replace(end)],
      [2, () => replace(at + 1)],
      [4, () => replace(at + rng.between(0, 1), [rng.pick(ODDITIES)])],
      [1, () => replace(at + 1, [String.fromCharCode(rng.between(0, 255))])],
      [2, () => replace(end, own, [' '], own)],
      [
        1,
        () =>
          replace(
            end,
            times(depth, () => own.slice(0, 3).join('')),
            own,
            times(depth, () => own[own.length - 1]),
          ),
      ],
      [1, () => tokens.slice(0, at)],
    ]);
  }
  return tokens.join('');
}
