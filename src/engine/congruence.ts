import { negate, type Literal } from '../sat/literal.js';
import { isSetSort } from '../term/sort.js';
import type { TermStore } from '../term/term-store.js';
import { CONGRUENT, Node, SWAPPED, type Cause, type Justification, type Tag } from './node.js';
import { expandCause, ProofForest } from './proof-forest.js';
import { sameArguments, Signatures } from './signatures.js';
import type { Trail } from './trail.js';

export interface CongruenceListener {
  /** A Boolean node has joined the class of `true` or of `false`. */
  decided(literal: Literal): void;
  conflict(literals: readonly Literal[]): void;
  /** The class of `absorbed`, which was a root and is not Boolean, has joined that of `root`. */
  merged(root: Node, absorbed: Node): void;
}

interface Merge {
  readonly absorbed: Node;
  readonly from: Node;
  readonly to: Node;
  /** What the surviving root had before. */
  readonly parents: number;
  readonly constant: Node | undefined;
  readonly tags: Tag | undefined;
  /** Parents that left the table because they met a congruent node. */
  displaced: Node[] | undefined;
}

const NONE: readonly never[] = [];

/**
 * Backtrackable congruence closure with explanations. An atom is a node too, and an assigned one is equal to `true` or
 * `false`. It knows `=`, true `distinct`, that literal values differ, and `ite` on sets.
 */
export class Congruence {
  readonly true: Node;
  readonly false: Node;
  private readonly table = new Signatures();
  private readonly forest = new ProofForest();
  private readonly pendingNodes: Node[] = [];
  private readonly pendingCauses: Cause[] = [];
  private readonly moved: Node[] = [];
  private failed = false;

  constructor(
    store: TermStore,
    private readonly trail: Trail,
    private readonly listener: CongruenceListener,
  ) {
    this.true = new Node(store.true, NONE, undefined);
    this.false = new Node(store.false, NONE, undefined);
  }

  add(node: Node): void {
    if (node.args.length === 0) return;
    const twin = this.table.insert(node);
    if (twin) return this.mergeCongruent(node, twin);
    for (const argument of node.args) argument.root.parents.push(node);
    this.trail.record(this.undoAdd, node);
    this.interpret(node);
  }

  assign(node: Node, literal: Literal): void {
    const holds = literal === node.literal;
    this.merge(node, holds ? this.true : this.false, literal);
    if (!holds || node.args.length === 0) return;
    if (node.term.op === '=') this.merge(node.args[0], node.args[1], literal);
    else if (node.term.op === 'distinct') this.separate(node);
  }

  /** Takes effect in the next `close`. */
  merge(a: Node, b: Node, cause: Cause): void {
    if (a.root === b.root) return;
    this.pendingNodes.push(a, b);
    this.pendingCauses.push(cause);
  }

  /** Carries out the pending merges. Returns false after reporting a conflict. */
  close(): boolean {
    const { pendingNodes, pendingCauses } = this;
    for (let i = 0; i < pendingCauses.length && !this.failed; i++) {
      this.union(pendingNodes[2 * i], pendingNodes[2 * i + 1], pendingCauses[i]);
    }
    while (pendingCauses.length > 0) {
      pendingCauses.pop();
      pendingNodes.pop();
      pendingNodes.pop();
    }
    const { failed } = this;
    this.failed = false;
    return !failed;
  }

  /** The true literals that make two nodes of one class equal. */
  explain(a: Node, b: Node): Literal[] {
    return this.forest.explain([a, b], []);
  }

  /** Why two classes cannot merge, if they hold different literal values or arguments of one true `distinct`. */
  apart(a: Node, b: Node): Justification | undefined {
    const s = a.root;
    const t = b.root;
    if (s === t) return undefined;
    if (s.constant && t.constant) return { literals: NONE, pairs: [a, s.constant, b, t.constant] };
    for (let left = t.tags && s.tags; left; left = left.next) {
      for (let right = t.tags; right; right = right.next) {
        if (left.atom !== right.atom) continue;
        return { literals: [left.atom.literal!], pairs: [a, left.argument, b, right.argument] };
      }
    }
    return undefined;
  }

  /** The true literals behind what `apart` gave. */
  explainApart({ literals, pairs: [s, t, u, v] }: Justification): Literal[] {
    return [...literals, ...this.explain(s, t), ...this.explain(u, v)];
  }

  private union(from: Node, to: Node, cause: Cause): void {
    if (from.root === to.root) return;
    const clash = this.apart(from, to);
    if (clash) {
      const pairs = [...clash.pairs];
      const literals = [...clash.literals];
      expandCause(from, to, cause, pairs, literals);
      return this.fail(pairs, literals);
    }
    if (this.outranks(from.root, to.root)) this.absorb(to, from, cause);
    else this.absorb(from, to, cause);
  }

