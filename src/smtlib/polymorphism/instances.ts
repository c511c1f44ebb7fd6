// Polymorphic functions and terms at particular sorts.
import { attributeTerms, withTerms } from '../../term/attributes.js';
import type { Constructor, DatatypeSort, Sort } from '../../term/sort.js';
import { isBinder, type FunctionSymbol, type Term } from '../../term/term.js';
import { postOrder } from '../../term/traverse.js';
import type { Position } from '../syntax/position.js';
import { ScriptError } from '../syntax/script-error.js';
import type { TypingContext } from '../typing/call.js';

/** Something that is written with sort parameters. They are placeholders: uninterpreted sorts of its own. */
export interface Generic {
  readonly at: Position;
  readonly parameters: readonly Sort[];
}

export interface GenericSymbol extends Generic {
  readonly name: string;
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

/** A declared polymorphic function, with a sort for each parameter. */
export interface Use {
  readonly generic: GenericSymbol;
  readonly values: readonly Sort[];
}

const keyOf = (sorts: readonly Sort[]): string => sorts.map(({ id }) => id).join();

function remembered<Owner extends object, T>(
  table: WeakMap<Owner, Map<string, T>>,
  owner: Owner,
  sorts: readonly Sort[],
  make: () => T,
): T {
  let known = table.get(owner);
  if (!known) table.set(owner, (known = new Map<string, T>()));
  const key = keyOf(sorts);
  if (!known.has(key)) known.set(key, make());
  return known.get(key)!;
}

/** Symbols and variables are made once for each choice of sorts, so equal instances are the same term. */
export class Instances {
  private readonly symbols = new WeakMap<GenericSymbol, Map<string, FunctionSymbol>>();
  private readonly variables = new WeakMap<FunctionSymbol, Map<string, FunctionSymbol>>();
  private readonly uses = new WeakMap<FunctionSymbol, Use>();

  constructor(readonly context: TypingContext) {}

  useOf(term: Term): Use | undefined {
    return term.op === 'apply' ? this.uses.get(term.payload) : undefined;
  }

  sort(generic: Generic, values: readonly Sort[], sort: Sort): Sort {
    const image = (part: Sort): Sort => this.context.families.substitute(generic.at, part, generic.parameters, values);
    if (sort.kind !== 'Function') return image(sort);
    return this.context.store.sorts.function(sort.domain.map(image), image(sort.range));
  }

  symbol(generic: GenericSymbol, values: readonly Sort[]): FunctionSymbol {
    return remembered(this.symbols, generic, values, () => {
      const image = (sort: Sort): Sort => this.sort(generic, values, sort);
      const symbol = this.context.store.declare(generic.name, generic.domain.map(image), image(generic.range));
      this.uses.set(symbol, { generic, values });
      return symbol;
    });
  }

  /** The terms with `values` for the parameters. `spend` is called for each subterm. */
  terms(generic: Generic, values: readonly Sort[], roots: readonly Term[], spend: () => void): Term[] {
    const { attributes } = this.context.store;
    const sorts = new Map<Sort, Sort>();
    const sortImage = (sort: Sort): Sort => {
      if (!sorts.has(sort)) sorts.set(sort, this.sort(generic, values, sort));
      return sorts.get(sort)!;
    };
    const images = new Map<Term, Term>();
    const image = (term: Term): Term => images.get(term)!;
    const attributesOf = (term: Term) => (isBinder(term) ? attributes.get(term) : undefined);
    const visit = (term: Term): void => {
      spend();
      const made = this.rebuild(generic, term, term.args.map(image), sortImage);
      const given = attributesOf(term);
      if (given) attributes.set(made, withTerms(given, attributeTerms(given).map(image)));
      images.set(term, made);
    };
    const children = (term: Term): readonly Term[] => {
      const given = attributesOf(term);
      return given ? [...term.args, ...attributeTerms(given)] : term.args;
    };
    for (const root of roots) postOrder(root, (term) => images.has(term), visit, children);
    return roots.map(image);
  }

  private rebuild({ at }: Generic, term: Term, args: readonly Term[], image: (sort: Sort) => Sort): Term {
    const { store } = this.context;
    const sort = image(term.sort);
    const variant = (of: Constructor): Constructor => (image(of.sort) as DatatypeSort).constructors[of.index];
    switch (term.op) {
      case 'apply': {
        const use = this.useOf(term);
        return store.apply(use ? this.symbol(use.generic, use.values.map(image)) : term.payload, args);
      }
      case 'bound': {
        if (sort === term.sort) return term;
        const { payload } = term;
        const renamed = remembered(this.variables, payload, [sort], () => store.declare(payload.name, [], sort));
        return store.makeWith('bound', renamed, sort);
      }
      case 'dt.make':
      case 'dt.is':
        return store.makeWith(term.op, variant(term.payload), sort, args);
      case 'dt.field':
      case 'dt.kept':
        return store.makeWith(term.op, variant(term.payload.owner).fields[term.payload.index], sort, args);
      default:
        if (sort === term.sort) return store.rebuild(term, args);
        if (term.payload === undefined) return store.make(term.op, sort, args);
        throw new ScriptError(at, 'a sort parameter has no named values; use a variable or a declared constant');
    }
  }
}
