import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const layers = [...readFileSync('docs/internals/architecture.md', 'utf8').matchAll(/^\| `src\/(\w+)\/`/gm)].map(
  (match) => match[1],
);
const sources = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
const files = sources.filter((path) => path.includes(sep));
/** By file. Imports of types alone count, and so do dynamic ones. */
const imports = new Map(
  sources.map((path) => [
    path,
    [...readFileSync(join('src', path), 'utf8').matchAll(/(?:from |import[ (])'(\.[^']*)\.js'/g)].map((match) =>
      join(dirname(path), `${match[1]}.ts`),
    ),
  ]),
);
const importsOf = (path: string) => imports.get(path) ?? [];
const folderOf = (path: string) => path.split(sep)[0];

test('the map of the folders is whole', () => {
  expect([...new Set(files.map(folderOf))].sort()).toEqual([...layers].sort());
});

test('a folder imports only from those above it in the map', () => {
  const upward = files.flatMap((path) =>
    importsOf(path)
      .filter((target) => layers.indexOf(folderOf(target)) > layers.indexOf(folderOf(path)))
      .map((target) => `${path} imports ${target}`),
  );
  expect(upward).toEqual([]);
});

function reachedFrom(start: string): Set<string> {
  const reached = new Set([start]);
  for (const path of reached) for (const target of importsOf(path)) reached.add(target);
  return reached;
}

test('the checker of certificates rests on nothing that finds them', () => {
  const banned = ['engine', 'theory', 'solver', 'sat', 'proof', join('term', 'rewrite')];
  const checker = files.filter((path) => folderOf(path) === 'checker');
  const trusted = new Set(checker.flatMap((path) => [...reachedFrom(path)]));
  const leaks = [...trusted].flatMap((path) =>
    importsOf(path)
      .filter((target) => banned.some((folder) => target.startsWith(folder + sep)))
      .map((target) => `${path} imports ${target}`),
  );
  expect(checker).not.toEqual([]);
  expect(leaks).toEqual([]);
});

test('no imports form a circle', () => {
  const circular = sources.flatMap((path) =>
    importsOf(path)
      .filter((target) => reachedFrom(target).has(path))
      .map((target) => `${path} imports ${target}`),
  );
  expect(circular).toEqual([]);
});
