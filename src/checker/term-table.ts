import { allOps, NOTATIONS, type Op, type WrittenName } from '../term/operators.js';
import type { Constructor, Sort } from '../term/sort.js';
import type { FunctionSymbol, IndexedOp, PlainOp, Term } from '../term/term.js';
import { demand, Invalid } from './invalid.js';
import type { Kernel } from './kernel.js';
import { expectEnd, Numbered, readName, readNatural, readNumber, shown, unexpected } from './tokens.js';
import { keyOf, Vocabulary } from './vocabulary.js';

const OPS: ReadonlySet<string> = new Set(allOps());
const MOST_BITS = 1_000_000;

/** An indexed operator has its indices, and any other that is not here has nothing. */
const PAYLOAD_WORDS: Partial<Record<Op, number>> = {
  ...{ apply: 1, bound: 1, abstract: 1, number: 1, string: 1, bits: 1, witness: 1 },
  ...{ 'dt.make': 1, 'dt.is': 1, 'dt.field': 2, 'dt.kept': 2 },
};

function constructorOf(sort: Sort | undefined, token: string | undefined): Constructor {
  const maker = sort?.kind === 'Datatype' ? sort.constructors[Number(readNatural(token))] : undefined;
  demand(maker, `there is no constructor ${shown(token)}`);
  return maker;
}

/** Builds the sorts and terms of a certificate in the store of the script. */
export class TermTable {
  readonly terms = new Numbered<Term>('t');
  private readonly sorts = new Numbered<Sort>('s');
  private readonly vocabulary: Vocabulary;
  /** A symbol that no input has may mean anything. */
  private readonly otherSymbols = new Map<string, FunctionSymbol>();
  private readonly witnessKinds = new Map<string, { readonly name: string }>();

  constructor(private readonly kernel: Kernel) {
    this.vocabulary = new Vocabulary(kernel.inputs);
  }

  /** sN KIND [NAME or WIDTH] SORT... */
  defineSort([id, kind, ...rest]: readonly string[]): void {
    this.sorts.define(id, this.sort(kind, rest));
  }

  /** tN SORT OPERATOR PAYLOAD... TERM... */
  defineTerm([id, sortId, op, ...rest]: readonly string[]): void {
    if (!OPS.has(op)) throw unexpected('an operator', op);
    const sort = this.sorts.get(sortId);
    const payload = rest.filter((token) => token[0] !== 't');
    const args = rest.slice(payload.length).map((token) => this.terms.get(token));
    const term = this.term(op as Op, sort, payload, args);
    demand(term.sort === sort && term.args.length === args.length, `${op} has the wrong arguments or the wrong sort`);
    this.terms.define(id, this.kernel.terms.checked(term));
  }

  private sort(kind: string | undefined, tokens: readonly string[]): Sort {
    const { sorts } = this.kernel.terms.store;
    if (kind === 'BitVec') {
      expectEnd(tokens, 1);
      const width = Number(readNatural(tokens[0]));
      demand(width > 0 && width <= MOST_BITS, `a bit-vector has from 1 to ${MOST_BITS} bits`);
      return sorts.bitVec(width);
    }
    const parts = tokens.slice(kind === 'declared' ? 1 : 0).map((token) => this.sorts.get(token));
    if (kind === 'declared') {
      const name = readName(tokens[0]);
      return this.vocabulary.sort(name, parts) ?? sorts.uninterpreted(name, parts);
    }
    if (kind === 'Tuple') return sorts.tuple(parts);
    if (kind === 'Set' && parts.length === 1) return sorts.set(parts[0]);
    if (kind === 'Array' && parts.length === 2) return sorts.array(parts[0], parts[1]);
    if (kind === 'Function' && parts.length > 1) return sorts.function(parts.slice(0, -1), parts[parts.length - 1]);
    const plain = [sorts.bool, sorts.int, sorts.real, sorts.string, sorts.regLan, sorts.nested].find(
      (sort) => sort.kind === kind,
    );
    if (!plain || parts.length > 0) throw new Invalid(`${shown(kind)} with ${parts.length} parameters is no sort`);
    return plain;
  }

  private term(op: Op, sort: Sort, payload: readonly string[], args: readonly Term[]): Term {
    const { store } = this.kernel.terms;
    const [first, second] = payload;
    // In a script its relation is an index, but in a term it is an argument.
    const indices = op === 'transitive-closure' ? undefined : NOTATIONS[op as WrittenName].indices;
    if (indices === undefined) expectEnd(payload, PAYLOAD_WORDS[op] ?? 0);
    switch (op) {
      case 'apply':
        return store.apply(
          this.symbol(
            readName(first),
            args.map((part) => part.sort),
            sort,
          ),
          args,
        );
      case 'bound': {
        const position = Number(readNatural(first));
        const variable = position === 0 ? store.variable('x', sort) : this.vocabulary.variable(position);
        demand(variable, `the inputs have no variable ${position}`);
        return variable;
      }
      case 'abstract': {
        // A further one would claim that its sort has room for it.
        const value = store.makeWith(op, readNatural(first), sort);
        demand(this.vocabulary.has(value), 'the inputs have no such abstract value');
        return value;
      }
      case 'number':
        return store.number(readNumber(first), sort);
      case 'string':
        return store.makeWith(op, readName(first), sort);
      case 'bits':
      case 'set.infinite':
      case 'set.uncountable':
        return store.makeWith(op, readNatural(first), sort);
      case 'witness': {
        const name = readName(first);
        if (!this.witnessKinds.has(name)) this.witnessKinds.set(name, { name });
        return store.makeWith(op, this.witnessKinds.get(name)!, sort, args);
      }
      case 'dt.make':
      case 'dt.is':
        return store.makeWith(op, constructorOf(op === 'dt.make' ? sort : args.at(0)?.sort, first), sort, args);
      case 'dt.field':
      case 'dt.kept': {
        const field = constructorOf(args.at(0)?.sort, first).fields.at(Number(readNatural(second)));
        demand(field, `there is no field ${shown(second)}`);
        return store.makeWith(op, field, sort, args);
      }
      default:
        if (indices === undefined) return store.make(op as PlainOp, sort, args);
        return store.indexed(
          op as IndexedOp,
          payload.map((token) => Number(readNatural(token))),
          sort,
          args,
        );
    }
  }

  private symbol(name: string, domain: readonly Sort[], range: Sort): FunctionSymbol {
    const known = this.vocabulary.symbol(name, domain, range);
    if (known) return known;
    const key = keyOf(name, [...domain, range]);
    if (!this.otherSymbols.has(key)) this.otherSymbols.set(key, this.kernel.terms.store.declare(name, domain, range));
    return this.otherSymbols.get(key)!;
  }
}
