// Decides a quantifier over a whole sort, if its body and the definitions that it calls use their variables only in
// connectives, ite, equality, the Boolean algebra of sets and memberships of fixed elements.
import { ALWAYS, DecisionDiagrams, NEVER, not, TooLarge, type Bit } from '../decision-diagrams.js';
import type { Op } from '../operators.js';
import type { Sort } from '../sort.js';
import type { FunctionSymbol, Term } from '../term.js';
import { postOrder } from '../traverse.js';
import type { Value } from '../value/value.js';
import type { Interpretation } from './interpretation.js';
import { as, type EvaluationContext, type Scope, type Steps } from './step.js';
import { encodeAtoms, encodeSets, type Encoding } from './test-points.js';

const LOGIC: readonly Op[] = ['bound', 'apply', 'not', 'and', 'or', 'ite', '=', 'distinct'];
const ALGEBRA: readonly Op[] = ['set.union', 'set.inter', 'set.minus', 'set.subset', 'set.member'];
const MAX_NESTED_CALLS = 16;

/** A value as a function of the variables. For a formula, bits that must all hold. */
type Bits = readonly Bit[];

/** What a body depends on, besides its variables. */
interface Survey {
  readonly variables: Set<Term>;
  readonly fixed: Set<Term>;
  readonly symbols: Set<FunctionSymbol>;
  readonly memberships: Term[];
  /** The sorts whose sets it looks into. It only compares the values of the others. */
  readonly opened: Set<Sort>;
}

/** Whether some values of the variables give the body the value `wanted`; `undefined` if this method cannot tell. */
export function* hasInstance(
  context: EvaluationContext,
  interpretation: Interpretation,
  variables: readonly Term[],
  body: Term,
  wanted: boolean,
  scope: Scope,
): Steps<boolean | undefined> {
  let doubtful = false;
  const goals = [{ variables, body, wanted }];
  for (let goal = goals.pop(); goal; goal = goals.pop()) {
    context.budget.spend(4);
    const { op, args } = goal.body;
    if (op === 'not') goals.push({ ...goal, body: args[0], wanted: !goal.wanted });
    else if (op === (goal.wanted ? 'or' : 'and')) for (const part of args) goals.push({ ...goal, body: part });
    else if (op === (goal.wanted ? 'exists' : 'forall')) {
      goals.push({ ...goal, variables: [...goal.variables, ...args.slice(0, -1)], body: args[args.length - 1] });
    } else {
      const survey = surveyOf(context, interpretation, new Set(goal.variables), goal.body);
      if (!survey) return undefined;
      const fixed = new Map<Term, Value>();
      for (const term of survey.fixed) {
        const value = yield [term, scope];
        if (value.kind === 'unknown') return undefined;
        fixed.set(term, value);
      }
      const found = new Tabulation(context, interpretation, survey, fixed).takes(goal.body, goal.wanted);
      if (found) return true;
      doubtful ||= found === undefined;
    }
  }
  return doubtful ? undefined : false;
}

function surveyOf(
  { budget }: EvaluationContext,
  interpretation: Interpretation,
  variables: ReadonlySet<Term>,
  body: Term,
): Survey | undefined {
  const survey: Survey = {
    variables: new Set(),
    fixed: new Set(),
    symbols: new Set(),
    memberships: [],
    opened: new Set(),
  };
  const bodies = [body];
  for (let i = 0; i < bodies.length; i++) {
    const terms = new Set([bodies[i]]);
    for (const term of terms) {
      budget.spend(2);
      if (!term.hasBound) {
        survey.fixed.add(term);
        continue;
      }
      if (ALGEBRA.includes(term.op)) survey.opened.add(term.args[1].sort);
      else if (!LOGIC.includes(term.op)) return undefined;
      for (const argument of term.args) terms.add(argument);
      // The variables of a definition are its parameters.
      if (term.op === 'bound' && i === 0) (variables.has(term) ? survey.variables : survey.fixed).add(term);
      else if (term.op === 'set.member') {
        if (term.args[0].hasBound) return undefined;
        survey.memberships.push(term);
      } else if (term.op === 'apply' && !survey.symbols.has(term.payload)) {
        survey.symbols.add(term.payload);
        const definition = interpretation.definitions.get(term.payload);
        if (definition) bodies.push(definition.body);
      }
    }
  }
  return survey;
}

/** Evaluates a body at all the test values of its variables at once. */
class Tabulation {
  private readonly diagrams: DecisionDiagrams;
  private readonly encoding: Encoding = new Map();

  constructor(
    private readonly context: EvaluationContext,
    private readonly interpretation: Interpretation,
    private readonly survey: Survey,
    private readonly fixed: ReadonlyMap<Term, Value>,
  ) {
    this.diagrams = new DecisionDiagrams(context.budget);
  }

