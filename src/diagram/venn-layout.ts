// Finds up to four shapes, and for each label a place that lies wholly in its region.
import { greedyLayout, normalizeSolution, venn } from '@upsetjs/venn.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Ellipse extends Point {
  readonly rx: number;
  readonly ry: number;
  /** Clockwise, in degrees. */
  readonly angle: number;
}

export interface Box {
  readonly width: number;
  readonly height: number;
}

export interface Label extends Box {
  /** Bit `i` says whether it belongs inside shape `i`. */
  readonly mask: number;
}

/** The shapes fill the box. */
export interface Layout extends Box {
  readonly shapes: readonly Ellipse[];
  /** One for each label. */
  readonly centres: readonly Point[];
}

const GRID = 200;
const PADDING = 6;
/** The longer side, by the number of shapes. */
const SMALLEST_SIDE = [0, 150, 320, 380, 480];
const COMFORTABLE_SIDE = 640;
/** Circles may take this much more room than the fixed shapes, since they show inclusion and disjointness. */
const EULER_ALLOWANCE = 1.25;

const circle = (x: number, y: number, r = 1): Ellipse => ({ x, y, rx: r, ry: r, angle: 0 });
const outer = (side: number): Ellipse => ({ x: 0.26 * side, y: 0.31, rx: 1, ry: 0.58, angle: -41.6 * side });
const inner = (side: number): Ellipse => ({ x: -0.04 * side, y: 0, rx: 1.15, ry: 0.5, angle: -40.4 * side });

/** Each has every region. Four circles cannot, so those are ellipses, placed to make the smallest region large. */
const VENN_SHAPES: readonly (readonly Ellipse[])[] = [
  [],
  [circle(0, 0)],
  [circle(0, 0), circle(1.1, 0)],
  [circle(0, 0), circle(1.05, 0), circle(0.525, 0.91)],
  [outer(-1), inner(-1), inner(1), outer(1)],
];

const radians = (degrees: number): number => (degrees * Math.PI) / 180;

/** A test for the points inside the shape. */
export function interior(shape: Ellipse): (x: number, y: number) => boolean {
  const [cos, sin] = [Math.cos(radians(shape.angle)), Math.sin(radians(shape.angle))];
  return (x, y) => {
    const u = ((x - shape.x) * cos + (y - shape.y) * sin) / shape.rx;
    const v = ((y - shape.y) * cos - (x - shape.x) * sin) / shape.ry;
    return u * u + v * v < 1;
  };
}

export function onOutline({ x, y, rx, ry, angle }: Ellipse, degrees: number): Point {
  const [cos, sin] = [Math.cos(radians(angle)), Math.sin(radians(angle))];
  const [u, v] = [rx * Math.cos(radians(degrees)), ry * Math.sin(radians(degrees))];
  return { x: x + u * cos - v * sin, y: y + u * sin + v * cos };
}

/** A region's area follows its label, not its size, which may be 1 beside 10^12. */
function eulerShapes(count: number, labels: readonly Label[]): Ellipse[] {
  const ids = Array.from({ length: count }, (_, i) => i);
  const area = (mask: number): number =>
    labels.reduce((sum, label) => sum + ((label.mask & mask) === mask ? Math.hypot(label.width, label.height) : 0), 0);
  const groups = ids.flatMap((i) => [[i], ...ids.slice(0, i).map((j) => [j, i])]);
  const areas = groups.map((group) => ({
    sets: group.map(String),
    size: area(group.reduce((m, i) => m | (1 << i), 0)),
  }));
  // The default first layout is random, and one model should give one picture.
  const solution = normalizeSolution(venn(areas, { initialLayout: greedyLayout }), Math.PI / 2);
  return ids.map((i) => {
    // The library leaves subsets and disjoint sets touching.
    const supersets = ids.filter((j) => j !== i && area((1 << i) | (1 << j)) === area(1 << i)).length;
    const { x, y, radius } = solution[i];
    return circle(x, y, radius * 0.96 * 0.86 ** supersets);
  });
}

