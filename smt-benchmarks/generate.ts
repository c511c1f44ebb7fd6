// Writes the generated families as files.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FAMILIES, instances } from './catalogue.js';
import { SMALLEST_SIZE } from './generators/script.js';

const [folder, name, ...rest] = process.argv.slice(2);
const families = FAMILIES.filter((family) => name === undefined || family.name === name);
const sizes = rest.map(Number);

if (
  !folder ||
  folder.startsWith('-') ||
  families.length === 0 ||
  !sizes.every((n) => Number.isInteger(n) && n >= SMALLEST_SIZE)
) {
  console.error('usage: npx tsx smt-benchmarks/generate.ts FOLDER [FAMILY [SIZE...]]');
  console.error(`Families: ${FAMILIES.map((family) => family.name).join(', ')}. Sizes start at ${SMALLEST_SIZE}.`);
  process.exit(2);
}

for (const family of families) {
  mkdirSync(join(folder, family.name), { recursive: true });
  for (const benchmark of instances(family, sizes.length > 0 ? sizes : family.sizes)) {
    writeFileSync(join(folder, `${benchmark.name}.smt2`), benchmark.text);
  }
}
