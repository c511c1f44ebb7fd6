import { symbolOf } from '../../engine/congruence.js';
import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { appendAt, groupBy } from '../../term/grouping.js';
import type { Term } from '../../term/term.js';
import { isMatchable } from './triggers.js';

const NONE: readonly never[] = [];
const UNMATCHABLE = -1;

/** A change further than this below the top of a pattern is only found when everything is matched again. */
const DEEPEST_CHANGE = 4;

/** The relevant applications of one function symbol, one for each list of classes of arguments. */
export class Applications {
  readonly all: Node[] = [];
  /** By distance: those that have something new that far below them, and no nearer. */
  readonly changed: Node[][] = Array.from({ length: DEEPEST_CHANGE + 1 }, () => []);
  private readonly bySignature = new Map<number, Node[]>();
  private byClass: Map<Node, Node[]> | undefined;
  private readonly byArgument: (Map<Node | undefined, Node[]> | undefined)[] = [];

  /** Returns false if it has a congruent one. */
  add(node: Node): boolean {
    const roots = node.args.map(({ root }) => root);
    if (this.find(roots)) return false;
    appendAt(this.bySignature, hashOf(roots), node);
    this.all.push(node);
    return true;
  }

  find(roots: readonly Node[]): Node | undefined {
    const isSame = ({ args }: Node): boolean =>
      args.length === roots.length && args.every(({ root }, i) => root === roots[i]);
    return this.bySignature.get(hashOf(roots))?.find(isSame);
  }

  /** A predicate's class is that of `true` or `false` only if it is an argument. */
  inClass(root: Node): readonly Node[] {
    return (this.byClass ??= groupBy(this.all, (node) => node.root)).get(root) ?? NONE;
  }

  withArgument(position: number, root: Node): readonly Node[] {
    const index = (this.byArgument[position] ??= groupBy(this.all, ({ args }) => args.at(position)?.root));
    return index.get(root) ?? NONE;
  }
}

function hashOf(roots: readonly Node[]): number {
  let hash = 0;
  for (const { id } of roots) hash = (Math.imul(hash, 0x2c1b3c6d) + id) & 0x3fffffff;
  return hash;
}

/** The relevant terms of a round by function symbol, and which of them may match what they did not in the last. */
export class TermIndex {
  /** The symbols that some pattern has below its top. Only through them does a change reach the terms above. */
  readonly innerSymbols = new Set<number>();
  private tables = new Map<number, Applications>();
  private round = 1;
  // These are by node id.
  private readonly symbols: number[] = [];
  private readonly seenIn: number[] = [];
  /** The oldest relevant node of its class. Roots would not do: they depend on the order of the merges. */
  private readonly oldest: number[] = [];
  private readonly movedIn: number[] = [];
  private readonly indexedIn: number[] = [];

  constructor(private readonly context: Context) {}

  /** Node ids are reused after a pop. */
  clear(): void {
    for (const list of [this.symbols, this.seenIn, this.oldest, this.movedIn, this.indexedIn]) list.length = 0;
  }

  of(symbol: number): Applications | undefined {
    return this.tables.get(symbol);
  }

  /** The node of a closed term, or of one that is congruent to it. */
  find(term: Term, depth = 0): Node | undefined {
    const node = this.context.nodeOf(term);
    const table = node || depth > 2 * DEEPEST_CHANGE || !isMatchable(term) ? undefined : this.of(symbolOf(term));
    if (!table) return node;
    const roots: Node[] = [];
    for (const part of term.args) {
      const found = this.find(part, depth + 1);
      if (!found) return undefined;
      roots.push(found.root);
    }
    return table.find(roots);
  }

  update(): void {
    const { indexedIn, movedIn, symbols } = this;
    const round = ++this.round;
    const nodes = this.context.relevancy.nodes.toSorted((a, b) => a.id - b.id);
    this.context.budget.spend(8 * nodes.length);
    this.findMoved(nodes);
    this.tables = new Map();
    let changed: Node[] = [];
    let unchanged: Node[] = [];
    for (const node of nodes) {
      const { args, id } = node;
      if (symbols[id] === UNMATCHABLE) continue;
      let table = this.tables.get(symbols[id]);
      if (!table) this.tables.set(symbols[id], (table = new Applications()));
      if (!table.add(node)) continue;
      const isNew = indexedIn[id] !== round - 1 || args.some((part) => movedIn[part.id] === round);
      indexedIn[id] = round;
      (isNew ? changed : unchanged).push(node);
    }
    const reached = new Set<Node>();
    for (const node of unchanged) if (movedIn[node.id] === round && this.isInner(node)) reached.add(node.root);
    for (let distance = 0; distance <= DEEPEST_CHANGE; distance++) {
      for (const node of changed) {
        this.tables.get(symbols[node.id])!.changed[distance].push(node);
        if (this.isInner(node)) reached.add(node.root);
      }
      const rest = unchanged;
      [changed, unchanged] = [[], []];
      for (const node of rest) (node.args.some(({ root }) => reached.has(root)) ? changed : unchanged).push(node);
    }
  }

  private isInner({ id }: Node): boolean {
    return this.innerSymbols.has(this.symbols[id]);
  }

  /** Marks the nodes that are new, or in another class. They are in order of id. */
  private findMoved(nodes: readonly Node[]): void {
    const { indexedIn, movedIn, oldest, round, seenIn, symbols } = this;
    const firsts = new Map<Node, number>();
    for (const node of nodes) {
      const { id, root, term } = node;
      while (seenIn.length <= id) for (const list of [symbols, seenIn, oldest, movedIn, indexedIn]) list.push(0);
      if (seenIn[id] === 0) symbols[id] = node.args.length > 0 && isMatchable(term) ? symbolOf(term) : UNMATCHABLE;
      let first = node.isAlone ? id : firsts.get(root);
      if (first === undefined) firsts.set(root, (first = id));
      if (seenIn[id] !== round - 1 || oldest[id] !== first) movedIn[id] = round;
      seenIn[id] = round;
      oldest[id] = first;
    }
  }
}
