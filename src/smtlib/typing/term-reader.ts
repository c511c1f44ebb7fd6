import { arrayLambda } from '../../term/lambdas.js';
import { elementSort, isSetSort, type ArraySort, type FunctionSort, type Sort } from '../../term/sort.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import { excerpt, isWord, type Atom, type Expression, type List } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import { detached } from '../syntax/tape.js';
import { ANNOTATION, labelsIn, namesIn, readAttributes } from './attributes.js';
import type { TypingContext } from './call.js';
import { commonSort, convert } from './convert.js';
import { Functions, type Callee } from './functions.js';
import { literal } from './literals.js';
import { Locals } from './locals.js';
import { subtermsWithVariables } from './macro.js';
import { bindPattern, joinCases, type Case } from './match.js';
import { describeName, describeSort, malformed, plural } from './messages.js';
import { lacking } from './missing-features.js';
import { isSetMap, mappedName } from './operators/arrays.js';
import { PatternReader } from './pattern-reader.js';
import { itemsOf, namedPairs } from './shapes.js';
import type { SortReader } from './sort-reader.js';

/** Reads one special form: it yields each subexpression, is sent its term, and so needs no recursion. */
type Form = Generator<Expression, Term, Term>;

/** An application whose arguments are being read. They are most of a script, so they do without a generator. */
class Application {
  count = 0;
  readonly args: Term[];

  constructor(
    readonly list: List,
    readonly callee: Callee,
  ) {
    this.args = new Array<Term>(list.items.length - 1);
  }
}

export interface Parameters {
  readonly names: readonly Atom[];
  readonly variables: readonly Term[];
}

/** Checks the sorts in a term and puts it in normal form. */
export class TermReader {
  private readonly locals = new Locals();
  private readonly functions: Functions;
  private readonly patterns: PatternReader;
  /** The variables of the binders and the definition that are being read. */
  private readonly openVariables = new Set<Term>();
  /** The variables for the ends of a step, so that two closures of one relation are one term. */
  private readonly ends = new Map<Sort, readonly FunctionSymbol[]>();

  constructor(
    private readonly context: TypingContext,
    private readonly sorts: SortReader,
  ) {
    this.functions = new Functions(context, sorts, this.locals.terms);
    this.patterns = new PatternReader(context, this.functions, this.locals, (written) => this.run(written));
  }

  /** Fresh variables for `((NAME SORT) ...)`. */
  parameters(list: Expression, least: number): Parameters {
    const { names, values } = namedPairs(list, '((NAME SORT) ...)', least);
    return {
      names,
      variables: names.map((name, i) => this.context.store.variable(name.text, this.sorts.read(values[i]))),
    };
  }

  read(root: Expression, expected?: Sort, parameters?: Parameters): Term {
    this.functions.expanded = 0;
    try {
      if (parameters) this.open(parameters);
      const term = this.run(root);
      return expected ? this.expect(root, term, expected) : term;
    } finally {
      this.locals.unwind(0);
      if (this.openVariables.size > 0) this.openVariables.clear();
    }
  }

  private run(root: Expression): Term {
    const stack: (Application | Form)[] = [];
    let term = this.enter(root, stack);
    while (stack.length > 0) {
      const top = stack[stack.length - 1];
      if (top instanceof Application) {
        if (term) top.args[top.count++] = term;
        if (top.count < top.args.length) {
          term = this.enter(top.list.items[top.count + 1], stack);
          continue;
        }
        term = this.functions.apply(top.list, top.callee, top.args);
      } else {
        const step = term ? top.next(term) : top.next();
        if (!step.done) {
          term = this.enter(step.value, stack);
          continue;
        }
        term = step.value;
      }
      stack.pop();
    }
    return term as Term;
  }

