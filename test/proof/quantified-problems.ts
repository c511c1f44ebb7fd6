// Random scripts that have no model, for reasons that take instances and witnesses.
import { Rng, times, type Weighted } from '../random/rng.js';

type Sort = 'Int' | 'U' | 'Set';
type Scope = readonly (readonly [name: string, sort: Sort])[];

const SORTS: readonly Sort[] = ['Int', 'U', 'Set'];
const setOf = (sort: Sort): string => (sort === 'Set' ? sort : `(Set ${sort})`);

const DECLARATIONS = `(declare-sort U 0) ${SORTS.map(
  (sort) => `
  (declare-const a${sort} ${sort}) (declare-const b${sort} ${sort}) (declare-fun f${sort} (${sort}) ${sort})
  (declare-const s${sort} ${setOf(sort)}) (declare-const t${sort} ${setOf(sort)})
  (declare-fun p${sort} (${sort}) Bool) (declare-fun r${sort} (${sort} ${sort}) Bool)`,
).join('')}`;

/** Its quantifiers often have a bound or a solution for a variable, so that they are rewritten. */
class Formulas {
  private variables = 0;
  private readonly sorts: readonly Sort[];

  constructor(private readonly rng: Rng) {
    this.sorts = times(2, () => rng.pick(SORTS));
  }

  variable(): readonly [string, Sort] {
    return [`x${++this.variables}`, this.rng.pick(this.sorts)];
  }

  formula(scope: Scope, depth: number): string {
    const { rng } = this;
    const part = (): string => this.formula(scope, depth - 1);
    if (depth <= 0) return this.atom(scope);
    return rng.weighted([
      [2, () => this.atom(scope)],
      [1, () => `(not ${part()})`],
      [4, () => `(${rng.pick(['and', 'or', '=>', 'and', 'or', '='])} ${part()} ${part()})`],
      [0.3, () => `(ite ${part()} ${part()} ${part()})`],
      [3, () => this.quantifier(scope, depth - 1)],
    ]);
  }

  quantifier(scope: Scope, depth: number): string {
    const { rng } = this;
    if (rng.chance(0.2)) {
      const [name, sort] = this.variable();
      const body = this.formula([...scope, [name, sort]], depth);
      return `(${rng.pick(['set.all', 'set.some'])} (lambda ((${name} ${sort})) ${body}) ${this.set(scope, sort, 1)})`;
    }
    const variables = times(rng.between(1, 3), () => this.variable());
    const inner = [...scope, ...variables];
    const guard = ([name, sort]: Scope[number]): string =>
      rng.chance(0.7) ? `(set.member ${name} ${this.set(inner, sort, 1)})` : `(= ${name} ${this.term(inner, sort, 1)})`;
    const guards = `(and ${variables.map((variable) => (rng.chance(0.75) ? guard(variable) : 'true')).join(' ')})`;
    const [binder, connective] = rng.chance(0.5) ? ['forall', '=>'] : ['exists', 'and'];
    const list = variables.map(([name, sort]) => `(${name} ${sort})`).join(' ');
    return `(${binder} (${list}) (${connective} ${guards} ${this.formula(inner, depth)}))`;
  }

  term(scope: Scope, sort: Sort, depth: number): string {
    const { rng } = this;
    const names = scope.flatMap(([name, other]) => (other === sort ? name : []));
    const part = (): string => this.term(scope, sort, depth - 1);
    const arithmetic = depth > 0 && sort === 'Int' ? 1 : 0;
    const choices: Weighted<string> = [
      [names.length > 0 ? 6 : 0, () => rng.pick(names)],
      [2, () => `${rng.pick(['a', 'b'])}${sort}`],
      [sort === 'Int' ? 1 : 0, () => `${rng.between(0, 3)}`],
      [depth > 0 ? 1 : 0, () => `(f${sort} ${part()})`],
      [2 * arithmetic, () => `(${rng.pick(['+', '-', '+', '*'])} ${part()} ${part()})`],
      [depth > 0 ? 0.3 : 0, () => `(ite ${this.atom(scope, 0)} ${part()} ${part()})`],
    ];
    return rng.weighted(choices);
  }

  private atom(scope: Scope, depth = 1): string {
    const { rng } = this;
    const sort = rng.pick(this.sorts);
    const [term, set] = [() => this.term(scope, sort, depth), () => this.set(scope, sort, depth)];
    return rng.weighted([
      [4, () => `(set.member ${term()} ${set()})`],
      [2, () => `(= ${term()} ${term()})`],
      [2, () => `(p${sort} ${term()})`],
      [2, () => `(r${sort} ${term()} ${term()})`],
      [1, () => `(${rng.pick(['set.subset', '='])} ${set()} ${set()})`],
      [sort === 'Int' ? 2 : 0, () => `(${rng.pick(['<', '<='])} ${term()} ${term()})`],
    ]);
  }

  private set(scope: Scope, sort: Sort, depth: number): string {
    const { rng } = this;
    const part = (): string => this.set(scope, sort, depth - 1);
    const comprehension = (): string => {
      const name = `x${++this.variables}`;
      const inner: Scope = [...scope, [name, sort]];
      const [op, body] = rng.chance(0.5) ? ['filter', this.atom(inner, 0)] : ['map', this.term(inner, sort, 1)];
      return `(set.${op} (lambda ((${name} ${sort})) ${body}) ${part()})`;
    };
    return rng.weighted([
      [8, () => `${rng.pick(['s', 't'])}${sort}`],
      [sort === 'Set' ? 3 : 0, () => this.term(scope, sort, 0)],
      [1, () => `(set.singleton ${this.term(scope, sort, 0)})`],
      [depth > 0 ? 1 : 0, () => `(set.insert ${this.term(scope, sort, 0)} ${part()})`],
      [depth > 0 ? 2 : 0, () => `(set.${rng.pick(['union', 'inter', 'minus'])} ${part()} ${part()})`],
      [depth > 0 && sort !== 'Set' ? 0.7 : 0, comprehension],
    ]);
  }
}

/** It denies a copy of a quantified formula, or an instance of one. */
export function quantifiedProblem(seed: number): string {
  const rng = new Rng(seed);
  const formulas = new Formulas(rng);
  const [name, sort] = formulas.variable();
  const isCopy = rng.chance(0.5);
  const claim = formulas.quantifier(isCopy ? [] : [[name, sort]], rng.between(0, 2));
  const value = formulas.term([], sort, 1);
  const assertions = isCopy
    ? [claim, `(not ${claim})`]
    : [
        `(forall ((${name} ${sort})) (! (=> (p${sort} ${name}) ${claim}) :pattern ((p${sort} ${name}))))`,
        `(let ((${name} ${value})) (and (p${sort} ${name}) (not ${claim})))`,
      ];
  return `${DECLARATIONS}\n${assertions.map((formula) => `(assert ${formula})\n`).join('')}(check-sat)`;
}
