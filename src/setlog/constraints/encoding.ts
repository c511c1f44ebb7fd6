// Constraints as formulas over the solver's nested sets, which are well-founded and have no atoms. Each kernel k other
// than {} has a tag, a set that is the code of no term:
//
//   code({}) = {}      code(k) = {tag(k)}      code({t | S}) = {code(t)} + code(S)
//
// Tags are equal exactly when their kernels are. The arguments of a kernel are members of its tag, so that foundation
// does the occurs check. Any solution gives a model, so `unsat` is right; a model is only a candidate, to be evaluated.
import { Solver } from '../../solver/solver.js';
import { GaveUp, type Budget } from '../../term/budget.js';
import type { Model } from '../../term/model.js';
import { TermStore } from '../../term/term-store.js';
import type { PlainOp, Term as Code } from '../../term/term.js';
import type { SetValue, Value } from '../../term/value/value.js';
import { NormalForms } from '../../unify/normal-forms.js';
import {
  BAG,
  collection,
  COMPACT,
  fold,
  listingOf,
  SET,
  Variable,
  type Compound,
  type Term,
} from '../../unify/term.js';
import { relationOf } from './relations.js';

export type Instance = Map<Variable, Term>;

interface Kernel {
  readonly term: Compound;
  readonly tag: Code;
  readonly parts: readonly Code[];
  readonly isGround: boolean;
}

const OPERATORS = { un: 'set.union', inters: 'set.inter', diff: 'set.minus' } as const;

/** Bags and compact lists can be equal though their arguments differ. */
const isFree = ({ functor }: Compound): boolean => functor !== BAG.cons && functor !== COMPACT.cons;

/** A candidate solution, or `undefined` if there is no solution. Throws `GaveUp` if the solver cannot tell. */
export function solveBySolver(
  constraints: readonly Compound[],
  newConstant: () => Term,
  budget: Budget,
): Instance | undefined {
  return new Encoding(budget).solve(constraints, newConstant);
}

class Encoding {
  private readonly store = new TermStore();
  private readonly solver = new Solver(this.store);
  private readonly empty = this.set('set.empty');
  private readonly tags = this.unknown();
  private readonly forms: NormalForms;
  private readonly done = new Map<Term, Code>();
  /** By normal form. */
  private readonly codes = new Map<number, Code>();
  private readonly variables = new Map<Variable, Code>();
  private readonly kernels: Kernel[] = [];

  constructor(private readonly budget: Budget) {
    this.forms = new NormalForms(budget);
  }

  solve(constraints: readonly Compound[], newConstant: () => Term): Instance | undefined {
    for (const constraint of constraints) this.solver.assert(this.formulaOf(constraint));
    this.separateKernels();
    const outcome = this.solver.check([], this.budget);
    if (outcome.status === 'unknown') throw new GaveUp(outcome.reason);
    return outcome.status === 'sat' ? this.decode(outcome.model, newConstant) : undefined;
  }

  private formulaOf(constraint: Compound): Code {
    const args = constraint.args.map((argument) => fold(argument, this.done, this.combine, this.partsOf));
    const [a, b, c] = args;
    if (constraint.functor === 'neq') return this.not(this.atom('=', a, b));
    if (constraint.functor === 'nin') return this.not(this.atom('set.member', a, b));
    if (constraint.functor === 'set') return this.disjoint(a, this.tags);
    for (const argument of args) this.solver.assert(this.disjoint(argument, this.tags));
    const { operation, isNegated } = relationOf(constraint)!;
    const formula =
      operation === 'subset'
        ? this.atom('set.subset', a, b)
        : operation === 'disj'
          ? this.disjoint(a, b)
          : this.atom('=', c, this.set(OPERATORS[operation], a, b));
    return isNegated ? this.not(formula) : formula;
  }

  private readonly partsOf = (term: Compound): readonly Term[] => {
    const kind = [SET, BAG, COMPACT].find(({ cons }) => cons === term.functor);
    if (!kind) return term.args;
    const { elements, tail } = listingOf(kind, term);
    return [...elements, tail];
  };