  takes(body: Term, wanted: boolean): boolean | undefined {
    try {
      if (!this.encode()) return undefined;
      const known = new Map<Term, Bits>([...this.survey.variables].map((term) => [term, this.encoding.get(term)!]));
      for (const [term, value] of this.fixed) known.set(term, this.encoding.get(value)!);
      const bits = this.evaluate(body, known, 0);
      return wanted ? this.diagrams.all(bits) !== NEVER : bits.some((bit) => bit !== ALWAYS);
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  private encode(): boolean {
    const { context, diagrams, survey } = this;
    const all = new Set(this.fixed.values());
    for (const membership of survey.memberships) all.add(this.singleton(membership));
    for (const symbol of survey.symbols) {
      if (!this.interpretation.definitions.has(symbol)) all.add(context.values.default(symbol.range));
      for (const { args, value } of this.interpretation.tables.get(symbol)?.rows ?? []) {
        for (const part of [value, ...args]) all.add(part);
      }
    }
    for (const sort of new Set([...all, ...survey.variables].map((item) => item.sort))) {
      const constants = [...all].filter((value) => value.sort === sort);
      const variables = [...survey.variables].filter((variable) => variable.sort === sort);
      let encoding: Encoding | undefined;
      if (sort.kind === 'Bool') {
        encoding = new Map(variables.map((variable) => [variable, [diagrams.input()]]));
        for (const value of constants) encoding.set(value, [as('bool', value).value ? ALWAYS : NEVER]);
      } else if (survey.opened.has(sort)) {
        const sets = constants.map((value) => as('set', value));
        encoding = encodeSets(context, diagrams, sort, sets, variables);
      } else encoding = encodeAtoms(context, diagrams, sort, constants, variables);
      if (!encoding) return false;
      for (const [key, bits] of encoding) this.encoding.set(key, bits);
    }
    return true;
  }

  /** e in s says that {e} is a subset of s. */
  private singleton({ args: [element, set] }: Term): Value {
    return this.context.values.set(set.sort, [this.fixed.get(element)!]);
  }

  private evaluate(body: Term, known: Map<Term, Bits>, depth: number): Bits {
    if (depth > MAX_NESTED_CALLS) throw new TooLarge();
    const visit = (term: Term): Bits => {
      if (!term.hasBound) return this.encoding.get(this.fixed.get(term)!)!;
      const args = term.args.map((argument) => known.get(argument)!);
      this.context.budget.spend(args.length + args[0].length);
      return term.op === 'apply' ? this.call(term.payload, args, depth) : this.operate(term, args);
    };
    postOrder(
      body,
      (term) => known.has(term),
      (term) => known.set(term, visit(term)),
      (term) => (term.hasBound ? term.args : []),
    );
    return known.get(body)!;
  }

  private call(symbol: FunctionSymbol, args: readonly Bits[], depth: number): Bits {
    const { diagrams, encoding, interpretation } = this;
    const definition = interpretation.definitions.get(symbol);
    let result = definition
      ? this.evaluate(definition.body, new Map(definition.parameters.map((name, i) => [name, args[i]])), depth + 1)
      : encoding.get(this.context.values.default(symbol.range))!;
    for (const row of interpretation.tables.get(symbol)?.rows ?? []) {
      this.context.budget.spend(args[0].length + result.length);
      const matches = row.args.map((value, i) => diagrams.all(this.equal(value.sort, args[i], encoding.get(value)!)));
      result = this.choose(symbol.range, diagrams.all(matches), encoding.get(row.value)!, result);
    }
    return result;
  }

  private operate(term: Term, args: readonly Bits[]): Bits {
    const { diagrams } = this;
    const pointwise = (parts: readonly Bits[], join: (a: Bit, b: Bit) => Bit): Bits =>
      parts.reduce((left, right) => left.map((bit, i) => join(bit, right[i])));
    const inclusion = (parts: readonly Bits[]): Bits => pointwise(parts, (a, b) => diagrams.or(not(a), b));
    switch (term.op) {
      case 'not':
        return [not(diagrams.all(args[0]))];
      case 'and':
        return [...new Set(args.flat())];
      case 'or':
        // The longest conjunction stays in pieces: under a premise each is small, where their product may not be.
        return args.reduce((a, b) => {
          const [short, long] = a.length < b.length ? [a, b] : [b, a];
          const alternative = diagrams.all(short);
          return long.map((bit) => diagrams.or(alternative, bit));
        });
      case 'ite':
        return this.choose(term.sort, diagrams.all(args[0]), args[1], args[2]);
      case '=':
        return this.equal(term.args[0].sort, args[0], args[1]);
      case 'distinct':
        return args.flatMap((a, i) =>
          args.slice(0, i).map((b) => not(diagrams.all(this.equal(term.args[0].sort, a, b)))),
        );
      case 'set.union':
        return pointwise(args, (a, b) => diagrams.or(a, b));
      case 'set.inter':
        return pointwise(args, (a, b) => diagrams.and(a, b));
      case 'set.minus':
        return pointwise(args, (a, b) => diagrams.and(a, not(b)));
      case 'set.subset':
        return inclusion(args);
      case 'set.member':
        return inclusion([this.encoding.get(this.singleton(term))!, args[1]]);
      default:
        throw new TypeError(`${term.op} has no test points`);
    }
  }

  private equal(sort: Sort, a: Bits, b: Bits): Bits {
    const others = this.digits(sort, b);
    return this.digits(sort, a).map((bit, i) => this.diagrams.ite(bit, others[i], not(others[i])));
  }

  private choose(sort: Sort, condition: Bit, yes: Bits, no: Bits): Bits {
    const others = this.digits(sort, no);
    return this.digits(sort, yes).map((bit, i) => this.diagrams.ite(condition, bit, others[i]));
  }

  /** As many bits for every value of the sort. */
  private digits(sort: Sort, bits: Bits): Bits {
    return sort.kind === 'Bool' ? [this.diagrams.all(bits)] : bits;
  }
}
