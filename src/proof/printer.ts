import { isNegated, type Terms } from '../checker/terms.js';
import { CLOSING, OPENING, VERSION, writeName } from '../checker/tokens.js';
import { Vocabulary } from '../checker/vocabulary.js';
import { toText } from '../term/rational.js';
import type { Sort } from '../term/sort.js';
import { numeralsOf, type Term } from '../term/term.js';
import { subterms } from '../term/traverse.js';
import type { Step } from './steps.js';

/** The items under the roots, each after its parts. */
function inOrder<T>(roots: Iterable<T>, partsOf: (item: T) => readonly T[]): Map<T, number> {
  const numbers = new Map<T, number>();
  const entered = new Set<T>();
  for (const stack = [...roots].reverse(); stack.length > 0;) {
    const item = stack[stack.length - 1];
    if (entered.has(item)) {
      if (!numbers.has(item)) numbers.set(item, numbers.size + 1);
      stack.pop();
      continue;
    }
    entered.add(item);
    const parts = partsOf(item);
    for (let i = parts.length - 1; i >= 0; i--) if (!entered.has(parts[i])) stack.push(parts[i]);
  }
  return numbers;
}

function parametersOf(sort: Sort): readonly Sort[] {
  if (sort.kind === 'Set') return [sort.element];
  if (sort.kind === 'Array') return [sort.index, sort.element];
  if (sort.kind === 'Function') return [...sort.domain, sort.range];
  return 'parameters' in sort ? sort.parameters : [];
}

const isDeclaredDatatype = (sort: Sort): boolean => sort.kind === 'Datatype' && !sort.isTuple;

function headOf(sort: Sort): string {
  if (sort.kind === 'BitVec') return `BitVec ${sort.width}`;
  if (sort.kind === 'Datatype' && sort.isTuple) return 'Tuple';
  return 'name' in sort ? `declared ${writeName(sort.name)}` : sort.kind;
}

/** The steps that the last one rests on, and their text. */
export class Certificate {
  private readonly steps: ReadonlyMap<Step, number>;
  private readonly terms = new Map<Term, number>();
  private readonly sorts: ReadonlyMap<Sort, number>;
  private readonly vocabulary: Vocabulary;

  constructor(
    last: Step,
    private readonly atoms: Terms,
    inputs: readonly Term[],
  ) {
    this.vocabulary = new Vocabulary(inputs);
    this.steps = inOrder([last], ({ premises }) => premises);
    const roots = new Set<Term>();
    for (const { clause, terms } of this.steps.keys()) {
      for (const literal of clause) roots.add(atoms.atom(literal));
      for (const term of terms) roots.add(term);
    }
    for (const term of subterms(roots)) this.terms.set(term, this.terms.size + 1);
    this.sorts = inOrder(new Set([...this.terms.keys()].map(({ sort }) => sort)), parametersOf);
  }

  /** Whether the inputs name all that it needs. It may lean on the datatypes or values of an earlier check's assumptions. */
  get isSelfContained(): boolean {
    const { sorts, terms, vocabulary } = this;
    const named = [
      ...[...sorts.keys()].filter(isDeclaredDatatype),
      ...[...terms.keys()].filter(({ op }) => op === 'abstract'),
    ];
    return named.every((item) => vocabulary.has(item));
  }

  /** The rules that have a check, but gave a clause that could not be proved. */
  get failures(): string[] {
    return [
      ...new Set(
        [...this.steps.keys()].flatMap(({ rule }) => (typeof rule !== 'string' && rule.failed ? rule.trusted : [])),
      ),
    ];
  }

  *lines(check: number, reading: string): Generator<string, void> {
    const { sorts, steps, terms } = this;
    yield `${OPENING} ${VERSION}`;
    yield `(check ${check}${reading === 'as-written' ? '' : ` ${reading}`})`;
    for (const [sort, id] of sorts)
      yield `(${[`s${id}`, headOf(sort), ...parametersOf(sort).map((part) => `s${sorts.get(part)}`)].join(' ')})`;
    for (const [term, id] of terms)
      yield `(t${id} s${sorts.get(term.sort)} ${term.op}${this.payload(term)}${this.list(term.args)})`;
    for (const [{ clause, numbers, premises, rule, terms: evidence }, id] of steps) {
      let line = `(c${id}`;
      for (const literal of clause)
        line += `${isNegated(literal) ? ' -t' : ' t'}${terms.get(this.atoms.atom(literal))}`;
      line += typeof rule === 'string' ? ` :${rule}` : ` :trusted ${writeName(rule.trusted)}`;
      for (const premise of premises) line += ` c${steps.get(premise)}`;
      for (const number of numbers) line += ` ${toText(number)}`;
      yield `${line}${this.list(evidence)})`;
    }
    yield CLOSING;
  }

  private list(terms: readonly Term[]): string {
    let text = '';
    for (const term of terms) text += ` t${this.terms.get(term)}`;
    return text;
  }

  private payload(term: Term): string {
    switch (term.op) {
      case 'apply':
      case 'witness':
        return ` ${writeName(term.payload.name)}`;
      case 'bound':
        return ` ${this.vocabulary.positionOf(term) ?? 0}`;
      case 'number':
        return ` ${toText(term.payload)}`;
      case 'string':
        return ` ${writeName(term.payload)}`;
      case 'dt.make':
      case 'dt.is':
        return ` ${term.payload.index}`;
      case 'dt.field':
      case 'dt.kept':
        return ` ${term.payload.owner.index} ${term.payload.index}`;
      default:
        return typeof term.payload === 'bigint'
          ? ` ${term.payload}`
          : numeralsOf(term)
              .map((numeral) => ` ${numeral}`)
              .join('');
    }
  }
}
