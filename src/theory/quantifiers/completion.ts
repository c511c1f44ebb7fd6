import type { Context } from '../../engine/context.js';
import { isIncomplete, type Budget } from '../../term/budget.js';
import { TooLarge } from '../../term/decision-diagrams.js';
import type { TableRow } from '../../term/evaluate/interpretation.js';
import { groupBy } from '../../term/grouping.js';
import { isSetSort, type Sort } from '../../term/sort.js';
import { substitute } from '../../term/substitute.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import { ValueTerms } from '../../term/value/value-term.js';
import type { Value } from '../../term/value/value.js';
import type { Axiom } from './axiom.js';
import type { Candidate } from './candidate.js';
import type { Hint } from './hints.js';
import { Projection } from './projection.js';
import { SetFunctions } from './set-functions.js';

/** What a function is where neither its table nor a hint says. */
export const STYLES = [
  // False, empty, or else the commonest value in its table.
  'least',
  // An argument, if one has the right sort.
  'identity',
  // True, or else the commonest value.
  'greatest',
  // Its value at arguments in the table that stand for these.
  'projection',
] as const;
export type Style = (typeof STYLES)[number];

const MOST_HINTS = 16;

/** Extends the tables of the functions of some axioms to all arguments. Each way is a guess, for the evaluator to check. */
export class Completion {
  private readonly parameters = new Map<FunctionSymbol, readonly Term[]>();
  private readonly terms: ValueTerms;
  private readonly tried = new Set<string>();

  constructor(
    private readonly context: Context,
    private readonly candidate: Candidate,
    private readonly axioms: readonly Axiom[],
    private readonly budget: Budget,
    parameterAt: (position: number, sort: Sort) => Term,
  ) {
    this.terms = new ValueTerms(context.store, budget);
    for (const symbol of new Set(axioms.flatMap(({ symbols }) => [...symbols]))) {
      const parameters = symbol.domain.map((sort, i) => parameterAt(i, sort));
      if (!candidate.model.definition(symbol)) this.parameters.set(symbol, parameters);
    }
  }

  /** Defines the functions. Returns false if an earlier style has given the same, or this one cannot be written. */
  apply(style: Style): boolean {
    const { budget, candidate } = this;
    const { model } = candidate;
    for (const symbol of this.parameters.keys()) this.define(symbol, undefined, candidate.rows(symbol));
    const bodies = this.bodies(style);
    for (const [symbol, body] of bodies ?? []) {
      const parameters = this.parameters.get(symbol)!;
      const valueAt = (args: readonly Value[]): Value | undefined =>
        model.evaluateAt(body, new Map(parameters.map((parameter, i) => [parameter, args[i]])), budget);
      const exceptions = candidate.rows(symbol).filter(({ args, value }) => valueAt(args) !== value);
      const isDefault = !body.hasBound && valueAt([]) === model.values.default(symbol.range);
      if (!isDefault) this.define(symbol, body, exceptions);
    }
    const key = [...this.parameters.keys()].map((symbol) => bodies?.get(symbol)?.id).join();
    return this.tried.size < this.tried.add(key).size;
  }

  private define(symbol: FunctionSymbol, body: Term | undefined, rows: readonly TableRow[]): void {
    const { model } = this.candidate;
    this.budget.spend(4 + rows.length);
    model.reset(symbol);
    if (body) model.define(symbol, this.parameters.get(symbol)!, body);
    for (const { args, value } of rows) model.set(symbol, args, value);
  }

