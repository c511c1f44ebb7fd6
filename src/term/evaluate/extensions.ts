import { compare } from '../rational.js';
import { substitute } from '../substitute.js';
import type { TermStore } from '../term-store.js';
import type { Term } from '../term.js';
import { postOrder } from '../traverse.js';
import type { Entry, Value } from '../value/value.js';
import type { Binders } from './binders.js';
import { Scope, unknown, type EvaluationContext, type Steps, type Unknown } from './step.js';

/** The most values that are listed for one variable. */
const MOST_VALUES = 1024;
const FEW_VALUES = 32;
const MOST_REACHED = 20_000;
/**
 * The element at this position of the index sort is likely to be the one that nearly all indices have. Much further
 * out, a body that recurses on the index would take too long.
 */
const FAR_INDEX = 10_007n;

/** Values that satisfy a formula. Unless there is a `doubt`, no other does. */
interface Extension {
  readonly members: readonly Value[];
  readonly doubt?: Unknown | undefined;
}

/** The operators whose values follow from listing all that satisfies a formula: lambdas as arrays, and closures. */
export class Extensions {
  /** By the root scope that they were found under, and then by the ids of a variable and of the other end. */
  private readonly neighbours = new WeakMap<Scope, Map<string, Extension>>();
  private readonly helpers = new Map<string, Term>();

  constructor(
    private readonly context: EvaluationContext & { readonly store: TermStore },
    private readonly binders: Binders,
  ) {}

  /** A lambda has a value if it has one element at all but a few indices. */
  *array({ args: [lambda], sort }: Term, scope: Scope): Steps {
    const { store, values } = this.context;
    const [variable, body] = lambda.args;
    const at = (index: Value): readonly [Term, Scope] => [body, new Scope(scope, [variable], [index])];
    const size = values.sizeOf(variable.sort);
    const fallback = yield at(values.nth(variable.sort, size === undefined ? FAR_INDEX : FAR_INDEX % size));
    if (fallback.kind === 'unknown') return fallback;
    const usual = this.helper('usual', lambda, body.sort);
    const negation = fallback === values.bool(true) ? store.make('not', body.sort, [body]) : body;
    const formula = fallback.kind === 'bool' ? negation : difference(store, body, usual);
    const { doubt, members } = yield* this.extension(variable, formula, new Scope(scope, [usual], [fallback]));
    if (doubt) return unknown('cannot write a lambda as finitely many stores into a constant array');
    const entries: Entry[] = [];
    for (const index of members) {
      const element = yield at(index);
      if (element.kind === 'unknown') return element;
      entries.push([index, element]);
    }
    return values.array(sort, fallback, entries);
  }

  /** Whether there is a path of one or more steps. It searches from the start, and if that is endless from the end. */
  *closure({ args: [edge, ...terms] }: Term, scope: Scope, root: Scope): Steps {
    const { values } = this.context;
    const [start, end] = [yield [terms[0], scope], yield [terms[1], scope]];
    if (start.kind === 'unknown') return start;
    if (end.kind === 'unknown') return end;
    const [x, y, body] = edge.args;
    const step = yield [body, new Scope(root, [x, y], [start, end])];
    if (step !== values.bool(false)) return step;
    const forward = yield* this.search(edge, x, y, start, end, root);
    return forward.kind === 'unknown' ? yield* this.search(edge, y, x, end, start, root) : forward;
  }

  private *search(edge: Term, near: Term, far: Term, start: Value, goal: Value, root: Scope): Steps {
    const { budget, store, values } = this.context;
    const { bool } = store.sorts;
    let known = this.neighbours.get(root);
    if (!known) this.neighbours.set(root, (known = new Map<string, Extension>()));
    const reached = new Set([start]);
    let doubt: Unknown | undefined;
    for (const point of reached) {
      if (reached.size > FEW_VALUES && point.kind === 'number' && goal.kind === 'number') {
        // From beyond the goal, a path must turn back.
        const [low, high] = compare(point.value, goal.value) > 0 ? [far, near] : [near, far];
        const turn = store.make('and', bool, [edge.args[2], store.make('<', bool, [low, high])]);
        if ((yield [store.make('exists', bool, [near, far, turn]), root]) === values.bool(false)) continue;
      }
      const key = `${edge.id} ${near.id} ${point.id}`;
      const next = known.get(key) ?? (yield* this.extension(far, edge.args[2], new Scope(root, [near], [point])));
      known.set(key, next);
      budget.spend(next.members.length);
      if (next.members.includes(goal)) return values.bool(true);
      if (next.doubt && point === start && (yield* this.hasOnlyShortcuts(edge, near, far, start, root))) {
        return values.bool(false);
      }
      for (const member of next.members) reached.add(member);
      doubt ??= next.doubt;
      if (reached.size > (doubt ? MOST_VALUES : MOST_REACHED)) {
        return unknown('cannot evaluate transitive-closure where paths lead to so many values');
      }
    }
    return doubt ?? values.bool(false);
  }

