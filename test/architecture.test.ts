import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import { expect, test } from 'vitest';

const layers = [...readFileSync('docs/architecture.md', 'utf8').matchAll(/^\| `src\/(\w+)\/`/gm)].map(
  (match) => match[1],
);
const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter(
  (path) => path.endsWith('.ts') && path.includes(sep),
);
const folderOf = (path: string) => path.split(sep)[0];

test('the map of the folders is whole', () => {
  expect([...new Set(files.map(folderOf))].sort()).toEqual([...layers].sort());
});

test('a folder imports only from those above it in the map', () => {
  const upward = files.flatMap((path) =>
    [...readFileSync(join('src', path), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)'/g)]
      .map((match) => join(dirname(path), match[1]))
      .filter((target) => layers.indexOf(folderOf(target)) > layers.indexOf(folderOf(path)))
      .map((target) => `${path} imports ${target}`),
  );
  expect(upward).toEqual([]);
});
