// What the library's sorts and terms are at run time: immutable descriptions that belong to no solver.

export interface Node {
  /** An SMT-LIB operator, or one of the forms that translator.ts lists. */
  readonly op: string;
  /** A name or a literal. */
  readonly text: string;
  readonly args: readonly Node[];
}

const isNode = (value: unknown): value is Node =>
  typeof value === 'object' && value !== null && 'op' in value && 'text' in value && 'args' in value;

const describe = (value: unknown): string =>
  Array.isArray(value) ? 'an array' : typeof value === 'object' && value !== null ? 'another object' : String(value);

export function toInteger(value: number | bigint): bigint {
  if (typeof value === 'bigint' || Number.isSafeInteger(value)) return BigInt(value);
  throw new RangeError(`${describe(value)} is not an exact integer; use a bigint, or real(numerator, denominator)`);
}

export function toNode(value: unknown): Node {
  if (isNode(value)) return value;
  if (typeof value === 'boolean') return { op: String(value), text: '', args: [] };
  if (typeof value === 'number' || typeof value === 'bigint') {
    return { op: 'integer', text: String(toInteger(value)), args: [] };
  }
  throw new TypeError(`expected a term or a sort, found ${describe(value)}; build it with syllog's functions`);
}

/** The caller's signature gives the type, which exists only for the compiler. */
export const make = <T>(op: string, args: readonly unknown[], text = ''): T =>
  ({ op, text, args: args.map(toNode) }) as T;

export function checkedName(name: string): string {
  if (typeof name !== 'string') throw new TypeError(`expected a name, found ${describe(name)}; give a string`);
  return name;
}

/** Gives the image of `root`, after adding to `images` each node under it that has none, children first. */
export function foldNodes<T>(root: Node, images: Map<Node, T>, image: (node: Node, args: T[]) => T): T {
  const stack = [root];
  for (let node = stack.at(-1); node; node = stack.at(-1)) {
    const height = stack.length;
    if (!images.has(node)) {
      for (let i = node.args.length - 1; i >= 0; i--) if (!images.has(node.args[i])) stack.push(node.args[i]);
      if (stack.length > height) continue;
      const args = node.args.map((arg) => images.get(arg) as T);
      images.set(node, image(node, args));
    }
    stack.pop();
  }
  return images.get(root) as T;
}