/** Moves the shapes to the origin, and scales them so that their longer side is `side`. */
function scaled(shapes: readonly Ellipse[], side: number): Box & { shapes: Ellipse[] } {
  const spans = shapes.map(({ x, y, rx, ry, angle }) => {
    const [cos, sin] = [Math.cos(radians(angle)), Math.sin(radians(angle))];
    const [dx, dy] = [Math.hypot(rx * cos, ry * sin), Math.hypot(rx * sin, ry * cos)];
    return [x - dx, y - dy, -x - dx, -y - dy];
  });
  const [left, top, right, bottom] = [0, 1, 2, 3].map((k) => Math.min(...spans.map((span) => span[k])));
  const [width, height] = [-right - left, -bottom - top];
  const k = side / Math.max(width, height);
  return {
    width: width * k,
    height: height * k,
    shapes: shapes.map((s) => ({ ...s, x: (s.x - left) * k, y: (s.y - top) * k, rx: s.rx * k, ry: s.ry * k })),
  };
}

/** The middle of the largest box of the label's proportions in its region, and that box's cells for each pixel. */
function roomFor(label: Label, masks: Uint8Array): (Point & { zoom: number }) | undefined {
  const stride = GRID + 1;
  const sums = new Int32Array(stride * stride);
  for (let y = 0; y < GRID; y++) {
    for (let x = 0, row = 0; x < GRID; x++) {
      if (masks[y * GRID + x] === label.mask) row++;
      sums[(y + 1) * stride + x + 1] = sums[y * stride + x + 1] + row;
    }
  }
  const find = (w: number, h: number): Point | undefined => {
    for (let y = 0; y + h <= GRID; y++) {
      for (let x = 0, at = y * stride; x + w <= GRID; x++, at++) {
        const below = at + h * stride;
        if (sums[below + w] - sums[below] - sums[at + w] + sums[at] === w * h) return { x: x + w / 2, y: y + h / 2 };
      }
    }
    return undefined;
  };
  const [width, height] = [label.width + 2 * PADDING, label.height + 2 * PADDING];
  let best;
  for (let low = 1, high = GRID; low <= high;) {
    const cells = (low + high) >> 1;
    const zoom = cells / Math.max(width, height);
    // The points that were sampled are the middles of cells, so they span one cell less.
    const centre = find(Math.ceil(width * zoom) + 1, Math.ceil(height * zoom) + 1);
    if (centre) [best, low] = [{ ...centre, zoom }, cells + 1];
    else high = cells - 1;
  }
  return best;
}

/** Enlarges the shapes until every label fits. Fails if a label's region is missing. */
function fit(outline: readonly Ellipse[], labels: readonly Label[]): Layout | undefined {
  const masks = new Uint8Array(GRID * GRID);
  scaled(outline, GRID).shapes.forEach((shape, i) => {
    const holds = interior(shape);
    for (let y = 0; y < GRID; y++)
      for (let x = 0; x < GRID; x++) if (holds(x + 0.5, y + 0.5)) masks[y * GRID + x] |= 1 << i;
  });
  const rooms = labels.flatMap((label) => roomFor(label, masks) ?? []);
  if (rooms.length < labels.length) return undefined;
  const k = Math.max(SMALLEST_SIDE[outline.length] / GRID, ...rooms.map(({ zoom }) => 1 / zoom));
  return { ...scaled(outline, GRID * k), centres: rooms.map(({ x, y }) => ({ x: x * k, y: y * k })) };
}

/** There is a label for each non-empty region. The `count` sets are distinct, and none is empty. */
export function layOut(count: number, labels: readonly Label[]): Layout {
  const side = ({ width, height }: Box): number => Math.max(width, height);
  const euler = labels.length < 2 ** count - 1 ? fit(eulerShapes(count, labels), labels) : undefined;
  if (euler && side(euler) <= COMFORTABLE_SIDE) return euler;
  const fixed = fit(VENN_SHAPES[count], labels)!;
  return euler && side(euler) <= EULER_ALLOWANCE * side(fixed) ? euler : fixed;
}
