import fc from 'fast-check';
import { expect, it } from 'vitest';
import { drawScript } from '../../src/diagram/draw-script.js';
import { numbered } from '../support/answers.js';

const fail = (problem: unknown) => expect.unreachable(String(problem));

/** Checks the drawing against the part of XML's grammar that it uses. */
function draw(script: string): string {
  const svg = drawScript([script], { report: fail, warn: fail });
  expect(svg).not.toMatch(/[^\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]|&(?!#\d+;)|NaN|Infinity|undefined/u);
  const open: string[] = [];
  const rest = svg.replace(/<(\/?)([a-z]+)(?: [\w-]+="[^"<]*")*(\/?)>/g, (_, closes, name: string, isEmpty) => {
    if (closes) expect(open.pop()).toBe(name);
    else if (!isEmpty) open.push(name);
    return '';
  });
  expect(open).toEqual([]);
  expect(rest).not.toMatch(/[<>]/);
  return svg;
}

const texts = (svg: string) =>
  [...svg.matchAll(/<text[^>]*>([^<]*)/g)].map(([, text]) =>
    text.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
  );
const declare = (names: string[], sort: string) => names.map((name) => `(declare-const ${name} ${sort})`).join('');
const literal = (name: string, members: number[]) =>
  `(declare-const ${name} (Set Int))(assert (= ${name} (set.insert ${members.join(' ')} (as set.empty (Set Int)))))`;

it('puts all of each label inside the shapes of its sets, and outside the others', () => {
  // The members of a region are numbered by its mask, so a label says where it belongs.
  const check = (masks: number[]) => {
    const bits = [0, 1, 2, 3].filter((i) => masks.some((mask) => (mask >> i) & 1));
    const members = (i: number) => masks.filter((mask) => (mask >> i) & 1);
    const svg = draw(bits.map((i) => literal(`s${i}`, members(i))).join(''));
    const shapes = [
      ...svg.matchAll(
        /<ellipse class="shape s(\d)" cx="(.*?)" cy="(.*?)" rx="(.*?)" ry="(.*?)"(?: transform="rotate\((\S+))?/g,
      ),
    ];
    const labels = [...svg.matchAll(/<g class="region">.*/g)].map(([label]) => label);
    expect(labels.map((label) => Number(texts(label)[0])).sort()).toEqual(masks.toSorted());
    for (const label of labels) {
      const corners = [...label.matchAll(/<text x="(.*?)" y="(.*?)"[^>]*>([^<]*)/g)].flatMap(([, x, y, text]) =>
        [-4, 0, 4].flatMap((dx) => [-11, 3].map((dy) => [Number(x) + dx * text.length, Number(y) + dy])),
      );
      for (const shape of shapes) {
        const [set, cx, cy, rx, ry, degrees] = shape.slice(1).map((field) => Number(field ?? 0));
        const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
        const inside = corners.map(
          ([x, y]) => Math.hypot(((x - cx) * cos + (y - cy) * sin) / rx, ((y - cy) * cos - (x - cx) * sin) / ry) < 1,
        );
        expect(new Set(inside)).toEqual(new Set([members(bits[set]).includes(Number(texts(label)[0]))]));
      }
    }
    expect(shapes).toHaveLength(new Set(bits.map((i) => members(i).join())).size);
  };
  const upTo = (last: number) => Array.from({ length: last }, (_, i) => i + 1);
  for (const masks of [upTo(1), upTo(3), upTo(7), upTo(15), [1, 2, 4, 8], [1, 3, 7, 15], [15]]) check(masks);
  fc.assert(fc.property(fc.subarray(upTo(15), { minLength: 1 }), check), { numRuns: 25, seed: 1 });
}, 30_000);

it('counts huge sets, and places their named members', () => {
  const svg = draw(`(declare-sort U 0)${declare(['a', 'b'], '(Set U)')}${declare(['x', 'y'], 'U')}
    (assert (and (= (set.card a) 1000000000000) (set.subset b a) (= (set.card b) 7)))
    (assert (and (set.member x b) (not (set.member y a))))`);
  expect(svg).toContain('Only in a: size 999,999,999,993. Only in a and b: size 7, x, +6 more.');
  expect(texts(svg)).toContain('In none: y');
});

it('joins equal sets, lists empty ones, and gives each sort a panel', () => {
  const svg = draw(`${literal('a', [1])}${literal('b', [1])}(declare-const c (Set Bool))(assert (= (set.card c) 0))`);
  expect(texts(svg)).toEqual(['(Set Int)', '1', 'size 1', 'a = b', 'a = b', 'size 1', '(Set Bool)', '∅', 'c', 'empty']);
});

it('makes a matrix of many sets, and counts what it leaves out', () => {
  const svg = draw(
    numbered('s', 62)
      .map((name, i) => literal(name, [i, 100]))
      .join(''),
  );
  const rows = [...svg.matchAll(/<g class="row.*/g)].map(([row]) => row);
  expect(rows).toHaveLength(40);
  for (const row of rows) {
    const columns = [...row.matchAll(/<circle class="hue" cx="(\d+)"/g)].map(([, x]) => Math.floor(Number(x) / 22));
    expect(columns).toEqual([Number(texts(row)[1])]);
  }
  expect(texts(svg).slice(-2)).toEqual(['+21 more regions', '+2 more sets']);
});

it('draws a set above its members, with an arrow from each', () => {
  const svg = draw(`${declare(['x', 'y'], 'Set')}(assert (= x (as set.empty Set)))(assert (= y (set.singleton x)))`);
  const nodes = [...svg.matchAll(/<g class="node.*?<text x=".*?" y="(.*?)".*/g)];
  expect(nodes.flatMap(([node]) => texts(node))).toEqual(['x = ∅', 'y']);
  expect(Number(nodes[1][1])).toBeLessThan(Number(nodes[0][1]));
  expect(svg.match(/<path class="link"/g)).toHaveLength(1);
});

it.each([
  ['(not (set.is_finite x))', 'infinite', '+infinitely many'],
  ['(= (set.card x) 1000000000000)', 'size 1,000,000,000,000', '+999,999,999,994 more'],
])('draws a nested set with %s', (formula, size, more) => {
  expect(texts(draw(`(declare-const x Set)(assert ${formula})`))).toEqual(expect.arrayContaining([size, more]));
});

it.each([1, 5])('keeps names as text, among %i sets', (count) => {
  const svg = draw(declare(['|<script>&"|', '|\x01\uffff|', ...numbered('s', count)], 'Set'));
  expect(svg).not.toContain('<script');
  expect(texts(svg).join()).toContain('<script>&"');
  expect(texts(svg).join()).toContain('\\u{1}\\u{ffff}');
});
