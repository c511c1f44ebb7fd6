import type { Node } from './node.js';

function hashOf(node: Node): number {
  const { args, term } = node;
  const { payload } = term;
  if (term.op === '=') {
    const a = args[0].root.term.id;
    const b = args[1].root.term.id;
    return mix(mix(1, a < b ? a : b), a < b ? b : a) & 0x3fffffff;
  }
  let hash = typeof payload === 'object' && 'id' in payload ? payload.id : term.op.length;
  for (let i = 0; i < args.length; i++) hash = mix(hash, args[i].root.term.id);
  return hash & 0x3fffffff;
}

function mix(hash: number, id: number): number {
  const product = Math.imul(hash ^ (id + (hash << 6)), 0x2c1b3c6d);
  return product ^ (product >>> 15);
}

export function sameArguments(a: Node, b: Node): boolean {
  for (let i = 0; i < a.args.length; i++) if (a.args[i].root !== b.args[i].root) return false;
  return true;
}

function congruent(a: Node, b: Node): boolean {
  const s = a.term;
  const t = b.term;
  if (s.op !== t.op || s.payload !== t.payload || s.sort !== t.sort || a.args.length !== b.args.length) return false;
  return (
    sameArguments(a, b) || (s.op === '=' && a.args[0].root === b.args[1].root && a.args[1].root === b.args[0].root)
  );
}

/** Applications, by operator and the roots of their arguments. A node must be removed before those roots change. */
export class Signatures {
  private buckets = new Array<Node | undefined>(256).fill(undefined);
  private count = 0;

  /** Returns the congruent node if there is one, and then leaves `node` out. */
  insert(node: Node): Node | undefined {
    const hash = (node.hash = hashOf(node));
    const bucket = hash & (this.buckets.length - 1);
    for (let other = this.buckets[bucket]; other; other = other.chain) {
      if (other.hash === hash && congruent(other, node)) return other;
    }
    node.chain = this.buckets[bucket];
    node.inTable = true;
    this.buckets[bucket] = node;
    if (++this.count > this.buckets.length) this.grow();
    return undefined;
  }

  remove(node: Node): void {
    const bucket = node.hash & (this.buckets.length - 1);
    let before = this.buckets[bucket]!;
    if (before === node) this.buckets[bucket] = node.chain;
    else {
      while (before.chain !== node) before = before.chain!;
      before.chain = node.chain;
    }
    node.chain = undefined;
    node.inTable = false;
    this.count--;
  }

  private grow(): void {
    const old = this.buckets;
    this.buckets = new Array<Node | undefined>(old.length * 4).fill(undefined);
    for (let node of old) {
      while (node) {
        const { chain } = node;
        const bucket = node.hash & (this.buckets.length - 1);
        node.chain = this.buckets[bucket];
        this.buckets[bucket] = node;
        node = chain;
      }
    }
  }
}
