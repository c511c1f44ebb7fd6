import type { Literal } from '../sat/literal.js';
import { CONGRUENT, SWAPPED, type Cause, type Node } from './node.js';

/** One edge for each merge. The path between two equal nodes never changes, so explanations can wait. */
export class ProofForest {
  private mark = 0;

  /** Costs the depth of `from`, so that should lie in the smaller class. */
  link(from: Node, to: Node, cause: Cause): void {
    for (let node: Node | undefined = from; node;) {
      const above: Node | undefined = node.target;
      const aboveCause: Cause = node.cause;
      node.target = to;
      node.cause = cause;
      to = node;
      cause = aboveCause;
      node = above;
    }
  }

  /** Later links may have turned the edge around. */
  unlink(a: Node, b: Node): void {
    if (a.target === b) a.target = undefined;
    else b.target = undefined;
  }

  /** Adds to `literals` those that make each pair equal, and empties `pairs`. */
  explain(pairs: Node[], literals: Literal[]): Literal[] {
    const edgeMark = ++this.mark;
    while (pairs.length > 0) {
      const a = pairs.pop()!;
      const b = pairs.pop()!;
      if (a === b) continue;
      const top = this.commonAncestor(a, b);
      for (let side = 0; side < 2; side++) {
        for (let node = side === 0 ? a : b; node !== top; node = node.target!) {
          if (node.edgeMark === edgeMark) continue;
          node.edgeMark = edgeMark;
          expandCause(node, node.target!, node.cause, pairs, literals);
        }
      }
    }
    return literals;
  }

  private commonAncestor(a: Node, b: Node): Node {
    const mark = ++this.mark;
    for (let node: Node | undefined = a; node; node = node.target) node.pathMark = mark;
    while (b.pathMark !== mark) b = b.target!;
    return b;
  }
}

export function expandCause(a: Node, b: Node, cause: Cause, pairs: Node[], literals: Literal[]): void {
  if (typeof cause === 'object') {
    for (const literal of cause.literals) literals.push(literal);
    for (const node of cause.pairs) pairs.push(node);
  } else if (cause === CONGRUENT) for (let i = 0; i < a.args.length; i++) pairs.push(a.args[i], b.args[i]);
  else if (cause === SWAPPED) pairs.push(a.args[0], b.args[1], a.args[1], b.args[0]);
  else literals.push(cause);
}
