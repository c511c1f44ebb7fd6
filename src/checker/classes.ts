import { isLiteralValue, type Term } from '../term/term.js';
import type { Kernel } from './kernel.js';
import { negate, TRUE, type Literal } from './terms.js';

/** Something to do again whenever a class that it reads has changed. */
export interface Task {
  readonly run: () => void;
  isQueued: boolean;
}

/** A term, or a literal. `size`, `value` and `readers` have a meaning only on a root. */
export class Node {
  parent: Node = this;
  size = 1;
  /** A literal value or a constructor term in the class. */
  value: Node | undefined = undefined;
  readers: Task[] = [];
  /** Only a literal has one. */
  opposite: Node | undefined = undefined;

  /** For a literal, `term` is the atom. */
  constructor(
    readonly key: number,
    readonly term: Term,
  ) {}

  get root(): Node {
    let root = this.parent;
    while (root.parent !== root) root = root.parent;
    return (this.parent = root);
  }
}

/** Classes of equal terms, in which a literal is true if it is in the class of `true`. It knows what values differ. */
export class Classes {
  isContradictory = false;
  readonly nodes = new Map<number, Node>();
  readonly true: Node;
  private readonly queue: Task[] = [];
  private readonly merges: Node[] = [];

  constructor(private readonly kernel: Kernel) {
    this.true = this.ofLiteral(TRUE);
  }

  of(term: Term): Node {
    if (term.sort.kind === 'Bool') return this.ofLiteral(this.kernel.terms.literal(term));
    return this.nodes.get(2 * term.id) ?? this.add(2 * term.id, term);
  }

  ofLiteral(literal: Literal): Node {
    const known = this.nodes.get(literal);
    if (known) return known;
    const atom = this.kernel.terms.atom(literal);
    const node = this.add(literal, atom);
    (node.opposite = this.add(negate(literal), atom)).opposite = node;
    return node;
  }

  /** 1 if a literal is true, -1 if it is false, and otherwise 0. */
  truth(literal: Node): number {
    const { root } = this.true;
    return literal.root === root ? 1 : literal.opposite!.root === root ? -1 : 0;
  }

  /** Whether two classes hold a literal and its negation, or values that differ at the top. */
  clash(a: Node, b: Node): boolean {
    if (a.opposite) return a.opposite.root === b.root;
    const [x, y] = [a.root.value?.term, b.root.value?.term];
    return x !== undefined && y !== undefined && (x.op === 'dt.make' ? x.payload !== y.payload : x !== y);
  }

  merge(a: Node, b: Node): void {
    this.merges.push(a, b);
  }

  affirm(literal: Node): void {
    this.merges.push(literal, this.true);
  }

  /** Runs a task now, and whenever one of the classes changes. */
  watch(nodes: readonly Node[], run: () => void): void {
    const task = { run, isQueued: true };
    this.queue.push(task);
    for (const node of nodes) node.root.readers.push(task);
  }

  /** Goes on until nothing is left to do. Returns whether any classes were merged. */
  close(): boolean {
    const { merges, queue } = this;
    let hasMerged = false;
    for (let next = 0; !this.isContradictory;) {
      this.kernel.terms.budget.spend();
      if (merges.length > 0) hasMerged = this.join(merges.pop()!, merges.pop()!) || hasMerged;
      else if (next === queue.length) break;
      else {
        queue[next].isQueued = false;
        queue[next++].run();
      }
    }
    queue.length = 0;
    return hasMerged;
  }

  private add(key: number, term: Term): Node {
    const node = new Node(key, term);
    if (term.op === 'dt.make' || isLiteralValue(term)) node.value = node;
    this.nodes.set(key, node);
    return node;
  }

  private join(a: Node, b: Node): boolean {
    if (a.root === b.root) return false;
    if (this.clash(a, b)) return (this.isContradictory = true);
    const [x, y] = [a.root.value?.term, b.root.value?.term];
    // Constructors are injective.
    if (x && y) x.args.forEach((field, i) => this.merge(this.of(field), this.of(y.args[i])));
    this.unite(a.root, b.root);
    if (a.opposite) this.unite(a.opposite.root, b.opposite!.root);
    return true;
  }

  private unite(root: Node, absorbed: Node): void {
    if (root.size < absorbed.size) [root, absorbed] = [absorbed, root];
    absorbed.parent = root;
    root.size += absorbed.size;
    if (absorbed.value && !root.value) this.wake(root.readers);
    root.value ??= absorbed.value;
    this.wake(absorbed.readers);
    for (const task of absorbed.readers) root.readers.push(task);
  }

  private wake(tasks: readonly Task[]): void {
    for (const task of tasks) {
      if (!task.isQueued) this.queue.push(task);
      task.isQueued = true;
    }
  }
}
