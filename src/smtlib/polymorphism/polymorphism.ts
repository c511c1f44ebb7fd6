// Reads `par` in declare-fun, define-fun and assert, in the forms that Why3 prints.
import type { Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import { isWord, type Expression, type List } from '../syntax/expression.js';
import { Refusal, ScriptError } from '../syntax/script-error.js';
import { topNames } from '../typing/attributes.js';
import type { TypingContext } from '../typing/call.js';
import { parameterNames } from '../typing/datatype-declarations.js';
import { Macro } from '../typing/macro.js';
import { itemsOf, nameOf } from '../typing/shapes.js';
import type { SortReader } from '../typing/sort-reader.js';
import type { TermReader } from '../typing/term-reader.js';
import { Instances, type Generic, type GenericSymbol } from './instances.js';
import type { Scheme } from './scheme.js';

/** A formula that holds whatever sorts its parameters are. */
export interface GenericAxiom extends Generic {
  readonly formula: Term;
}

export const isPar = (written: Expression | undefined): written is List =>
  written?.kind === 'list' && isWord(written.items[0], 'par');

export class Polymorphism {
  readonly instances: Instances;
  /** Until then, a check need not look for polymorphic assertions. */
  hasReadAxiom = false;

  constructor(
    private readonly context: TypingContext,
    private readonly sorts: SortReader,
    private readonly terms: TermReader,
  ) {
    this.instances = new Instances(context);
  }

  declareFun(command: Expression): void {
    const form = '(declare-fun NAME (par (PARAMETER ...) (SORT ...) SORT))';
    const [, name, par] = itemsOf(command, form, 3, 3);
    const [, names, list, range] = itemsOf(par, form, 4, 4);
    const generic = this.withParameters(names, () => ({
      name: nameOf(name).text,
      domain: itemsOf(list, form).map((sort) => this.sorts.read(sort)),
      range: this.sorts.read(range),
    }));
    this.bind(name, generic, (values, args) => this.context.store.apply(this.instances.symbol(generic, values), args));
  }

  defineFun(command: Expression): void {
    const { context } = this;
    const form = '(define-fun NAME (par (PARAMETER ...) ((NAME SORT) ...) SORT TERM))';
    const [, name, par] = itemsOf(command, form, 3, 3);
    const [, names, list, sort, written] = itemsOf(par, form, 5, 5);
    context.symbols.transaction(() => {
      const generic = this.withParameters(names, () => {
        const parameters = this.terms.parameters(list, 0);
        const { variables } = parameters;
        const range = this.sorts.read(sort);
        const parts = [this.terms.read(written, range, parameters), ...variables];
        return { name: nameOf(name).text, domain: variables.map((variable) => variable.sort), range, parts };
      });
      this.bind(name, generic, (values, args) => {
        const [body, ...variables] = this.instances.terms(generic, values, generic.parts, () =>
          context.budget?.spend(4),
        );
        return new Macro(variables, body).expand(context.store, args, context.budget);
      });
    });
    if (context.symbols.global) context.store.keep();
  }

  axiom(par: List): GenericAxiom {
    const { store, symbols } = this.context;
    const [, names, written] = itemsOf(par, '(par (PARAMETER ...) TERM)', 3, 3);
    if (topNames(written).length > 0)
      throw new Refusal(written, 'a polymorphic assertion cannot be named', 'drop :named');
    this.hasReadAxiom = true;
    return symbols.transaction(() =>
      this.withParameters(names, () => ({ formula: this.terms.read(written, store.sorts.bool) })),
    );
  }

  /** Reads with the names in `list` standing for new placeholders. */
  private withParameters<T>(list: Expression, read: () => T): T & Generic {
    const { dialect, store, symbols } = this.context;
    const names = parameterNames(list).map(({ text }) => text);
    if (names.length === 0) throw new ScriptError(list, 'par needs a parameter; name one, or drop par');
    // Where (Array T Bool) is a set, the sort of a term would depend on whether a parameter is Bool.
    if (dialect.reading === 'arrays-as-sets') {
      throw new Refusal(list, 'par cannot be mixed with arrays that are used as sets', 'write sets as (Set T)');
    }
    dialect.usedSetPrefix = true;
    const parameters = names.map((name) => store.sorts.uninterpreted(name));
    const hidden = names.map((name) => symbols.sorts.get(name));
    names.forEach((name, i) => symbols.sorts.set(name, { parameters: [], body: parameters[i] }));
    try {
      return { ...read(), parameters, at: { line: list.line, column: list.column } };
    } finally {
      names.forEach((name, i) => (hidden[i] ? symbols.sorts.set(name, hidden[i]) : symbols.sorts.delete(name)));
    }
  }

  private bind(name: Expression, generic: GenericSymbol, apply: (values: Sort[], args: readonly Term[]) => Term): void {
    const { families, symbols } = this.context;
    const { domain, range } = generic;
    const infer = (args: readonly Term[], result: Sort | undefined): Sort[] | undefined => {
      const found = args.map(({ sort }) => sort);
      return result
        ? families.infer(generic, [...domain, range], [...found, result])
        : families.infer(generic, domain, found);
    };
    if (!families.infer(generic, [...domain, range], [...domain, range])) {
      throw new ScriptError(
        generic.at,
        'no call could show the sort of one of these parameters; use each in the signature',
      );
    }
    const scheme: Scheme = {
      signature: (args, ascribed) => {
        const values = infer(args, ascribed);
        if (!values) return undefined;
        const image = (sort: Sort): Sort => this.instances.sort(generic, values, sort);
        return { domain: domain.map(image), range: image(range) };
      },
      apply: (args, result) => apply(infer(args, result)!, args),
    };
    symbols.add(nameOf(name), { kind: 'polymorphic', domain, range, scheme });
  }
}
