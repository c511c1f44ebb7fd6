// A column for each set and a row for each region, after Lex et al., "UpSet: Visualization of Intersecting Sets".
import { compareBigints } from '../term/value/value.js';
import { count, memberLines, setSizeText, sizeText } from './labels.js';
import type { Panel } from './panel.js';
import { isInside, type Region } from './regions.js';
import { clip, paragraph, round, stack, tag, text, textWidth, widest, type Figure } from './svg.js';

const MAX_ROWS = 40;
const CELL = 22;
const BAR = 70;
const SLANT = 60;

const largestFirst = (a: Region, b: Region): number =>
  Number(Boolean(b.beyond)) - Number(Boolean(a.beyond)) || compareBigints(b.finite, a.finite);

function heading({ sets }: Panel): Figure {
  const [cos, sin] = [Math.cos((SLANT * Math.PI) / 180), Math.sin((SLANT * Math.PI) / 180)];
  const columns = sets.map(({ name, size }, i) => {
    const [label, note] = [clip(name, 28), setSizeText(size)];
    const indent = textWidth(`${label} `);
    return { x: (i + 0.5) * CELL, label, note, indent, length: indent + textWidth(note) };
  });
  const height = Math.max(...columns.map(({ length }) => length)) * sin + 8;
  const markup = columns.map(({ x, label, note, indent }) =>
    tag(
      'g',
      { transform: `translate(${x} ${round(height - 4)}) rotate(${-SLANT})` },
      text(0, 0, { text: label, style: 'strong' }) + text(indent, 0, { text: note, style: 'muted' }),
    ),
  );
  return {
    width: Math.max(...columns.map(({ x, length }) => x + length * cos + 8)),
    height,
    markup: markup.join('\n'),
  };
}

function body({ sets, names }: Panel, regions: readonly Region[]): Figure {
  const sizes = regions.map((region) => ({ text: sizeText(region), style: 'muted' }));
  const members = regions.map((region) => ({
    text: memberLines(region, names, 4, 20)
      .map((line) => line.text)
      .join(', '),
  }));
  const largest = regions.reduce((most, { finite, beyond }) => (!beyond && finite > most ? finite : most), 1n);
  const barLeft = sets.length * CELL + 10;
  const membersLeft = barLeft + BAR + 8 + widest(sizes) + 16;
  const width = membersLeft + widest(members) + 6;
  const rows = regions.map((region, row) => {
    const y = (row + 0.5) * CELL;
    const inside = sets.flatMap((_, i) => (isInside(region, i) ? [(i + 0.5) * CELL] : []));
    const absent = sets.flatMap((_, i) => (isInside(region, i) ? [] : [(i + 0.5) * CELL]));
    const length = region.beyond ? BAR : Math.max(2, Number((region.finite * BigInt(BAR)) / largest));
    const parts = [
      row % 2 === 0 ? tag('rect', { class: 'band', y: row * CELL, width, height: CELL }) : '',
      ...absent.map((cx) => tag('circle', { class: 'absent', cx, cy: y, r: 3 })),
      tag('path', { class: 'link', d: `M${inside[0]} ${y}H${inside.at(-1)}` }),
      ...inside.map((cx) => tag('circle', { class: 'hue', cx, cy: y, r: 6 })),
      tag('rect', { class: region.beyond ? 'shape' : 'hue', x: barLeft, y: y - 5, width: length, height: 10 }),
      text(barLeft + BAR + 8, y, sizes[row]),
      members[row].text === '' ? '' : text(membersLeft, y, members[row]),
    ];
    return tag('g', { class: 'row s0' }, parts.join(''));
  });
  return { width, height: regions.length * CELL, markup: rows.join('\n') };
}

export function drawMatrix(panel: Panel): Figure {
  const hasName = ({ samples }: Region): number => Number(samples.length > 0 && panel.names.has(samples[0]));
  const kept = panel.regions.toSorted((a, b) => hasName(b) - hasName(a) || largestFirst(a, b)).slice(0, MAX_ROWS);
  const left = panel.regions.length - kept.length;
  const more = paragraph(left > 0 ? [{ text: `+${count(left)} more regions`, style: 'muted' }] : []);
  return stack([heading(panel), body(panel, kept.sort(largestFirst)), more], 6);
}
