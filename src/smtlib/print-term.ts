import { isBinder, numeralsOf, type FunctionSymbol, type Term } from '../term/term.js';
import { postOrder, subterms } from '../term/traverse.js';
import {
  printAbstract,
  printBits,
  printBlock,
  printConstructor,
  printNumber,
  printSort,
  printString,
  printSymbol,
  qualified,
} from './print-atoms.js';
import { application, printGraph, unusedPrefix, type Pieces } from './print-graph.js';
import { STANDARD, type Style } from './style.js';

/** Prints one term, with its bound variables renamed apart from one another and from every other name in it. */
export class TermPrinter {
  /** Every name that the text uses. */
  readonly names: Set<string>;
  private readonly variables = new Map<FunctionSymbol, string>();
  private readonly binders = new Map<Term, string>();

  /** `parameters` are variables that the caller binds around the term. */
  constructor(
    private readonly root: Term,
    parameters: readonly Term[] = [],
    namesInUse: Iterable<string> = [],
    private readonly style: Style = STANDARD,
  ) {
    this.names = new Set(namesInUse);
    const terms = subterms([...parameters, root]);
    for (const { op, payload } of terms) {
      if (op !== 'bound') this.names.add(typeof payload === 'object' && 'name' in payload ? payload.name : op);
    }
    for (const term of terms) {
      if (term.op !== 'bound') continue;
      let { name } = term.payload;
      while (this.names.has(name)) name = `${name}!${this.variables.size}`;
      this.names.add(name);
      this.variables.set(term.payload, name);
    }
  }

  /** The body of each binder is a graph of its own, so that no `let` lifts a variable out of its scope. */
  print(): string {
    const prefix = unusedPrefix('let_', this.names);
    const graph = (term: Term): string =>
      printGraph(
        term,
        (node) => this.pieces(node),
        () => prefix,
      );
    const seen = new Set<Term>();
    const visit = (term: Term): void => {
      seen.add(term);
      if (!isBinder(term)) return;
      const body = graph(term.args[term.args.length - 1]);
      this.binders.set(term, `(${term.op} ${this.declarations(term.args.slice(0, -1))} ${body})`);
    };
    postOrder(this.root, (term) => !term.hasBound || seen.has(term), visit);
    return graph(this.root);
  }

  /** `((x A) (y B))` */
  declarations(variables: readonly Term[]): string {
    return `(${variables.map((variable) => `(${this.head(variable)} ${printSort(variable.sort, this.style)})`).join(' ')})`;
  }

  /** The operator, or the whole of a term without arguments. */
  head(term: Term): string {
    const { style } = this;
    switch (term.op) {
      case 'apply':
        return printSymbol(term.payload.name);
      case 'bound':
        return printSymbol(this.variables.get(term.payload) ?? term.payload.name);
      case 'witness':
        return printSymbol(`@${term.payload.name}`);
      case 'number':
        return printNumber(term.payload, term.sort, style);
      case 'bits':
        return printBits(term.payload, term.sort, style);
      case 'string':
        return printString(term.payload);
      case 'abstract':
        return printAbstract(term.payload, term.sort, style);
      case 'set.infinite':
      case 'set.uncountable':
        return printBlock(term.op === 'set.uncountable', term.payload);
      case 'set.empty':
      case 'set.universe':
        return qualified(term.op, term.sort, style);
      case 'set.whole_sort':
        return `(_ ${term.op} ${term.sort.id})`;
      case 'dt.make':
        return printConstructor(term.payload, style);
      case 'dt.is':
        return `(_ is ${printSymbol(term.payload.name)})`;
      case 'dt.field':
      case 'dt.kept':
        return term.payload.owner.sort.isTuple ? term.payload.name : printSymbol(term.payload.name);
      case 'array.const':
        return qualified('const', term.sort, style);
      case 'array.and':
      case 'array.or':
      case 'array.not':
        return `(_ map ${term.op.slice('array.'.length)})`;
      default: {
        const numerals = numeralsOf(term);
        return numerals.length === 0 ? term.op : `(_ ${term.op} ${numerals.join(' ')})`;
      }
    }
  }

  private pieces(term: Term): Pieces<Term> {
    if (term.op === 'array.map') return application(`(_ map ${this.binders.get(term.args[0])})`, term.args.slice(1));
    if (term.op === 'transitive-closure') {
      return application(`(_ ${term.op} ${this.binders.get(term.args[0])})`, term.args.slice(1));
    }
    const binder = this.binders.get(term.op === 'array.lambda' ? term.args[0] : term);
    return binder === undefined ? application(this.head(term), term.args) : [binder];
  }
}
