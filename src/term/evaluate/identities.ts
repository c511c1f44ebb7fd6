// Confirms a formula that only repeats the model's definitions, such as `forall x. f(x) = t` where f is defined as t.
import type { Op } from '../operators.js';
import * as Q from '../rational.js';
import { isNumeric } from '../sort.js';
import { isBinder, isConnective, type Term } from '../term.js';
import { postOrder } from '../traverse.js';
import { isRead } from '../universe.js';
import type { Value } from '../value/value.js';
import type { Definition, Interpretation } from './interpretation.js';
import { collect, constant, isSmall, keyOf, times, type Polynomial } from './polynomials.js';
import type { EvaluationContext, Scope, Steps } from './step.js';

const MOST_TERMS = 400;
const MOST_CASES = 256;
const MAX_NESTED_CALLS = 8;
const UNORDERED: readonly Op[] = ['=', 'distinct', 'set.union', 'set.inter'];

/** A normal form. Equal forms have equal values wherever the assumed atoms have their truth values. */
type Form =
  | { readonly kind: 'truth'; readonly value: boolean }
  | { readonly kind: 'number'; readonly value: Polynomial }
  /** A union or an intersection also has the names of its operands. */
  | { readonly kind: 'other'; readonly name: number; readonly op?: Op; readonly operands?: readonly number[] }
  /** It depends on this atom, which is not assumed yet. */
  | { readonly kind: 'open'; readonly atom: number };

/** Whether the body has this truth value at all values of its variables. `false` only means that it is not seen. */
export function* isIdentically(
  context: EvaluationContext,
  { definitions, tables }: Interpretation,
  body: Term,
  truth: boolean,
  scope: Scope,
): Steps<boolean> {
  const closed = new Map<Term, Value>();
  const unfoldings = new Map<Term, Definition>();
  const terms = new Set([body]);
  for (const term of terms) {
    context.budget.spend(2);
    if (!term.hasBound) continue;
    // A universe must include the value of each read, so those are left to the methods that evaluate them.
    if (isBinder(term) || isRead(term) || terms.size > MOST_TERMS) return false;
    for (const part of term.args) terms.add(part);
    const definition = term.op === 'apply' && !tables.has(term.payload) ? definitions.get(term.payload) : undefined;
    if (definition) terms.add(unfoldings.set(term, definition).get(term)!.body);
  }
  if (unfoldings.size === 0) return false;
  for (const term of terms) {
    const value = term.hasBound ? undefined : yield [term, scope];
    if (value?.kind === 'unknown') return false;
    if (value) closed.set(term, value);
  }
  const names = new Map<string, number>();
  const cases = [new Map<number, boolean>()];
  for (const assumed of cases) {
    const normaliser = new Normaliser(context, closed, unfoldings, names, assumed);
    const form = normaliser.of(body, new Map(), 0);
    if (normaliser.isCutShort) return false;
    if (form.kind === 'truth' && form.value === truth) continue;
    if (form.kind !== 'open' || cases.length > MOST_CASES) return false;
    for (const value of [true, false]) cases.push(new Map(assumed).set(form.atom, value));
  }
  return true;
}

class Normaliser {
  /** The definitions may be circular, and then they need not be true equations. */
  isCutShort = false;
  private calls = 0;

  constructor(
    private readonly context: EvaluationContext,
    private readonly closed: ReadonlyMap<Term, Value>,
    private readonly unfoldings: ReadonlyMap<Term, Definition>,
    private readonly names: Map<string, number>,
    private readonly assumed: ReadonlyMap<number, boolean>,
  ) {}

  of(root: Term, known: Map<Term, Form>, depth: number): Form {
    const visit = (term: Term): void => {
      this.context.budget.spend(16 + term.args.length);
      const args = term.hasBound ? term.args.map((part) => known.get(part)!) : [];
      known.set(term, term.hasBound ? this.combine(term, args, depth) : this.ofValue(term));
    };
    postOrder(
      root,
      (term) => known.has(term),
      visit,
      (term) => (term.hasBound ? term.args : []),
    );
    return known.get(root)!;
  }

  private ofValue(term: Term): Form {
    const value = this.closed.get(term)!;
    if (value.kind === 'bool') return { kind: 'truth', value: value.value };
    if (value.kind === 'number') return { kind: 'number', value: constant(value.value) };
    return this.opaque(term, `value ${value.id}`);
  }

