import { symbolOf } from '../../engine/congruence.js';
import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { isBinder, isConnective, type Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import type { TermIndex } from './term-index.js';
import { isMatchable } from './triggers.js';
import type { Universal } from './universal.js';

/** A subterm of the body, with the positions of its arguments among the earlier ones. */
interface Part {
  readonly term: Term;
  readonly args: readonly number[];
  /** If it is an application with a variable below it. */
  readonly symbol: number | undefined;
}

/** Tells what an instance would bring, from the terms that the search has, without making it. */
export class Preview {
  /** Whether the body has an inner quantifier, whose witnesses would be new. */
  private readonly hasQuantifier: boolean;
  private readonly top: number;
  private readonly parts: Part[] = [];
  /** By part: the root of its class. For a formula, `true` or `false`. */
  private readonly roots: (Node | undefined)[] = [];

  constructor(
    private readonly context: Context,
    private readonly index: TermIndex,
    { body, variables }: Universal,
  ) {
    const positions = new Map<Term, number>();
    const below = (term: Term): readonly Term[] => (term.hasBound && !isBinder(term) ? term.args : []);
    const add = (term: Term): void => {
      const args = below(term).map((part) => positions.get(part)!);
      const symbol = args.length > 0 && isMatchable(term) ? symbolOf(term) : undefined;
      positions.set(term, this.parts.push({ term, args, symbol }) - 1);
    };
    variables.forEach(add);
    postOrder(body, (term) => positions.has(term), add, below);
    this.top = positions.get(body)!;
    this.hasQuantifier = this.parts.some(({ term }) => isBinder(term));
  }

  /** `truth` is 1 if the assignment makes the instance true, -1 if false, and otherwise 0. */
  of(values: readonly Term[]): { readonly truth: number; readonly hasNewTerms: boolean } {
    const { context, parts, roots } = this;
    context.budget.spend(parts.length);
    let hasNewTerms = this.hasQuantifier;
    for (let i = 0; i < parts.length; i++) {
      roots[i] = i < values.length ? this.known(values[i]) : this.rootOf(parts[i]);
      hasNewTerms ||= !roots[i] && parts[i].term.hasBound && parts[i].term.sort.kind !== 'Bool';
    }
    const root = roots[this.top];
    return { truth: root ? (root === context.congruence.true ? 1 : -1) : 0, hasNewTerms };
  }

  private rootOf({ args, symbol, term }: Part): Node | undefined {
    if (args.length === 0) return this.known(term);
    const roots = args.map((position) => this.roots[position]);
    const { congruence } = this.context;
    const [first, second] = roots;
    if (symbol !== undefined) {
      const node = roots.includes(undefined) ? undefined : this.index.of(symbol)?.find(roots as Node[]);
      if (term.sort.kind === 'Bool') return node && this.bool(node.isTrue);
      return node?.root;
    }
    switch (term.op) {
      case 'not':
        return first && this.bool(first === congruence.false);
      case 'and':
      case 'or': {
        const decisive = this.bool(term.op === 'or');
        return roots.includes(decisive) ? decisive : roots.includes(undefined) ? undefined : first;
      }
      case 'ite':
        return first && roots[first === congruence.true ? 1 : 2];
      case '=':
        if (!first || !second) return undefined;
        if (first === second) return congruence.true;
        return isConnective(term) || congruence.areApart(first, second) ? congruence.false : undefined;
      default:
        return undefined;
    }
  }

  private known(term: Term): Node | undefined {
    const { context } = this;
    if (!context.relevancy.has(term)) return undefined;
    return term.sort.kind === 'Bool' ? this.bool(context.truth(term) > 0) : context.nodeOf(term)!.root;
  }

  private bool(value: boolean): Node {
    return this.context.congruence[value ? 'true' : 'false'];
  }
}
