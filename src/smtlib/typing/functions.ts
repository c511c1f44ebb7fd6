import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { excerpt, isWord, type Expression } from '../syntax/expression.js';
import { LIMITS } from '../syntax/limits.js';
import { Refusal, ScriptError } from '../syntax/script-error.js';
import { applyBinding } from './apply-binding.js';
import { Call, type TypingContext, type Head, type Operator } from './call.js';
import { convert } from './convert.js';
import { namedLiteral } from './literals.js';
import { describeName, describeSort, malformed } from './messages.js';
import { operatorTable } from './operators/table.js';
import { itemsOf } from './shapes.js';
import type { SortReader } from './sort-reader.js';
import type { Binding } from './symbol-table.js';
import { unknownName } from './unknown-name.js';

/** A head with its meaning: a built-in operator, or the script's own declarations. */
export interface Callee extends Head {
  readonly operator: Operator | undefined;
  readonly bindings: readonly Binding[];
}

const NONE: readonly never[] = [];
const KEYWORDS = ['let', 'forall', 'exists', 'match', 'lambda'];

/** Finds what a name means, and applies it. */
export class Functions {
  /** Terms added by applying the script's own names, since the reader last reset it. */
  expanded = 0;
  /** No fault is reported there, so no name is suggested. */
  isInPattern = false;
  private readonly operators = operatorTable();

  constructor(
    private readonly context: TypingContext,
    private readonly sorts: SortReader,
    private readonly locals: ReadonlyMap<string, Term>,
  ) {}

  head(written: Expression): Head {
    if (written.kind === 'symbol') return { name: written, indices: NONE, ascribed: undefined };
    let identifier = written;
    let ascribed: Sort | undefined;
    if (written.kind === 'list' && isWord(written.items[0], 'as')) {
      const [, name, sort] = itemsOf(written, '(as NAME SORT)', 3, 3);
      ascribed = this.sorts.read(sort);
      if (name.kind === 'symbol') return { name, indices: NONE, ascribed };
      identifier = name;
    }
    if (identifier.kind !== 'list' || !isWord(identifier.items[0], '_')) {
      throw malformed(identifier, 'the name of a function', '(FUNCTION ARGUMENT ...), with no extra parentheses');
    }
    const [, name, ...indices] = itemsOf(identifier, '(_ NAME INDEX ...)', 3);
    if (name.kind !== 'symbol') throw malformed(name, 'a name', '(_ NAME INDEX ...)');
    return { name, indices, ascribed };
  }

  resolve(head: Head): Callee {
    const callee = this.find(head);
    if (!callee) throw this.unknown(head, 'function');
    return callee;
  }

  /** Whether the text stands for a function that is still to be given its arguments, and not for a term. */
  isFunction(written: Expression): boolean {
    if (written.kind === 'list' && !isWord(written.items[0], '_') && !isWord(written.items[0], 'as')) return false;
    if (written.kind !== 'list' && written.kind !== 'symbol') return false;
    const head = this.head(written);
    if (head.indices.length === 0 && this.locals.has(head.name.text)) return false;
    const callee = this.find(head);
    if (!callee) return true;
    return callee.operator ? callee.operator.max > 0 : callee.bindings.some(({ domain }) => domain.length > 0);
  }

  /** A name with no arguments. */
  constant(written: Expression): Term {
    const head = this.head(written);
    const local = head.indices.length === 0 ? this.locals.get(head.name.text) : undefined;
    if (local) return this.ascribe(written, head, local);
    const callee = this.find(head);
    if (callee) return this.apply(written, callee, []);
    const value = namedLiteral(this.context, head);
    if (!value) throw this.unknown(head, 'constant');
    return this.ascribe(written, head, value);
  }

  apply(at: Expression, callee: Callee, args: Term[]): Term {
    const { context } = this;
    const { operator } = callee;
    context.budget?.spend(4 + args.length);
    if (operator) {
      context.dialect.usedSetPrefix ||= callee.name.text.startsWith('set.');
      const call = new Call(context, at, callee, args, operator.signature);
      call.checkCount(operator.min, operator.max);
      return this.ascribe(at, callee, operator.build(call));
    }
    const before = context.store.size;
    const term = applyBinding(context, at, callee, callee.bindings, args);
    this.expanded += Math.max(0, context.store.size - before - 1);
    if (this.expanded <= LIMITS.expansion) return this.ascribe(at, callee, term);
    const problem = `expanding definitions here passes the limit of ${LIMITS.expansion} terms`;
    throw new Refusal(at, problem, 'declare a function and assert what is needed of it');
  }

  private ascribe(at: Expression, { name, ascribed }: Head, term: Term): Term {
    const result = ascribed ? convert(this.context.store, term, ascribed) : term;
    if (result) return result;
    const problem = `expected ${describeSort(ascribed ?? term.sort)}, found ${describeName(name.text)} of sort ${describeSort(term.sort)}`;
    throw new ScriptError(at, `${problem}; correct the sort after as`);
  }

  private find({ name, indices, ascribed }: Head): Callee | undefined {
    const { functions, isRefused } = this.context.symbols;
    const bindings = indices.length === 0 ? functions.get(name.text) : undefined;
    if (bindings) return { name, indices, ascribed, operator: undefined, bindings };
    if (indices.length === 0 && isRefused('function', name.text)) {
      throw unknownName(name, 'function', name.text, [], 'declare it again');
    }
    const operator = this.operators.get(name.text);
    if (operator && (operator.indices === 'any' || (operator.indices ?? 0) === indices.length)) {
      return { name, indices, ascribed, operator, bindings: NONE };
    }
    if (indices.length > 0 || !name.text.startsWith('is-')) return undefined;
    const constructor = { ...name, text: name.text.slice('is-'.length) };
    if (!functions.get(constructor.text)?.some((binding) => binding.kind === 'constructor')) return undefined;
    return { name, indices: [constructor], ascribed, operator: this.operators.get('is'), bindings: NONE };
  }

  private unknown({ name, indices }: Head, what: 'function' | 'constant'): ScriptError {
    const operator = this.operators.get(name.text);
    if (operator && (indices.length > 0 || what === 'function')) {
      const count = operator.indices === 'any' ? 1 : (operator.indices ?? 0);
      const form = count === 0 ? excerpt(name) : `(_ ${name.text}${' INDEX'.repeat(count)})`;
      return new ScriptError(
        name,
        `${name.text} expects ${count} ${count === 1 ? 'index' : 'indices'}, found ${indices.length}; write ${form}`,
      );
    }
    const advice =
      indices.length > 0
        ? 'use a supported indexed operator'
        : `declare it with declare-${what === 'function' ? 'fun' : 'const'}`;
    const known = this.isInPattern ? NONE : this.context.symbols.suggestions(this.candidates(indices.length > 0, what));
    return unknownName(name, what, name.text, known, advice);
  }

  private *candidates(indexed: boolean, what: 'function' | 'constant'): Iterable<string> {
    if (!indexed) {
      yield* what === 'constant' ? this.locals.keys() : KEYWORDS;
      for (const [name, bindings] of this.context.symbols.functions) {
        yield name;
        if (bindings[0].kind === 'constructor') yield `is-${name}`;
      }
    }
    for (const [name, { indices, min, max }] of this.operators) {
      if ((indices !== undefined) === indexed && (what === 'constant' ? min === 0 : max > 0)) yield name;
    }
  }
}
