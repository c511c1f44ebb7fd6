// A Venn or Euler diagram, and its key.
import { memberLines, setSizeText, sizeText } from './labels.js';
import type { Panel } from './panel.js';
import { isInside } from './regions.js';
import { centred, clip, LINE_HEIGHT, moved, round, stack, tag, text, textWidth, widest } from './svg.js';
import type { Figure, Line } from './svg.js';
import { interior, layOut, onOutline, type Box, type Layout, type Point } from './venn-layout.js';

export const MAX_VENN_SETS = 4;
const PLATE_HEIGHT = 22;

/** Equal sets, which share a shape. */
interface Group {
  readonly position: number;
  readonly names: readonly string[];
  readonly size: string;
  readonly isEmpty: boolean;
}

type Placed = Box & Point;

function groupsOf({ sets, regions }: Panel): Group[] {
  return sets.flatMap(({ value, size }, position) => {
    if (sets.findIndex((other) => other.value === value) < position) return [];
    const names = sets.filter((other) => other.value === value).map(({ name }) => name);
    return [{ position, names, size: setSizeText(size), isEmpty: !regions.some((r) => isInside(r, position)) }];
  });
}

function key(groups: readonly Group[]): Figure {
  const names = groups.map((group): Line => ({ text: group.names.map((name) => clip(name, 40)).join(' = ') }));
  const column = 22 + widest(names) + 16;
  const rows = groups.map(({ position, size, isEmpty }, i) => {
    const y = 20 * i + 10;
    const swatch = isEmpty
      ? text(3, y, { text: '∅' })
      : tag('circle', { class: `shape s${position}`, cx: 7, cy: y, r: 6 });
    return swatch + text(22, y, names[i]) + text(column, y, { text: size, style: 'muted' });
  });
  const width = column + Math.max(...groups.map(({ size }) => textWidth(size)));
  return { width, height: 20 * groups.length, markup: rows.join('\n') };
}

const gap = (a: Placed, b: Placed): number =>
  Math.max(Math.abs(a.x - b.x) - (a.width + b.width) / 2, Math.abs(a.y - b.y) - (a.height + b.height) / 2);

/** A place on a shape's outline for its name: off all other text, clear of other outlines, and then high and far out. */
function placeName(layout: Layout, index: number, width: number, taken: readonly Placed[]): Placed | undefined {
  const others = layout.shapes.filter((_, i) => i !== index);
  const outlines = others.flatMap((shape) => Array.from({ length: 120 }, (_, i) => onOutline(shape, 3 * i)));
  let best: { place: Placed; score: number } | undefined;
  for (let degrees = 0; degrees < 360; degrees += 5) {
    const place = { ...onOutline(layout.shapes[index], degrees), width, height: PLATE_HEIGHT };
    if (taken.some((box) => gap(place, box) < 3)) continue;
    const clearance = Math.min(16, ...outlines.map(({ x, y }) => gap(place, { x, y, width: 0, height: 0 })));
    const depth = others.filter((shape) => interior(shape)(place.x, place.y)).length;
    const outwards = Math.hypot(place.x - layout.width / 2, place.y - layout.height / 2);
    const score = 20 * clearance - 100 * depth + (outwards - place.y / 3) / 4;
    if (!best || score > best.score) best = { place, score };
  }
  return best?.place;
}

function shapes({ regions, names }: Panel, groups: readonly Group[]): Figure {
  const [most, limit] = regions.length > 7 ? [2, 12] : [4, 20];
  const labels = regions.map((region) => {
    const lines = [...memberLines(region, names, most, limit), { text: sizeText(region), style: 'muted' }];
    const mask = groups.reduce((sum, { position }, i) => sum | (Number(isInside(region, position)) << i), 0);
    return { lines, mask, width: widest(lines), height: lines.length * LINE_HEIGHT };
  });
  const layout = layOut(groups.length, labels);
  const taken: Placed[] = labels.map((label, i) => ({ ...label, ...layout.centres[i] }));
  const outlines = layout.shapes.map(({ x, y, rx, ry, angle }, i) => {
    const transform = angle === 0 ? undefined : `rotate(${angle} ${round(x)} ${round(y)})`;
    return tag('ellipse', { class: `shape s${groups[i].position}`, cx: x, cy: y, rx, ry, transform });
  });
  const contents = labels.map(({ lines }, i) => tag('g', { class: 'region' }, centred(taken[i].x, taken[i].y, lines)));
  const plates = groups.flatMap((group, i) => {
    const name = clip(group.names.join(' = '), 18);
    const place = placeName(layout, i, textWidth(name) + 16, taken);
    // The key still names a shape that has no room for a plate.
    if (!place) return [];
    taken.push(place);
    const { x, y, width, height } = place;
    const plate = tag('rect', { class: 'plate', x: x - width / 2, y: y - height / 2, width, height, rx: height / 2 });
    return tag('g', { class: `s${group.position}` }, plate + centred(x, y, [{ text: name, style: 'hue strong' }]));
  });
  const left = Math.min(0, ...taken.map(({ x, width }) => x - width / 2));
  const top = Math.min(0, ...taken.map(({ y, height }) => y - height / 2));
  return {
    width: Math.max(layout.width, ...taken.map(({ x, width }) => x + width / 2)) - left,
    height: Math.max(layout.height, ...taken.map(({ y, height }) => y + height / 2)) - top,
    markup: moved(-left, -top, [...outlines, ...contents, ...plates].join('\n')),
  };
}

export function drawVenn(panel: Panel): Figure {
  const groups = groupsOf(panel);
  const drawn = groups.filter(({ isEmpty }) => !isEmpty);
  return drawn.length === 0 ? key(groups) : stack([shapes(panel, drawn), key(groups)], 14);
}