  private combine(term: Term, args: readonly Form[], depth: number): Form {
    const { op } = term;
    const [a, b] = args;
    if (op === 'ite' && a.kind === 'truth') return args[a.value ? 1 : 2];
    const decisive = args.find((form) => form.kind === 'truth' && form.value === (op === 'or'));
    if ((op === 'and' || op === 'or') && decisive) return decisive;
    const open = args.find(({ kind }) => kind === 'open');
    if (open) return open;
    if (isConnective(term) && a.kind === 'truth') {
      if (op === '=') return { kind: 'truth', value: b.kind === 'truth' && a.value === b.value };
      return { kind: 'truth', value: a.value !== (op === 'not') };
    }
    const definition = this.unfoldings.get(term);
    if (definition && (depth >= MAX_NESTED_CALLS || this.calls++ >= MOST_CASES)) this.isCutShort = true;
    if (definition && !this.isCutShort) {
      return this.of(definition.body, new Map(definition.parameters.map((name, i) => [name, args[i]])), depth + 1);
    }
    const numbers = args.flatMap((form) => (form.kind === 'number' ? [form.value] : []));
    return (numbers.length === args.length ? this.arithmetic(term, numbers) : undefined) ?? this.structure(term, args);
  }

  private arithmetic(term: Term, numbers: readonly Polynomial[]): Form | undefined {
    const { op } = term;
    if (op === '+' || op === 'to_real') return { kind: 'number', value: collect(numbers.flat()) };
    if (op === '*') {
      const value = numbers.reduce<Polynomial | undefined>((p, q) => p && [times(p, q)].find(isSmall), constant(1));
      return value && { kind: 'number', value };
    }
    if (op !== '=' && op !== '<=' && op !== '<') return undefined;
    const negated = (p: Polynomial): Polynomial => times(constant(-1), p);
    // The atom says that the gap is zero, not negative, or positive.
    let gap = collect([...numbers[1], ...negated(numbers[0])]);
    const lead = sorted(gap).find(({ powers }) => powers.size > 0);
    if (!lead) {
      const sign = Q.sign(gap.at(0)?.coefficient ?? 0);
      return { kind: 'truth', value: op === '=' ? sign === 0 : sign >= (op === '<' ? 1 : 0) };
    }
    const isFlipped = Q.sign(lead.coefficient) < 0;
    if (isFlipped) gap = negated(gap);
    if (op === '=') return this.opaque(term, `zero ${textOf(gap)}`);
    const isStrict = (op === '<') !== isFlipped;
    const isTight = isStrict && term.args[0].sort.kind === 'Int';
    const text = textOf(isTight ? collect([...gap, ...constant(-1)]) : gap);
    const form = this.opaque(term, `${isStrict && !isTight ? 'positive' : 'natural'} ${text}`);
    return isFlipped && form.kind === 'truth' ? { kind: 'truth', value: !form.value } : form;
  }

  private structure(term: Term, args: readonly Form[]): Form {
    const { op, payload, sort } = term;
    if (op === 'bound') return this.opaque(term, `variable ${term.id}`);
    const flattens = op === 'set.union' || op === 'set.inter';
    let operands = args.flatMap((form) =>
      flattens && form.kind === 'other' && form.op === op ? form.operands! : this.nameOf(form),
    );
    if ((op === '=' || op === 'set.subset') && operands[0] === operands[1]) return { kind: 'truth', value: true };
    if (flattens) operands = [...new Set(operands)];
    if (UNORDERED.includes(op)) operands.sort((a, b) => a - b);
    // A payload that is not known by an id is known by its term.
    const head =
      typeof payload === 'object' && 'id' in payload ? payload.id : payload === undefined ? '' : `t${term.id}`;
    const form = this.opaque(term, `${op} ${head} ${sort.id} ${term.args[0].sort.id} ${operands.join()}`);
    return flattens && form.kind === 'other' ? { ...form, op, operands } : form;
  }

  private opaque({ sort }: Term, text: string): Form {
    const name = this.intern(text);
    if (isNumeric(sort)) return { kind: 'number', value: [{ coefficient: 1, powers: new Map([[name, 1]]) }] };
    if (sort.kind !== 'Bool') return { kind: 'other', name };
    const value = this.assumed.get(name);
    return value === undefined ? { kind: 'open', atom: name } : { kind: 'truth', value };
  }

  private nameOf(form: Form): number {
    if (form.kind === 'other') return form.name;
    if (form.kind === 'open') throw new TypeError('an open form has no name');
    return this.intern(form.kind === 'truth' ? `${form.value}` : `number ${textOf(form.value)}`);
  }

  private intern(text: string): number {
    const { names } = this;
    return names.get(text) ?? names.set(text, names.size).size - 1;
  }
}

const sorted = (p: Polynomial): Polynomial => p.toSorted((a, b) => (keyOf(a.powers) < keyOf(b.powers) ? -1 : 1));

const textOf = (p: Polynomial): string =>
  sorted(p)
    .map(({ coefficient, powers }) => `${Q.numerator(coefficient)}/${Q.denominator(coefficient)} ${keyOf(powers)}`)
    .join(';');
