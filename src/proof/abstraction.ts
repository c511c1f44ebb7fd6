import { OPERATORS, type Op } from '../term/operators.js';
import { isScaling } from '../term/rewrite/arithmetic.js';
import type { TermStore } from '../term/term-store.js';
import { isLiteralValue, type FunctionSymbol, type Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';

/** The operators whose lemmas, in a search with no shortcuts, are checked with no further search. */
const BASIC: ReadonlySet<Op> = new Set<Op>([
  ...(['not', 'and', 'or', '=', 'distinct', 'ite', 'apply', '+', 'to_real', '<', '<='] as const),
  ...(['set.empty', 'set.singleton', 'set.union', 'set.inter', 'set.minus', 'set.member', 'set.subset'] as const),
  ...(['dt.make', 'dt.is', 'dt.field', 'select', 'store'] as const),
]);

/** Makes constants of the terms that are not near, and declared functions of the operators that are not basic. */
export class Abstraction {
  private readonly images = new Map<Term, Term>();
  private readonly originals = new Map<Term, Term>();
  private readonly symbols = new Map<string, FunctionSymbol>();
  /** By symbol: an application of the operator that it stands for. */
  private readonly examples = new Map<FunctionSymbol, Term>();

  constructor(
    private readonly store: TermStore,
    private readonly near: ReadonlySet<Term>,
  ) {}

  of(term: Term): Term {
    const { images } = this;
    const visit = (part: Term): void => {
      const image = this.abstract(part);
      images.set(part, image);
      this.originals.set(image, part);
    };
    postOrder(
      term,
      (part) => images.has(part),
      visit,
      (part) => (this.isOpen(part) ? part.args : []),
    );
    return images.get(term)!;
  }

  /** Also for a term that the search has made. */
  original(term: Term): Term {
    const { originals } = this;
    const visit = (part: Term): void => {
      const example = part.op === 'apply' ? this.examples.get(part.payload) : undefined;
      originals.set(
        part,
        this.store.rebuild(
          example ?? part,
          part.args.map((argument) => originals.get(argument)!),
        ),
      );
    };
    postOrder(term, (part) => originals.has(part), visit);
    return originals.get(term)!;
  }

  private isOpen(term: Term): boolean {
    const { args, op } = term;
    if (op === 'not' || op === 'set.empty' || isLiteralValue(term)) return true;
    const isFirstOrder = !OPERATORS[op].isOpaque && args.every(({ sort }) => sort.kind !== 'Function');
    return args.length > 0 && isFirstOrder && this.near.has(term);
  }

  private abstract(term: Term): Term {
    const { store } = this;
    if (!this.isOpen(term)) return store.constant('part', term.sort);
    const args = term.args.map((part) => this.images.get(part)!);
    if (BASIC.has(term.op) || isScaling(term) || isLiteralValue(term)) return store.rebuild(term, args);
    const domain = args.map(({ sort }) => sort);
    const { payload } = term;
    const key = `${term.op} ${typeof payload === 'object' && 'id' in payload ? payload.id : ''} ${[term.sort, ...domain].map(({ id }) => id).join()}`;
    if (!this.symbols.has(key)) this.symbols.set(key, store.declare(term.op, domain, term.sort));
    this.examples.set(this.symbols.get(key)!, term);
    return store.apply(this.symbols.get(key)!, args);
  }
}
