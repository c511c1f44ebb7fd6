import type { Budget } from './budget.js';
import type { ArraySort } from './sort.js';
import { substitute } from './substitute.js';
import type { TermStore } from './term-store.js';
import type { PlainOp, Term, TermOf } from './term.js';
import { postOrder } from './traverse.js';

const MOST_NESTED_CALLS = 16;

/** The array whose element at each value of the variable is the body. */
export function arrayLambda(store: TermStore, variable: Term, body: Term): Term {
  const lambda = store.make('lambda', store.sorts.function([variable.sort], body.sort), [variable, body]);
  return store.make('array.lambda', store.sorts.array(variable.sort, body.sort), [lambda]);
}

/** The arrays whose elements at an index, with the other arguments, give this one's. */
function sourcesOf({ args, op }: Term): readonly Term[] {
  if (op === 'store') return [args[0]];
  if (op === 'ite' || op === 'array.map') return args.slice(1);
  return op === 'array.and' || op === 'array.or' || op === 'array.not' ? args : [];
}

/** Says what reads of lambdas, and equations between them, mean without the lambdas. */
export class BetaReduction {
  private readonly onLambda = new Map<Term, boolean>();

  /** `build` makes each new term, and may simplify it. */
  constructor(
    private readonly store: TermStore,
    private readonly budget: Budget,
    private readonly build = (term: Term, args: readonly Term[]): Term => store.rebuild(term, args),
  ) {}

  /** Whether an array is a lambda, or is made from one by stores, choices and maps. */
  restsOnLambda(array: Term): boolean {
    const { onLambda } = this;
    if (array.sort.kind !== 'Array') return false;
    const visit = (term: Term): unknown =>
      onLambda.set(term, term.op === 'array.lambda' || sourcesOf(term).some((source) => onLambda.get(source)));
    postOrder(array, (term) => onLambda.has(term), visit, sourcesOf);
    return onLambda.get(array)!;
  }

  element(array: Term, index: Term): Term {
    const elements = new Map<Term, Term>();
    const visit = (term: Term): void => {
      this.budget.spend(8);
      const parts = sourcesOf(term).map((source) => elements.get(source)!);
      elements.set(term, this.combine(term, index, parts));
    };
    postOrder(array, (term) => elements.has(term), visit, sourcesOf);
    return elements.get(array)!;
  }

  /** forall i. a[i] = b[i] */
  equation(a: Term, b: Term): Term {
    const { bool } = this.store.sorts;
    const indices: Term[] = [];
    do {
      const index = this.store.variable('i', (a.sort as ArraySort).index);
      indices.push(index);
      [a, b] = [this.element(a, index), this.element(b, index)];
    } while (this.restsOnLambda(a) || this.restsOnLambda(b));
    return a === b ? this.store.true : this.make('forall', bool, [...indices, this.make('=', bool, [a, b])]);
  }

  /** A term of the same value, in which no lambda is read or equated. It looks into what `meaningOf` gives a term for. */
  reduce(root: Term, meaningOf: (call: TermOf<'apply'>) => Term | undefined, depth = 0): Term {
    const definitionOf = (term: Term): Term | undefined =>
      term.op === 'apply' && depth < MOST_NESTED_CALLS ? meaningOf(term) : undefined;
    const images = new Map<Term, Term>();
    const opened = new Set<Term>();
    const below = (term: Term): readonly Term[] => {
      if (term.args.length > 0) return term.op === 'witness' ? [] : term.args;
      // A constant is opened once, since its definition may lead back to it.
      const body = opened.has(term) ? undefined : definitionOf(term);
      if (body) opened.add(term);
      return body ? [body] : [];
    };
    const visit = (term: Term): void => {
      this.budget.spend(2);
      const body = opened.has(term) ? definitionOf(term)! : undefined;
      const image = body && images.get(body);
      if (image && (image !== body || this.restsOnLambda(image))) images.set(term, image);
      else if (below(term).length === 0) images.set(term, term);
      else {
        const reduced = this.reduceTop(
          term,
          term.args.map((part) => images.get(part)!),
        );
        const meaning = term.op === 'apply' ? definitionOf(reduced) : undefined;
        images.set(term, meaning ? this.reduce(meaning, meaningOf, depth + 1) : reduced);
      }
    };
    postOrder(root, (term) => images.has(term), visit, below);
    return images.get(root)!;
  }

  private reduceTop(term: Term, args: readonly Term[]): Term {
    const { op, sort } = term;
    if (op === 'select' && this.restsOnLambda(args[0])) return this.element(args[0], args[1]);
    if ((op !== '=' && op !== 'distinct') || !args.some((side) => this.restsOnLambda(side))) {
      return this.build(term, args);
    }
    const equations = args.flatMap((a, i) => args.slice(0, i).map((b) => this.equation(a, b)));
    const some = equations.length === 1 ? equations[0] : this.make('or', sort, equations);
    return op === '=' ? some : this.make('not', sort, [some]);
  }

  private combine(array: Term, index: Term, parts: readonly Term[]): Term {
    const { budget, build, store } = this;
    const { args, op } = array;
    const { element } = array.sort as ArraySort;
    switch (op) {
      case 'array.const':
        return args[0];
      case 'array.lambda':
      case 'array.map': {
        const [variables, body] = [args[0].args.slice(0, -1), args[0].args.at(-1)!];
        return substitute(store, body, variables, op === 'array.map' ? parts : [index], { budget, build });
      }
      case 'store':
        return this.make('ite', element, [this.make('=', store.sorts.bool, [index, args[1]]), args[2], parts[0]]);
      case 'ite':
        return this.make('ite', element, [args[0], ...parts]);
      case 'array.and':
        return this.make('and', element, parts);
      case 'array.or':
        return this.make('or', element, parts);
      case 'array.not':
        return this.make('not', element, parts);
      default:
        return store.make('select', element, [array, index]);
    }
  }

  private make(op: PlainOp, sort: Term['sort'], args: readonly Term[]): Term {
    return this.build(this.store.make(op, sort, args), args);
  }
}