  /** `true` and `false` always stay roots. */
  private outranks(a: Node, b: Node): boolean {
    if (b === this.true || b === this.false) return false;
    return a === this.true || a === this.false || a.size + a.parents.length > b.size + b.parents.length;
  }

  private absorb(from: Node, to: Node, cause: Cause): void {
    const { moved, table } = this;
    const absorbed = from.root;
    const { root } = to;
    const { parents, constant, tags } = root;
    const merge: Merge = { absorbed, from, to, parents: parents.length, constant, tags, displaced: undefined };
    this.trail.record(this.undoMerge, merge);
    this.forest.link(from, to, cause);

    for (const parent of absorbed.parents) {
      if (!parent.inTable) continue;
      table.remove(parent);
      moved.push(parent);
    }
    const decides = root === this.true || root === this.false;
    let member = absorbed;
    do {
      member.root = root;
      if (decides) this.listener.decided(root === this.true ? member.literal! : negate(member.literal!));
      member = member.next;
    } while (member !== absorbed);
    swapSuccessors(absorbed, root);
    root.size += absorbed.size;
    root.constant ??= absorbed.constant;
    for (let tag = absorbed.tags; tag; tag = tag.next) {
      root.tags = { atom: tag.atom, argument: tag.argument, next: root.tags };
    }
    if (absorbed.constant || absorbed.tags) this.reviewEquations(root);

    for (let parent = moved.pop(); parent; parent = moved.pop()) {
      const twin = table.insert(parent);
      if (twin) {
        (merge.displaced ??= []).push(parent);
        this.mergeCongruent(parent, twin);
      } else {
        parents.push(parent);
        this.interpret(parent);
      }
    }
    if (absorbed.literal === undefined) this.listener.merged(root, absorbed);
  }

  private mergeCongruent(a: Node, b: Node): void {
    this.merge(a, b, sameArguments(a, b) ? CONGRUENT : SWAPPED);
  }

  /** Applies the meaning of `=` and `ite` to a node whose arguments have changed class. */
  private interpret(node: Node): void {
    const { args, term } = node;
    if (term.op === '=') {
      if (args[0].root === args[1].root) {
        if (node.root !== this.true) this.merge(node, this.true, { literals: NONE, pairs: args });
      } else if (node.root !== this.false) {
        const why = this.apart(args[0], args[1]);
        if (why) this.merge(node, this.false, why);
      }
    } else if (term.op === 'ite' && args[0].root.constant && isSetSort(term.sort)) {
      const truth = args[0].root;
      this.merge(node, args[truth === this.true ? 1 : 2], { literals: NONE, pairs: [args[0], truth] });
    }
  }

  private reviewEquations(root: Node): void {
    for (const parent of root.parents) if (parent.inTable && parent.term.op === '=') this.interpret(parent);
  }

  /** Tags the class of each argument of a true `distinct`. */
  private separate(atom: Node): void {
    for (const argument of atom.args) {
      const { root } = argument;
      if (root.tags?.atom === atom) return this.fail([argument, root.tags.argument], [atom.literal!]);
      root.tags = { atom, argument, next: root.tags };
      this.trail.record(untag, root);
    }
    for (const argument of atom.args) this.reviewEquations(argument.root);
  }

  private fail(pairs: Node[], literals: Literal[]): void {
    this.failed = true;
    this.listener.conflict(this.forest.explain(pairs, literals));
  }

  private readonly undoAdd = (node: Node): void => {
    this.table.remove(node);
    for (const argument of node.args) argument.root.parents.pop();
  };

  private readonly undoMerge = (merge: Merge): void => {
    const { moved, table } = this;
    const { absorbed } = merge;
    const { root } = absorbed;
    while (root.parents.length > merge.parents) {
      const parent = root.parents.pop()!;
      table.remove(parent);
      moved.push(parent);
    }
    swapSuccessors(absorbed, root);
    let member = absorbed;
    do {
      member.root = absorbed;
      member = member.next;
    } while (member !== absorbed);
    root.size -= absorbed.size;
    root.constant = merge.constant;
    root.tags = merge.tags;
    for (let parent = moved.pop(); parent; parent = moved.pop()) table.insert(parent);
    if (merge.displaced) for (const parent of merge.displaced) table.insert(parent);
    this.forest.unlink(merge.from, merge.to);
  };
}

const untag = (root: Node): void => void (root.tags = root.tags!.next);

/** Joins two rings, or parts them again. */
function swapSuccessors(a: Node, b: Node): void {
  const { next } = a;
  a.next = b.next;
  b.next = next;
}