  /** Each comes after those that it calls. */
  private bodies(style: Style): Map<FunctionSymbol, Term> | undefined {
    const { axioms, budget, candidate, context, parameters, terms } = this;
    const { rewriter } = context;
    const laws = groupBy(
      axioms.flatMap((axiom) => axiom.laws),
      ({ symbol }) => symbol,
    );
    const functions = new SetFunctions(rewriter, { values: candidate.model.values, budget }, terms);
    const projection = style === 'projection' ? new Projection(rewriter, candidate, axioms, terms, budget) : undefined;
    const hints = this.chooseHints(style, (symbol) => laws.has(symbol));
    const bodies = new Map<FunctionSymbol, Term>();
    try {
      for (const symbol of callOrder(parameters.keys(), hints)) {
        const names = parameters.get(symbol)!;
        const cases = (hints.get(symbol) ?? []).map((hint) => this.caseOf(hint, names));
        if (laws.has(symbol)) {
          const floors = cases.map(({ condition, value }) => rewriter.ite(condition, value, this.nothing(symbol)));
          const isClosure = style === 'identity' && names.length === 1 && floors.includes(names[0]);
          const parts = functions.parts(laws.get(symbol)!, candidate.rows(symbol), names, isClosure);
          bodies.set(symbol, functions.join(symbol.range, [...floors, ...parts]));
          continue;
        }
        let body = projection?.extend(symbol, names, this.usualValue(symbol, 'least')) ?? this.elsewhere(symbol, style);
        for (const { condition, kind, value } of cases.toReversed()) {
          const wanted = kind === 'least' && style !== 'greatest' ? functions.join(body.sort, [value, body]) : value;
          body = rewriter.ite(condition, wanted, body);
        }
        bodies.set(symbol, body);
      }
    } catch (error) {
      if (isIncomplete(error)) return undefined;
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
    return bodies;
  }

  /** Macros first, and no hint that would make a definition circular. */
  private chooseHints(style: Style, hasLaw: (symbol: FunctionSymbol) => boolean): Map<FunctionSymbol, Hint[]> {
    const rank = ({ condition, kind }: Hint): number =>
      kind === 'exact' ? Number(condition.op !== 'true') : kind === 'least' ? 2 : 3;
    const chosen = new Map<FunctionSymbol, Hint[]>();
    for (const hint of this.axioms.flatMap(({ hints }) => hints).sort((a, b) => rank(a) - rank(b))) {
      const { application, kind, value } = hint;
      const symbol = application.payload;
      const earlier = chosen.get(symbol) ?? [];
      if (!this.parameters.has(symbol) || earlier.length >= MOST_HINTS) continue;
      if (style === 'projection' && rank(hint) > 0) continue;
      if (hasLaw(symbol) && kind !== 'least' && value.op !== 'true') continue;
      // These would only repeat what the style says, and stand in the way of other hints.
      if (value.op === (style === 'greatest' ? 'true' : 'false') && !hasLaw(symbol)) continue;
      if (kind === 'possible' && isSetSort(value.sort) && style === 'least') continue;
      const reached = new Set(hint.calls);
      for (const callee of reached) {
        this.budget.spend();
        for (const { calls } of chosen.get(callee) ?? []) for (const next of calls) reached.add(next);
      }
      if (!reached.has(symbol)) chosen.set(symbol, [...earlier, hint]);
    }
    return chosen;
  }

  /** The hint, said of the parameters and with values for its closed terms. */
  private caseOf(hint: Hint, parameters: readonly Term[]): Pick<Hint, 'condition' | 'kind' | 'value'> {
    const { rewriter, store } = this.context;
    const { args } = hint.application;
    const variables = [...new Set(args.filter(({ op }) => op === 'bound'))];
    const names = variables.map((variable) => parameters[args.indexOf(variable)]);
    const translate = (term: Term): Term =>
      substitute(store, this.withValues(term), variables, names, { budget: this.budget });
    const matches = args.map((argument, i) => rewriter.equal(parameters[i], translate(argument)));
    const condition = rewriter.and([...matches, translate(hint.condition)]);
    return { condition, kind: hint.kind, value: translate(hint.value) };
  }

  private withValues(root: Term): Term {
    const { budget, candidate, context, terms } = this;
    const images = new Map<Term, Term>();
    const visit = (term: Term): void => {
      budget.spend(2);
      const args = term.hasBound ? term.args.map((part) => images.get(part)!) : undefined;
      images.set(term, args ? context.store.rebuild(term, args) : terms.of(candidate.model.evaluate(term, budget)));
    };
    postOrder(
      root,
      (term) => images.has(term),
      visit,
      (term) => (term.hasBound ? term.args : []),
    );
    return images.get(root)!;
  }

  private elsewhere(symbol: FunctionSymbol, style: Style): Term {
    const same = this.parameters.get(symbol)!.find(({ sort }) => sort === symbol.range);
    return style === 'identity' && same ? same : this.terms.of(this.usualValue(symbol, style));
  }

  private usualValue(symbol: FunctionSymbol, style: Style): Value {
    const { candidate } = this;
    const { values } = candidate.model;
    const { range } = symbol;
    if (range.kind === 'Bool') return values.bool(style === 'greatest');
    if (isSetSort(range) && style !== 'greatest') return values.default(range);
    const groups = [...groupBy(candidate.rows(symbol), ({ value }) => value)];
    return groups.sort((a, b) => b[1].length - a[1].length).at(0)?.[0] ?? candidate.domain(range)[0];
  }

  private nothing({ range }: FunctionSymbol): Term {
    return this.terms.of(this.candidate.model.values.default(range));
  }
}

/** The symbols, each after those that its hints call. */
function callOrder(symbols: Iterable<FunctionSymbol>, hints: ReadonlyMap<FunctionSymbol, Hint[]>): Set<FunctionSymbol> {
  const waiting = new Set(symbols);
  const ordered = new Set<FunctionSymbol>();
  const stack = [...waiting];
  for (let symbol = stack.pop(); symbol; symbol = stack.pop()) {
    const callees = (hints.get(symbol) ?? []).flatMap(({ calls }) => [...calls].filter((next) => waiting.has(next)));
    if (callees.length > 0) stack.push(symbol, ...callees);
    else if (waiting.delete(symbol)) ordered.add(symbol);
  }
  return ordered;
}