  /** Returns the term at once, or pushes the work that will make it. */
  private enter(written: Expression, stack: (Application | Form)[]): Term | undefined {
    if (written.kind === 'symbol') return this.symbol(written);
    this.context.budget?.spend(written.kind === 'list' ? 4 : written.text.length);
    if (written.kind !== 'list') return literal(this.context, written);
    // So a huge command never exists as objects all at once.
    const expression = detached(written);
    const head = expression.items.at(0);
    if (!head) throw malformed(expression, 'a term', '(FUNCTION ARGUMENT ...)');
    if (head.kind === 'symbol' && !head.quoted) {
      if (head.text === '_' || head.text === 'as') return this.functions.constant(expression);
      const form = this.specialForm(head.text, expression);
      if (form) return void stack.push(form);
    }
    if (head.kind === 'symbol' && this.locals.size > 0 && this.locals.terms.has(head.text)) {
      throw new ScriptError(
        head,
        `${describeName(head.text)} is a variable here, not a function; rename the variable, or drop the parentheses`,
      );
    }
    if (head.kind === 'list' && isWord(head.items[0], 'lambda')) {
      return void stack.push(this.appliedLambda(expression, head));
    }
    const callee = this.functions.resolve(this.functions.head(head));
    if (callee.operator?.name === 'map' && !isSetMap(callee)) return void stack.push(this.arrayMap(expression, callee));
    if (callee.operator?.name === 'transitive-closure') return void stack.push(this.closure(expression, callee));
    const takesFunction = callee.operator?.takesFunction && expression.items.length === 3;
    stack.push(takesFunction ? this.higherOrder(expression, callee) : new Application(expression, callee));
    return undefined;
  }

  private symbol(atom: Atom): Term {
    const local = this.locals.size > 0 ? this.locals.terms.get(atom.text) : undefined;
    if (local) return local;
    const bindings = this.context.symbols.functions.get(atom.text);
    const only = bindings?.length === 1 ? bindings[0] : undefined;
    if (only?.kind === 'declared' && only.constant) return only.constant;
    return this.functions.constant(atom);
  }

  private specialForm(word: string, list: List): Form | undefined {
    switch (word) {
      case 'let':
        return this.letForm(list);
      case '!':
        return this.annotation(list);
      case 'forall':
      case 'exists':
        return this.binder(word, list);
      case 'match':
        return this.match(list);
      case 'lambda':
        return this.context.symbols.functions.has(word) ? undefined : this.arrayLambda(list);
      default:
        return undefined;
    }
  }

  private *letForm(list: List): Form {
    const items = itemsOf(list, '(let ((NAME TERM) ...) TERM)', 3, 3);
    const mark = this.locals.size;
    yield* this.bindAll(items[1]);
    const body = yield items[2];
    this.locals.unwind(mark);
    return body;
  }

  /** Apart from `letForm`, so that the text of the bindings is let go before the body is read. */
  private *bindAll(pairs: Expression): Generator<Expression, void, Term> {
    const { names, values } = namedPairs(pairs.kind === 'list' ? detached(pairs) : pairs, '((NAME TERM) ...)', 0);
    const terms: Term[] = [];
    for (let i = 0; i < values.length; i++) terms.push(yield values[i]);
    for (let i = 0; i < names.length; i++) this.locals.bind(names[i].text, terms[i]);
  }

  private *binder(op: 'forall' | 'exists' | 'lambda', list: List): Form {
    const { store } = this.context;
    if (this.functions.isInPattern) throw new ScriptError(list, `a pattern cannot match ${op}; leave it out`);
    const items = itemsOf(list, `(${op} ((NAME SORT) ...) TERM)`, 3, 3);
    const parameters = this.parameters(items[1], 1);
    const { variables } = parameters;
    const mark = this.locals.size;
    this.open(parameters);
    const body = yield items[2];
    const attributes = op === 'lambda' ? undefined : readAttributes(list, items[2], this.patterns);
    this.locals.unwind(mark);
    for (const variable of variables) this.openVariables.delete(variable);
    if (!attributes) return this.lambda(variables, body);
    const quantifier = store.make(op, store.sorts.bool, [...variables, this.expect(items[2], body, store.sorts.bool)]);
    store.attributes.set(quantifier, attributes);
    return quantifier;
  }

  private lambda(variables: readonly Term[], body: Term): Term {
    const { store } = this.context;
    const domain = variables.map((variable) => variable.sort);
    return store.make('lambda', store.sorts.function(domain, body.sort), [...variables, body]);
  }

