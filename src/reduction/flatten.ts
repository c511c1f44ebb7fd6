import { GaveUp, incomplete, type Budget } from '../term/budget.js';
import type { PlainOp, Term } from '../term/term.js';
import { postOrder } from '../term/traverse.js';
import { FlatProblem } from './flat-problem.js';
import { obstacle } from './fragment.js';

export interface Flattened {
  readonly problem: FlatProblem;
  /** The image of each formula. With the problem's definitions, they are φ. */
  readonly formulas: readonly Term[];
}

/** Moves every singleton into ψ, and writes `x ∈ y` as `{x} ⊆ y`. Throws `GaveUp` outside the fragment. */
export function flatten(formulas: readonly Term[], budget: Budget): Flattened {
  const flattener = new Flattener(budget);
  const images = formulas.map((formula) => flattener.translate(formula));
  const { problem } = flattener;
  const { finite } = problem;
  // A singleton is finite.
  if (finite)
    for (const { x } of problem.singletons) problem.definitions.push(problem.formula('set.subset', x, finite));
  return { problem, formulas: images };
}

class Flattener {
  readonly problem = new FlatProblem();
  private readonly images = new Map<Term, Term>();
  private readonly singletons = new Map<Term, Term>();
  private readonly names = new Set<string>();

  constructor(private readonly budget: Budget) {}

  translate(root: Term): Term {
    const image = (term: Term): Term => this.images.get(term) as Term;
    postOrder(
      root,
      (term) => this.images.has(term),
      (term) => this.images.set(term, this.rewrite(term, term.args.map(image))),
      (term) => {
        const what = obstacle(term);
        if (what) throw new GaveUp(incomplete(`the bst engine does not decide ${what}`));
        return term.args;
      },
    );
    return image(root);
  }

  private rewrite(term: Term, args: Term[]): Term {
    const { problem } = this;
    const { store } = problem;
    const isSet = term.sort.kind === 'Nested';
    this.budget.spend(1 + args.length);
    switch (term.op) {
      case 'apply': {
        const name = this.nameFor(term.payload.name);
        const variable = isSet ? problem.newVariable(name) : store.constant(name, store.sorts.bool);
        problem.constants.set(term, variable);
        return variable;
      }
      case 'set.singleton':
        return this.singleton(args[0]);
      case 'set.member':
        return problem.formula('set.subset', this.singleton(args[0]), args[1]);
      case 'set.is_finite':
        return problem.formula('set.subset', args[0], (problem.finite ??= problem.newVariable('Fi')));
      case '=':
        return problem.equal(args[0], args[1]);
      case 'distinct':
        return this.distinct(args);
      case 'ite':
        return isSet ? this.choice(args) : problem.formula('ite', ...args);
      default:
        return store.make(term.op as PlainOp, isSet ? problem.sort : store.sorts.bool, args);
    }
  }

  private singleton(element: Term): Term {
    const { problem } = this;
    let x = this.singletons.get(element);
    if (x) return x;
    const number = problem.singletons.length + 1;
    const y = element.op === 'apply' ? element : problem.newVariable(`e${number}`);
    if (y !== element) problem.definitions.push(problem.equal(y, element));
    this.singletons.set(element, (x = problem.newVariable(`s${number}`)));
    problem.singletons.push({ x, y });
    return x;
  }

  private choice([condition, then, otherwise]: readonly Term[]): Term {
    const { problem } = this;
    const v = problem.newVariable(`c${problem.variables.length}`);
    problem.definitions.push(problem.formula('ite', condition, problem.equal(v, then), problem.equal(v, otherwise)));
    return v;
  }

  private distinct(args: readonly Term[]): Term {
    const { problem } = this;
    const pairs = args.flatMap((a, i) => {
      this.budget.spend(i);
      return args.slice(0, i).map((b) => problem.formula('not', problem.equal(a, b)));
    });
    return pairs.length === 1 ? pairs[0] : problem.store.make('and', problem.store.sorts.bool, pairs);
  }

  /** The prefix keeps a user's name apart from the new variables, and from whatever another solver reserves. */
  private nameFor(original: string): string {
    let name = `v_${original.replace(/\W/g, '_')}`;
    if (this.names.has(name)) name += `.${this.names.size}`;
    this.names.add(name);
    return name;
  }
}
