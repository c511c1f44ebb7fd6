// Draws a model: a panel for each sort of set.
import { printSort } from '../smtlib/print-atoms.js';
import { Budget } from '../term/budget.js';
import type { Model } from '../term/model.js';
import type { Sort } from '../term/sort.js';
import type { FunctionSymbol } from '../term/term.js';
import { count, memberLines, setSizeText, sizeText } from './labels.js';
import { drawMatrix } from './matrix.js';
import { drawMembership } from './membership.js';
import type { Panel } from './panel.js';
import { isInside, regionsOf, total } from './regions.js';
import { memberSort, readScene, type Scene } from './scene.js';
import { clip, paragraph, stack, standalone, type Figure } from './svg.js';
import { drawVenn, MAX_VENN_SETS } from './venn.js';

export { DiagramError } from './scene.js';

export interface DiagramOptions {
  /** The names of the sets to show, in order. Without it, all are shown. */
  readonly sets?: readonly string[] | undefined;
  readonly budget?: Budget;
}

const MAX_SETS = 60;
const MAX_PANELS = 12;

const note = (text: string, style = 'muted'): Figure => paragraph([{ text, style }]);

/** What the picture says, for those who cannot see it. */
function describe({ sets, regions, names }: Panel): string {
  const sizes = sets.map(({ name, size }) => `${clip(name, 80)}: ${setSizeText(size)}.`);
  const parts = (sets.length > MAX_VENN_SETS ? [] : regions).map((region) => {
    const inside = sets.flatMap(({ name }, i) => (isInside(region, i) ? [clip(name, 80)] : []));
    const members = memberLines(region, names, 8, 80).map(({ text }) => `, ${text}`);
    return `Only in ${inside.join(' and ')}: ${sizeText(region)}${members.join('')}.`;
  });
  return [...sizes, ...parts].join(' ');
}

function drawSort(scene: Scene, sort: Sort, budget: Budget): { figure: Figure; panel: Panel } {
  const { names } = scene;
  const chosen = scene.sets.filter(({ value }) => value.sort === sort).slice(0, MAX_SETS);
  const element = memberSort(sort);
  const named = new Set([...names.keys()].filter((value) => value.sort === element));
  const values = chosen.map(({ value }) => value);
  const all = regionsOf(values, element, named, scene.values, budget);
  const regions = all.filter(({ mask }) => mask !== 0n);
  const sets = chosen.map((set, i) => ({ ...set, size: total(regions.filter((region) => isInside(region, i))) }));
  const panel = { sets, regions, names };
  const parts = [
    note(clip(printSort(sort), 60), 'strong'),
    sets.length <= MAX_VENN_SETS ? drawVenn(panel) : drawMatrix(panel),
  ];
  const outside = all.find(({ mask }) => mask === 0n);
  if (sort.kind === 'Nested') {
    const roots = values.filter((value) => value.kind === 'set');
    parts.push(note('Membership: an arrow from x to y is x ∈ y'), drawMembership(roots, names));
  } else if (outside) {
    const members = memberLines(outside, names, 4, 20).map(({ text }) => text);
    if (members.length > 0) parts.push(note(`In none: ${members.join(', ')}`));
  }
  return { figure: stack(parts, 14), panel };
}

export function drawScene(scene: Scene, budget: Budget): string {
  const sorts = [...new Set(scene.sets.map(({ value }) => value.sort))].slice(0, MAX_PANELS);
  const drawn = sorts.map((sort) => drawSort(scene, sort, budget));
  const figures = drawn.map(({ figure }) => figure);
  const left = scene.sets.length - drawn.reduce((sum, { panel }) => sum + panel.sets.length, 0);
  if (left > 0) figures.push(note(`+${count(left)} more ${left === 1 ? 'set' : 'sets'}`));
  const first = scene.sets.slice(0, 6).map(({ name }) => clip(name, 40));
  const others = scene.sets.length - first.length;
  const name = `A model of ${first.join(', ')}${others > 0 ? ` and ${count(others)} more` : ''}`;
  return `${standalone(stack(figures, 32), name, drawn.map(({ panel }) => describe(panel)).join(' '))}\n`;
}

/** Draws the declared constants' values as one standalone SVG. Throws `DiagramError`, or `GaveUp` if the budget ends. */
export function drawModel(declared: readonly FunctionSymbol[], model: Model, options: DiagramOptions = {}): string {
  const { sets, budget = new Budget() } = options;
  return drawScene(readScene(declared, model, sets, budget), budget);
}
