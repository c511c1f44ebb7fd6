import { GaveUp, type Budget } from '../../term/budget.js';
import { NormalForms } from '../normal-forms.js';
import {
  AGGREGATES,
  COMPACT,
  deref,
  listingOf,
  SET,
  Variable,
  type Aggregate,
  type Compound,
  type Term,
} from '../term.js';
import { quote } from './lexer.js';
import { COMPREHENSION, EQUALS, type Operator, type Operators } from './operators.js';

/** Shared subterms are written out each time, so a small problem can have an answer too long to print. */
const LONGEST_ANSWER = 1 << 26;
const ANY = -Infinity;

/** Text, or a term with the least precedence that it may have without brackets. */
type Piece = string | readonly [Term, number];

/** Prints one answer, so that it reads back. Fresh variables are numbered from `_1` as they come. */
export class Printer {
  private readonly names = new Map<Variable, string>();
  private fresh = 0;
  private length = 0;
  private forms: NormalForms | undefined;

  /** `variables` are the user's. A variable that one of them is bound to takes its name. */
  constructor(
    private readonly variables: readonly Variable[],
    private readonly operators: Operators,
    private readonly budget: Budget,
  ) {
    for (const variable of variables) if (!variable.value) this.names.set(variable, variable.name!);
    for (const variable of variables) {
      const value = deref(variable);
      if (value instanceof Variable && !this.names.has(value)) this.names.set(value, variable.name!);
    }
  }

  /** The name and the value of each of the user's variables that is bound. */
  bindings(): [string, string][] {
    const bindings: [string, string][] = [];
    for (const variable of this.variables) {
      const value = deref(variable);
      if (!(value instanceof Variable) || this.names.get(value) !== variable.name)
        bindings.push([variable.name!, this.print(value, EQUALS.precedence + 1)]);
    }
    return bindings;
  }

  print(term: Term, precedence = ANY): string {
    let text = '';
    const stack: Piece[] = [[term, precedence]];
    for (let piece = stack.pop(); piece !== undefined; piece = stack.pop()) {
      this.budget.spend();
      if (typeof piece !== 'string') {
        const value = deref(piece[0]);
        const pieces = value instanceof Variable ? this.nameOf(value) : this.piecesOf(value, piece[1]);
        if (typeof pieces !== 'string') {
          for (let i = pieces.length - 1; i >= 0; i--) stack.push(pieces[i]);
          continue;
        }
        piece = pieces;
      }
      text += piece;
      if ((this.length += piece.length) > LONGEST_ANSWER) {
        throw new GaveUp({ kind: 'memout', detail: `an answer has over ${LONGEST_ANSWER} characters` });
      }
    }
    return text;
  }

  private nameOf(variable: Variable): string {
    let name = this.names.get(variable);
    if (name !== undefined) return name;
    do name = `_${++this.fresh}`;
    while (this.variables.some((other) => other.name === name));
    this.names.set(variable, name);
    return name;
  }

  private piecesOf(term: Compound, precedence: number): string | Piece[] {
    const { args, functor } = term;
    if (typeof functor === 'bigint') return String(functor);
    if (args.length === 0) return functor.startsWith(' ') ? functor.slice(1) : quote(functor);
    const operator = this.operators.find((candidate) => candidate.name === functor && takes(candidate, args.length));
    if (operator)
      return operator.precedence < precedence ? ['(', ...written(operator, args), ')'] : written(operator, args);
    if (functor === COMPREHENSION) return ['{', [args[0], ANY], ' : ', [args[1], ANY], '}'];
    const kind = AGGREGATES.find(({ cons }) => cons === functor);
    return kind ? this.listed(kind, term) : [`${quote(functor)}(`, ...separated(args, ',', ANY), ')'];
  }

  private listed(kind: Aggregate, term: Compound): Piece[] {
    const { elements, tail } = listingOf(kind, term);
    const forms = (this.forms ??= new NormalForms(this.budget));
    let shown = elements;
    if (kind === SET && elements.length > 1) shown = [...forms.distinct(elements).values()];
    else if (kind === COMPACT)
      shown = elements.filter((element, i) => i === 0 || !forms.equal(element, elements[i - 1]));
    // A bare `/` in a set would start its tail.
    const division = kind === SET ? this.operators.find(({ name }) => name === '/') : undefined;
    const items = separated(shown, ',', division ? division.precedence + 1 : ANY);
    return !(tail instanceof Variable) && tail.functor === kind.empty.functor
      ? [kind.open, ...items, kind.close]
      : [kind.open, ...items, '|', [tail, ANY], kind.close];
  }
}

const takes = ({ form }: Operator, count: number): boolean =>
  form === 'prefix' ? count === 1 : form === 'flat' ? count >= 2 : count === 2;

function separated(terms: readonly Term[], separator: string, precedence: number): Piece[] {
  const pieces: Piece[] = [];
  for (const term of terms) pieces.push(separator, [term, precedence]);
  return pieces.slice(1);
}

/** Words, and whatever binds no tighter than `=`, stand between spaces. A chain of a flat operator has no brackets. */
function written({ form, name, precedence }: Operator, args: readonly Term[]): Piece[] {
  const space = precedence <= EQUALS.precedence || /^[a-z]/.test(name) ? ' ' : '';
  if (form === 'prefix') {
    // Without brackets, the minus of 3 would read back as the integer -3, which is another term.
    const operand = deref(args[0]);
    const isInteger = !(operand instanceof Variable) && typeof operand.functor === 'bigint';
    return name === '-' && isInteger ? ['-(', [operand, ANY], ')'] : [name + space, [operand, precedence]];
  }
  if (form === 'flat') return separated(args, space + name + space, precedence);
  const [left, right] = ['left', 'right'].map((side) => (form === side ? precedence : precedence + 1));
  return [[args[0], left], space + name + space, [args[1], right]];
}