  /** As in z3, a lambda that stands for a term is an array. */
  private *arrayLambda(list: List): Form {
    const { dialect, store } = this.context;
    const { args } = yield* this.binder('lambda', list);
    if (args.length > 2) throw lacking(list, 'this lambda', 'arrays with several indices');
    if (args[1].sort.kind === 'Bool') {
      if (dialect.reading === 'arrays-as-sets') {
        throw lacking(list, 'this lambda', 'infinite sets in a script that also has finite ones');
      }
      // z3 would take it for a (Set T).
      dialect.usedInfiniteSet = true;
    }
    return arrayLambda(store, args[0], args[1]);
  }

  /** `((lambda ((x A) ...) t) a ...)` is read as `(let ((x a) ...) t)` is. */
  private *appliedLambda(list: List, lambda: List): Form {
    const items = itemsOf(lambda, '(lambda ((NAME SORT) ...) TERM)', 3, 3);
    const { names, values } = namedPairs(items[1], '((NAME SORT) ...)', 1);
    const operands = list.items.slice(1);
    if (operands.length !== names.length) {
      const problem = `this lambda expects ${plural(names.length, 'argument')}, found ${operands.length}`;
      throw new ScriptError(list, `${problem}; give one for each variable`);
    }
    const terms: Term[] = [];
    for (const [i, written] of operands.entries()) {
      terms.push(this.expect(written, yield written, this.sorts.read(values[i])));
    }
    const mark = this.locals.size;
    names.forEach((name, i) => this.locals.bind(name.text, terms[i]));
    const body = yield items[2];
    this.locals.unwind(mark);
    return body;
  }

  /** The operator gets the relation as a lambda, before the ends of the path. */
  private *closure(list: List, callee: Callee): Form {
    const { store } = this.context;
    const form = '((_ transitive-closure RELATION) FROM TO)';
    const items = itemsOf(list, form, 3, 3);
    const [start, end] = [yield items[1], yield items[2]];
    const [index] = callee.indices;
    const isLambda = index.kind === 'list' && isWord(index.items[0], 'lambda');
    const relation = isLambda ? yield* this.binder('lambda', index) : this.namedRelation(index, [start, end]);
    const { domain, range } = relation.sort as FunctionSort;
    if (domain.length !== 2 || domain[0] !== domain[1] || range.kind !== 'Bool' || store.free.of(relation).length > 0) {
      throw malformed(index, 'a predicate of two arguments of one sort, without free variables', form);
    }
    const ends = [this.expect(items[1], start, domain[0]), this.expect(items[2], end, domain[0])];
    return store.make('transitive-closure', range, [relation, ...ends]);
  }

  private namedRelation(written: Expression, ends: readonly Term[]): Term {
    const { functions } = this;
    const { store } = this.context;
    const relation = functions.resolve(functions.head(mappedName(written)));
    const [only, ...others] = relation.bindings;
    const sort = (others.length === 0 ? only?.domain.at(0) : undefined) ?? commonSort(store, ends);
    if (!this.ends.has(sort)) this.ends.set(sort, [store.declare('x', [], sort), store.declare('y', [], sort)]);
    const variables = this.ends.get(sort)!.map((symbol) => store.makeWith('bound', symbol, sort));
    return this.lambda(variables, functions.apply(relation.name, relation, [...variables]));
  }

  private *higherOrder(list: List, callee: Callee): Form {
    const [, written, rest] = list.items;
    if (written.kind === 'list' && isWord(written.items[0], 'lambda')) {
      const lambda = yield* this.binder('lambda', written);
      return this.functions.apply(list, callee, [lambda, yield rest]);
    }
    if (!this.functions.isFunction(written)) {
      const lambda = this.asFunction(written, yield written);
      return this.functions.apply(list, callee, [lambda, yield rest]);
    }
    const mapped = this.functions.resolve(this.functions.head(written));
    const set = yield rest;
    // The operator refuses what is not a set before it looks at the function.
    if (!isSetSort(set.sort)) return this.functions.apply(list, callee, [set, set]);
    const variable = this.context.store.variable('x', elementSort(set.sort));
    const at = written.kind === 'list' ? mapped.name : written;
    return this.functions.apply(list, callee, [
      this.lambda([variable], this.functions.apply(at, mapped, [variable])),
      set,
    ]);
  }

