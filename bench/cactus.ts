import type { Series } from './report.js';

const [WIDTH, HEIGHT] = [720, 400];
const [LEFT, RIGHT, TOP, BOTTOM] = [70, 550, 40, 345];
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7'];
const SHORTEST = 0.001;

/** For each solver, the time of its n-th quickest problem. Problems that no peer can read would flatter the first. */
export function cactusPlot(series: readonly Series[], timeout: number): string {
  const all = [...series[0].results.keys()];
  const contested = all.filter((i) => series.slice(1).some(({ results }) => results[i].outcome !== 'n/a'));
  const shown = contested.length > 0 ? contested : all;
  const longest = Math.max(timeout, 10 * SHORTEST);
  const x = (count: number): number => Math.round(LEFT + ((RIGHT - LEFT) * count) / shown.length);
  const y = (seconds: number): number =>
    Math.round(BOTTOM - ((BOTTOM - TOP) * Math.log(Math.max(1, seconds / SHORTEST))) / Math.log(longest / SHORTEST));
  const text = (atX: number, atY: number, content: string | number, attributes = 'text-anchor="middle"'): string =>
    `<text x="${atX}" y="${atY}" ${attributes}>${content}</text>`;

  const parts = [
    `<rect width="${WIDTH}" height="${HEIGHT}" fill="white"/>`,
    text((LEFT + RIGHT) / 2, 22, `${shown.length} problems${shown === contested ? ' that a peer can read' : ''}`),
    text((LEFT + RIGHT) / 2, HEIGHT - 12, 'problems solved'),
    text(-(TOP + BOTTOM) / 2, 18, 'seconds for one problem', 'text-anchor="middle" transform="rotate(-90)"'),
  ];
  for (let power = Math.log10(SHORTEST); 10 ** power <= longest; power++) {
    const seconds = Number(`1e${power}`);
    parts.push(`<path d="M${LEFT} ${y(seconds)}H${RIGHT}" stroke="#ddd"/>`);
    parts.push(text(LEFT - 8, y(seconds) + 4, seconds, 'text-anchor="end"'));
  }
  for (let count = 0; count <= shown.length; count += Math.ceil(shown.length / 10)) {
    parts.push(text(x(count), BOTTOM + 18, count));
  }
  series.forEach(({ label, results }, i) => {
    const colour = COLOURS[i % COLOURS.length];
    const points = shown
      .filter((problem) => results[problem].outcome === 'solved')
      .map((problem) => results[problem].seconds)
      .sort((a, b) => a - b)
      .map((seconds, rank) => [x(rank + 1), y(seconds)]);
    parts.push(`<polyline points="${points.join(' ')}" fill="none" stroke="${colour}" stroke-width="1.5"/>`);
    parts.push(...points.map(([cx, cy]) => `<circle cx="${cx}" cy="${cy}" r="2" fill="${colour}"/>`));
    parts.push(text(RIGHT + 16, TOP + 10 + 20 * i, `${label} (${points.length})`, `fill="${colour}"`));
  });
  const frame = `xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="sans-serif" font-size="13"`;
  return `<svg ${frame}>\n${parts.join('\n')}\n</svg>\n`;
}