  /** Whether one step leads from a point wherever two do, as in an order. Then no longer path leads further. */
  private *hasOnlyShortcuts(edge: Term, near: Term, far: Term, point: Value, root: Scope): Steps<boolean> {
    const { budget, store, values } = this.context;
    const [a, b, c] = ['first', 'second', 'third'].map((name) => this.helper(name, edge, near.sort));
    const { bool } = store.sorts;
    const step = (from: Term, to: Term): Term => substitute(store, edge.args[2], [near, far], [from, to], { budget });
    const isFurther = store.make('and', bool, [step(a, b), step(b, c), store.make('not', bool, [step(a, c)])]);
    return (
      (yield [store.make('exists', bool, [b, c, isFurther]), new Scope(root, [a], [point])]) === values.bool(false)
    );
  }

  private *extension(variable: Term, formula: Term, scope: Scope): Steps<Extension> {
    const { store, values } = this.context;
    const { bool } = store.sorts;
    const size = values.sizeOf(variable.sort);
    const members = new Set<Value>();
    if (size !== undefined && size <= MOST_VALUES) {
      let doubt: Unknown | undefined;
      for (let i = 0n; i < size; i++) {
        const value = values.nth(variable.sort, i);
        const result = yield [formula, new Scope(scope, [variable], [value])];
        if (result.kind === 'unknown') doubt ??= result;
        else if (result === values.bool(true)) members.add(value);
      }
      return { members: [...members], doubt };
    }
    const collect = (found: Scope): boolean => {
      let inner: Scope | undefined = found;
      while (inner && !inner.results.has(variable)) inner = inner.parent;
      const value = inner?.results.get(variable);
      return !value || value.kind === 'unknown' || members.add(value).size > MOST_VALUES;
    };
    yield* this.binders.examples(store.make('exists', bool, [variable, formula]), scope, collect);
    const listed = this.helper('listed', variable, store.sorts.set(variable.sort));
    const isUnlisted = store.make('not', bool, [store.make('set.member', bool, [variable, listed])]);
    const hasMore = store.make('exists', bool, [variable, store.make('and', bool, [formula, isUnlisted])]);
    const more = yield [hasMore, new Scope(scope, [listed], [values.set(listed.sort, [...members])])];
    const doubt = more === values.bool(false) ? undefined : unknown('cannot list the values that satisfy a formula');
    return { members: [...members], doubt };
  }

  /** A variable that stands for a value in a formula about a term. */
  private helper(name: string, about: Term, sort: Term['sort']): Term {
    const key = `${name} ${about.id} ${sort.id}`;
    if (!this.helpers.has(key)) this.helpers.set(key, this.context.store.variable(name, sort));
    return this.helpers.get(key)!;
  }
}

/** That two terms differ, with the conditions of the first one's `ite`s outside, where they can bound a variable. */
function difference(store: TermStore, root: Term, other: Term): Term {
  const { bool } = store.sorts;
  const images = new Map<Term, Term>();
  const branches = ({ args, op }: Term): readonly Term[] => (op === 'ite' ? args.slice(1) : []);
  const imageOf = (term: Term): Term =>
    term.op === 'ite'
      ? store.make('ite', bool, [term.args[0], ...branches(term).map((branch) => images.get(branch)!)])
      : store.make('not', bool, [store.make('=', bool, [term, other])]);
  postOrder(
    root,
    (term) => images.has(term),
    (term) => images.set(term, imageOf(term)),
    branches,
  );
  return images.get(root)!;
}
