/** What was asked for is too large to print. The message names the limit. */
export class PrintLimit extends Error {}

const MAX_CHARACTERS = 100_000_000;
/** People and simple clients read plain text best, so `let` is used only past this length and this saving. */
const SHARE_PAST_LENGTH = 4000;
const SHARE_PAST_FACTOR = 8;

/** The text of one node, with its children in their places. */
export type Pieces<N> = readonly (string | N)[];

interface Vertex<N> {
  readonly pieces: Pieces<N>;
  readonly children: readonly N[];
  uses: number;
  /** The length of its text without sharing. */
  length: number;
  /** How many nested `let`s its text needs around it. */
  level: number;
  name?: string;
}

export function checkLength(length: number): void {
  if (length > MAX_CHARACTERS)
    throw new PrintLimit(`the text is longer than the limit of ${MAX_CHARACTERS} characters`);
}

/** `(head a b ...)`, or the bare head if there are no arguments. */
export function application<N>(head: string, args: readonly (string | N)[]): Pieces<N> {
  return args.length === 0 ? [head] : [`(${head}`, ...args.flatMap((arg) => [' ', arg]), ')'];
}

/** A prefix, starting with `stem`, that none of the names has. */
export function unusedPrefix(stem: string, names: Iterable<string>): string {
  let underscores = 0;
  for (const name of names) {
    const found = /^_*/.exec(name)?.[0].length ?? 0;
    if (name.startsWith(stem, found)) underscores = Math.max(underscores, found);
  }
  return '_'.repeat(underscores + 1) + stem;
}

/** Every node under the root, children first. */
function explore<N extends object>(
  root: N,
  expand: (node: N) => Pieces<N>,
): { graph: Map<N, Vertex<N>>; size: number } {
  const graph = new Map<N, Vertex<N>>();
  let size = 0;
  const open = (node: N): { node: N; vertex: Vertex<N>; next: number } => {
    const pieces = expand(node);
    const children = pieces.filter((piece) => typeof piece !== 'string');
    const length = pieces.reduce((sum, piece) => sum + (typeof piece === 'string' ? piece.length : 0), 0);
    checkLength((size += length + children.length));
    return { node, vertex: { pieces, children, uses: 0, length, level: 0 }, next: 0 };
  };
  for (const stack = [open(root)]; stack.length > 0;) {
    const top = stack[stack.length - 1];
    if (top.next === top.vertex.children.length) {
      graph.set(top.node, top.vertex);
      stack.pop();
      continue;
    }
    const node = top.vertex.children[top.next];
    const child = graph.get(node);
    if (!child) stack.push(open(node));
    else {
      child.uses++;
      top.vertex.length += child.length;
      top.next++;
    }
  }
  return { graph, size };
}

/**
 * Prints an acyclic graph. With `letPrefix`, which is asked only after every node is expanded, compound nodes that occur
 * twice are named by `let` if the tree would be much larger than the graph.
 */
export function printGraph<N extends object>(
  root: N,
  expand: (node: N) => Pieces<N>,
  letPrefix?: () => string,
): string {
  const { graph, size } = explore(root, expand);
  const vertexOf = (node: N): Vertex<N> => graph.get(node) as Vertex<N>;
  const { length } = vertexOf(root);
  const levels: Vertex<N>[][] = [];
  if (letPrefix && length > SHARE_PAST_LENGTH && length > SHARE_PAST_FACTOR * size) {
    const prefix = letPrefix();
    let count = 0;
    for (const vertex of graph.values()) {
      for (const child of vertex.children.map(vertexOf)) {
        vertex.level = Math.max(vertex.level, child.level + (child.name ? 1 : 0));
      }
      if (vertex.uses < 2 || (vertex.children.length === 0 && vertex.length < SHARE_PAST_LENGTH)) continue;
      vertex.name = `${prefix}${++count}`;
      (levels[vertex.level] ??= []).push(vertex);
    }
  } else checkLength(length);

  let text = '';
  const write = ({ pieces }: Vertex<N>): void => {
    const stack = [...pieces].reverse();
    for (let piece = stack.pop(); piece !== undefined; piece = stack.pop()) {
      const part = typeof piece === 'string' ? piece : (vertexOf(piece).name ?? vertexOf(piece).pieces);
      if (typeof part === 'string') checkLength((text += part).length);
      else for (let i = part.length - 1; i >= 0; i--) stack.push(part[i]);
    }
  };
  for (const level of levels) {
    level.forEach((vertex, i) => {
      text += `${i === 0 ? '(let (' : ' '}(${vertex.name} `;
      write(vertex);
      text += ')';
    });
    text += ') ';
  }
  write(vertexOf(root));
  return text + ')'.repeat(levels.length);
}
