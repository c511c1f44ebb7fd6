import type { Literal } from '../sat/literal.js';
import { isLiteralValue, type Term } from '../term/term.js';

/** Why two nodes are equal: these literals are true, and `pairs[2i]` was already equal to `pairs[2i + 1]`. */
export interface Justification {
  readonly literals: readonly Literal[];
  readonly pairs: readonly Node[];
}

/** The two nodes apply one operator to equal arguments. */
export const CONGRUENT = -1;
/** The two nodes are equations with their sides swapped. */
export const SWAPPED = -2;

export type Cause = Literal | typeof CONGRUENT | typeof SWAPPED | Justification;

/** A list of the true `distinct` atoms that have an argument in a class. */
export interface Tag {
  readonly atom: Node;
  readonly argument: Node;
  readonly next: Tag | undefined;
}

/** A term in the congruence closure. Fields marked "root" hold for the whole class, and only on its root. */
export class Node {
  root: Node = this;
  /** The members of a class form a ring. */
  next: Node = this;
  /** Root: the number of members. */
  size = 1;
  /** Root: the applications to members of the class, one for each signature. */
  readonly parents: Node[] = [];
  /** Root: the literal value in the class. */
  constant: Node | undefined;
  /** Root. */
  tags: Tag | undefined = undefined;

  /** The edge of the proof forest that leaves this node. */
  target: Node | undefined = undefined;
  cause: Cause = CONGRUENT;
  pathMark = 0;
  edgeMark = 0;

  /** Its place in the table of signatures. */
  hash = 0;
  chain: Node | undefined = undefined;
  inTable = false;

  /** Root: the last final check in which the class was shared. */
  sharedIn = 0;

  /** Only a Boolean node has a `literal`, and it is positive. */
  constructor(
    readonly term: Term,
    readonly args: readonly Node[],
    readonly literal: Literal | undefined,
  ) {
    this.constant = isLiteralValue(term) ? this : undefined;
  }
}