  /** z3 gives an array where cvc5 gives a function. One into Bool may have been read as a set. */
  private asFunction(written: Expression, array: Term): Term {
    const { store } = this.context;
    const { sort } = array;
    if (sort.kind === 'Set' && this.context.dialect.reading === 'arrays-as-sets') {
      const member = store.variable('x', sort.element);
      return this.lambda([member], store.make('set.member', store.sorts.bool, [member, array]));
    }
    if (sort.kind !== 'Array') throw malformed(written, 'a function', 'a lambda, the name of a function, or an array');
    const index = store.variable('x', sort.index);
    return this.lambda([index], store.make('select', sort.element, [array, index]));
  }

  /** The operator gets the function as a lambda, before the arrays. */
  private *arrayMap(list: List, callee: Callee): Form {
    const [index] = callee.indices;
    const arrays: Term[] = [];
    for (const written of list.items.slice(1)) arrays.push(yield written);
    const stray = arrays.findIndex(({ sort }) => sort.kind !== 'Array');
    if (arrays.length === 0 || stray >= 0) {
      // z3 would take a (Set T) here.
      if (arrays[stray]?.sort.kind === 'Set') {
        this.context.dialect.usedInfiniteSet = true;
        throw lacking(list, 'this map', 'infinite sets in a script that also has finite ones');
      }
      throw malformed(list.items[stray + 1], 'an array', '((_ map FUNCTION) ARRAY ...)');
    }
    if (index.kind === 'list' && isWord(index.items[0], 'lambda')) {
      return this.functions.apply(list, callee, [yield* this.binder('lambda', index), ...arrays]);
    }
    const mapped = this.functions.resolve(this.functions.head(mappedName(index)));
    const variables = arrays.map(({ sort }) => this.context.store.variable('x', (sort as ArraySort).element));
    const lambda = this.lambda(variables, this.functions.apply(mapped.name, mapped, [...variables]));
    return this.functions.apply(list, callee, [lambda, ...arrays]);
  }

  private *match(list: List): Form {
    const form = '(match TERM ((PATTERN TERM) ...))';
    const items = itemsOf(list, form, 3, 3);
    const subject = yield items[1];
    if (subject.sort.kind !== 'Datatype') {
      const problem = `match expects a datatype, found ${excerpt(items[1])} of sort ${describeSort(subject.sort)}`;
      throw new ScriptError(items[1], `${problem}; use ite`);
    }
    const cases: Case[] = [];
    const mark = this.locals.size;
    for (const pair of itemsOf(items[2], form, 1)) {
      const [pattern, written] = itemsOf(pair, '(PATTERN TERM)', 2, 2);
      const variant = bindPattern(this.context, this.locals, pattern, subject);
      cases.push({ variant, written, body: yield written });
      this.locals.unwind(mark);
    }
    return joinCases(this.context, list, subject, cases);
  }

  private *annotation(list: List): Form {
    const { symbols, store } = this.context;
    const term = yield itemsOf(list, ANNOTATION, 2)[1];
    if (this.functions.isInPattern) return term;
    for (const name of namesIn(list)) {
      if (
        this.openVariables.size > 0 &&
        [...subtermsWithVariables([term])].some((part) => this.openVariables.has(part))
      ) {
        throw new ScriptError(
          name,
          `the term named ${describeName(name.text)} has a free variable; name a closed term`,
        );
      }
      symbols.add(name, { kind: 'named', domain: [], range: term.sort, term });
      if (symbols.global) store.keep();
    }
    if (term.sort.kind === 'Bool') for (const label of labelsIn(list, term)) symbols.addLabel(label);
    return term;
  }

  private open({ names, variables }: Parameters): void {
    variables.forEach((variable, i) => {
      this.locals.bind(names[i].text, variable);
      this.openVariables.add(variable);
    });
  }

  private expect(written: Expression, term: Term, sort: Sort): Term {
    const converted = convert(this.context.store, term, sort);
    if (converted) return converted;
    const problem = `expected ${describeSort(sort)}, found ${excerpt(written)} of sort ${describeSort(term.sort)}`;
    throw new ScriptError(written, `${problem}; give a term of the expected sort`);
  }
}
