// The SVG text itself. Every string from a script passes through `escape`.

/** Markup that fills a box whose top left corner is the origin. */
export interface Figure {
  readonly width: number;
  readonly height: number;
  readonly markup: string;
}

export interface Line {
  readonly text: string;
  readonly style?: string;
}

export const LINE_HEIGHT = 17;
/** The font is monospaced, so that text can be measured without a DOM. */
const CELL_WIDTH = 7.9;
const MARGIN = 20;

/** What XML forbids, and what would hide or reorder the text around it. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\p{Noncharacter_Code_Point}]/gu;
const WIDE = /[\u1100-\u11ff\u2e80-\ud7ff\uf900-\ufaff\ufe30-\uff60\u{10000}-\u{10ffff}\p{Emoji_Presentation}]/u;

const printable = (text: string): string => text.replace(UNPRINTABLE, (c) => `\\u{${c.codePointAt(0)?.toString(16)}}`);
const escape = (text: string): string => printable(text).replace(/[<>&"]/g, (c) => `&#${c.charCodeAt(0)};`);
const cells = (character: string): number => (WIDE.test(character) ? 2 : 1);

export const textWidth = (text: string): number => CELL_WIDTH * [...printable(text)].reduce((n, c) => n + cells(c), 0);
export const widest = (lines: readonly Line[]): number => Math.max(0, ...lines.map(({ text }) => textWidth(text)));

/** At most `limit` cells. The middle goes, since long names often differ only at their ends. */
export function clip(text: string, limit: number): string {
  const characters = [...printable(text)];
  if (characters.reduce((n, c) => n + cells(c), 0) <= limit) return text;
  const take = (from: string[], room: number): string[] => from.filter((c) => (room -= cells(c)) >= 0);
  const tail = Math.floor(limit / 3);
  return [...take(characters, limit - tail - 1), '…', ...take(characters.reverse(), tail).reverse()].join('');
}

export const round = (n: number): number => Math.round(n * 10) / 10;

type Attributes = Readonly<Record<string, string | number | undefined>>;

/** `content` is markup. */
export function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? round(value) : escape(value)}"`,
  );
  return `<${name}${written.join('')}${content === '' ? '/>' : `>${content}</${name}>`}`;
}

export const title = (text: string): string => tag('title', {}, escape(text));

/** `y` is the middle of the line. */
export const text = (x: number, y: number, line: Line, attributes: Attributes = {}): string =>
  tag('text', { x, y: y + 4.5, class: line.style, ...attributes }, escape(line.text));

export const centred = (x: number, y: number, lines: readonly Line[]): string =>
  lines
    .map((line, i) => text(x, y + (i - (lines.length - 1) / 2) * LINE_HEIGHT, line, { 'text-anchor': 'middle' }))
    .join('');

export const moved = (x: number, y: number, markup: string): string =>
  tag('g', { transform: `translate(${round(x)} ${round(y)})` }, `\n${markup}\n`);

export const paragraph = (lines: readonly Line[]): Figure => ({
  width: widest(lines),
  height: lines.length * LINE_HEIGHT,
  markup: lines.map((line, i) => text(0, (i + 0.5) * LINE_HEIGHT, line)).join('\n'),
});

/** One below another. */
export function stack(figures: readonly Figure[], gap: number): Figure {
  const shown = figures.filter(({ height }) => height > 0);
  let top = 0;
  const parts = shown.map(({ height, markup }) => {
    const part = moved(0, top, markup);
    top += height + gap;
    return part;
  });
  return { width: Math.max(0, ...shown.map(({ width }) => width)), height: top - gap, markup: parts.join('\n') };
}

/** Each rule names the root's class, so that none reaches a page that has the drawing inline. */
const STYLE = `
.syllog-diagram{--paper:#fff;--ink:#1f2328;--muted:#59636e;--faint:#d1d9e0;--band:#f3f5f7;--s0:#0969da;--s1:#bc4c00;--s2:#1a7f37;--s3:#a12fb5;font:13px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace}
@media (prefers-color-scheme:dark){.syllog-diagram{--paper:#0d1117;--ink:#f0f6fc;--muted:#b1bac4;--faint:#3d444d;--band:#181e27;--s0:#58a6ff;--s1:#ffa657;--s2:#56d364;--s3:#e29bff}}
${[
  'text{fill:var(--ink);white-space:pre}',
  '.paper{fill:var(--paper)}',
  '.muted{fill:var(--muted)}',
  '.strong{font-weight:700}',
  ...[0, 1, 2, 3].map((i) => `.s${i}{--hue:var(--s${i})}`),
  '.shape{fill:var(--hue);fill-opacity:.12;stroke:var(--hue);stroke-width:2}',
  '.plate{fill:var(--paper);stroke:var(--hue,var(--muted));stroke-width:1.5}',
  '.hue{fill:var(--hue)}',
  '.band{fill:var(--band)}',
  '.absent{fill:var(--faint)}',
  '.link{fill:none;stroke:var(--hue,var(--muted));stroke-width:1.5}',
]
  .map((rule) => `.syllog-diagram ${rule}`)
  .join('\n')}
`;

export function standalone(figure: Figure, name: string, description: string): string {
  const [width, height] = [figure.width, figure.height].map((length) => Math.ceil(length + 2 * MARGIN));
  const root = { xmlns: 'http://www.w3.org/2000/svg', class: 'syllog-diagram', role: 'img', width, height };
  const parts = [
    title(name),
    tag('desc', {}, escape(description)),
    tag('style', {}, STYLE),
    tag('rect', { class: 'paper', width, height, rx: 8, fill: '#fff' }),
    moved(MARGIN, MARGIN, figure.markup),
  ];
  return tag('svg', { ...root, viewBox: `0 0 ${width} ${height}` }, `\n${parts.join('\n')}\n`);
}