  private readonly combine = (term: Term, parts: Code[]): Code => {
    const id = this.forms.idOf(term);
    let code = this.codes.get(id);
    if (code) return code;
    code = term instanceof Variable ? this.variable(term) : this.compound(term, parts, this.forms.isGround(id));
    this.codes.set(id, code);
    this.solver.assert(this.not(this.atom('set.member', code, this.tags)));
    return code;
  };

  /** It has one kernel, and so at most one tag. */
  private variable(variable: Variable): Code {
    const code = this.unknown();
    const ownTags = this.set('set.inter', code, this.tags);
    this.solver.assert(this.atom('set.subset', ownTags, this.set('set.singleton', this.unknown())));
    this.variables.set(variable, code);
    return code;
  }

  private compound(term: Compound, parts: readonly Code[], isGround: boolean): Code {
    if (term.functor === SET.empty.functor) return this.empty;
    if (term.functor === SET.cons)
      return parts.reduceRight((rest, element) => this.set('set.union', this.set('set.singleton', element), rest));
    const tag = this.unknown();
    this.solver.assert(this.atom('set.member', tag, this.tags));
    // A compact list can equal its own tail.
    for (const part of term.functor === COMPACT.cons ? parts.slice(0, -1) : parts)
      this.solver.assert(this.atom('set.member', part, tag));
    this.kernels.push({ term, tag, parts, isGround });
    return this.set('set.singleton', tag);
  }

  private separateKernels(): void {
    const ground = this.kernels.filter(({ isGround }) => isGround);
    const tags = ground.map(({ tag }) => tag);
    if (tags.length > 1) this.solver.assert(this.store.make('distinct', this.store.sorts.bool, tags));
    const earlier = [...ground];
    for (const kernel of this.kernels.filter(({ isGround }) => !isGround)) {
      for (const other of earlier) this.compare(kernel, other);
      earlier.push(kernel);
    }
  }

  private compare(a: Kernel, b: Kernel): void {
    this.budget.spend(10);
    const same = this.atom('=', a.tag, b.tag);
    if (a.term.functor !== b.term.functor || a.term.args.length !== b.term.args.length) {
      this.solver.assert(this.not(same));
    } else if (a.parts.length === b.parts.length) {
      const sameParts = a.parts
        .map((part, i) => this.atom('=', part, b.parts[i]))
        .reduce((all, one) => this.atom('and', all, one));
      this.solver.assert(isFree(a.term) ? this.atom('=', same, sameParts) : this.atom('or', same, this.not(sameParts)));
    }
  }

  /** A value that is the code or the tag of no term of the constraints becomes a new constant. */
  private decode(model: Model, newConstant: () => Term): Instance {
    const valueOf = (code: Code): SetValue => model.evaluate(code, this.budget) as SetValue;
    const tags = new Set(valueOf(this.tags).members);
    const terms = new Map<Value, Term>(this.kernels.map(({ tag, term }) => [valueOf(tag), term]));
    const termOf = (value: Value): Term => {
      if (!terms.has(value)) terms.set(value, newConstant());
      return terms.get(value)!;
    };
    // A set is made after its members, so it has a greater id.
    for (const value of [...new Set([...this.codes.values()].map(valueOf))].sort((a, b) => a.id - b.id)) {
      const tag = value.members.find((member) => tags.has(member));
      const elements = value.members.filter((member) => member !== tag).map(termOf);
      terms.set(value, collection(SET, elements, tag ? termOf(tag) : SET.empty));
    }
    return new Map([...this.variables].map(([variable, code]) => [variable, termOf(valueOf(code))]));
  }

  private unknown(): Code {
    return this.store.constant('x', this.store.sorts.nested);
  }

  private set(op: PlainOp, ...args: Code[]): Code {
    return this.store.make(op, this.store.sorts.nested, args);
  }

  private atom(op: PlainOp, ...args: Code[]): Code {
    return this.store.make(op, this.store.sorts.bool, args);
  }

  private not(formula: Code): Code {
    return this.atom('not', formula);
  }

  private disjoint(a: Code, b: Code): Code {
    return this.atom('=', this.set('set.inter', a, b), this.empty);
  }
}
