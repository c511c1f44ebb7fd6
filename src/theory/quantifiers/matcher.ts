// Compiles a trigger into a chain of closures that backtrack, in the manner of de Moura and Bjorner, "Efficient E-matching
// for SMT solvers".
import { symbolOf } from '../../engine/congruence.js';
import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { isScaling, scale, sum } from '../../term/rewrite/arithmetic.js';
import { substitute } from '../../term/substitute.js';
import type { Term } from '../../term/term.js';
import type { Applications, TermIndex } from './term-index.js';
import { isMatchable, unknownOf, type Trigger } from './triggers.js';

export interface Listener {
  /** Whether an application may be part of a match. */
  admits(application: Node): boolean;
  /** Is given a value for each variable, and the applications that the trigger's terms and their subterms matched. */
  onMatch(values: readonly Term[], tops: readonly Node[], inner: readonly Node[]): void;
}

type Step = () => void;

/** Given what follows it. The steps are planned from first to last, and linked from last to first. */
type Plan = (next: Step) => Step;

const COMMUTATIVE: ReadonlySet<string> = new Set(['*', 'set.union', 'set.inter']);

/** Matches a trigger modulo equality, starting from an application for its first term. */
export class Matcher {
  private readonly symbol: number;
  /** The others that it has. */
  private readonly symbols: readonly number[];
  /** How many applications the first term has below its top, on its longest path. */
  private depth = 0;
  /** The closed arguments of the first term. Many inner quantifiers differ only in these. */
  private readonly anchors: readonly { readonly position: number; readonly term: Term }[];
  /** The nodes that the subterms of the trigger stand for. */
  private readonly registers: Node[] = [];
  private size = 0;
  /** The register of each variable that has been bound so far. */
  private readonly bound = new Map<Term, number>();
  private readonly tops: number[] = [];
  private readonly inner: number[] = [];
  /** Subterms such as sums, which are compared once their variables are bound. */
  private readonly computed: { readonly term: Term; readonly register: number }[] = [];
  private readonly plans: Plan[] = [];
  /** Most triggers of a verifier's prelude never meet their symbols, and are never compiled. */
  private first: Step | undefined;

  constructor(
    private readonly context: Context,
    private readonly index: TermIndex,
    private readonly variables: readonly Term[],
    private readonly trigger: Trigger,
    private readonly listener: Listener,
  ) {
    this.symbol = symbolOf(trigger[0]);
    const args = COMMUTATIVE.has(trigger[0].op) ? [] : trigger[0].args;
    this.anchors = args.flatMap((term, position) => (term.hasBound ? [] : { position, term }));
    const inner = trigger.flatMap(({ args }) => args.filter(this.isNested));
    for (const { args } of inner) inner.push(...args.filter(this.isNested));
    for (const term of inner) index.innerSymbols.add(symbolOf(term));
    this.symbols = [...trigger.slice(1), ...inner].map(symbolOf);
  }

  /** From every application, or only from those under which something has changed. */
  run(isExhaustive: boolean): void {
    const { index, listener, registers } = this;
    const table = index.of(this.symbol);
    if (!table || !this.symbols.every((symbol) => index.of(symbol))) return;
    const first = (this.first ??= this.compile());
    let lists: (readonly Node[])[] = isExhaustive ? [table.all] : table.changed.slice(0, this.depth + 1);
    for (const { position, term } of this.anchors) {
      const root = index.find(term)?.root;
      const nodes = root ? table.withArgument(position, root) : [];
      if (nodes.length < lists.reduce((total, { length }) => total + length, 0)) lists = [nodes];
    }
    for (const nodes of lists) {
      this.context.budget.spend(nodes.length);
      for (const node of nodes) {
        registers[0] = node;
        if (listener.admits(node)) first();
      }
    }
  }

  private readonly isNested = (term: Term): boolean => isMatchable(term) && this.context.store.free.of(term).length > 0;

  private compile(): Step {
    const [head, ...rest] = this.trigger;
    this.tops.push(this.size++);
    this.depth = this.planArguments(head, 0);
    while (rest.length > 0) {
      // Those that an index narrows come first.
      const joined = rest.findIndex(({ args }) => args.some((part) => this.bound.has(part)));
      this.planJoin(rest.splice(Math.max(joined, 0), 1)[0]);
    }
    return this.plans.reduceRight((next: Step, plan) => plan(next), this.finish);
  }

  private planJoin(term: Term): void {
    const { bound, registers } = this;
    const position = COMMUTATIVE.has(term.op) ? -1 : term.args.findIndex((part) => bound.has(part));
    const source = bound.get(term.args[position])!;
    const register = this.planChoice(term, (table) =>
      position < 0 ? table.all : table.withArgument(position, registers[source].root),
    );
    this.tops.push(register);
    this.planArguments(term, register);
  }

  /** Tries some applications of the term's symbol in turn, in a new register. */
  private planChoice(term: Term, choices: (table: Applications) => readonly Node[]): number {
    const { context, index, listener, registers } = this;
    const symbol = symbolOf(term);
    const register = this.size++;
    this.plans.push((next) => () => {
      const nodes = choices(index.of(symbol)!);
      context.budget.spend(nodes.length);
      for (let i = 0; i < nodes.length; i++) {
        registers[register] = nodes[i];
        if (listener.admits(nodes[i])) next();
      }
    });
    return register;
  }

  /** Returns the depth. Tests come before choices. */
  private planArguments({ args, op }: Term, source: number): number {
    const { isNested, registers } = this;
    const start = this.size;
    const count = args.length;
    const maySwap = count === 2 && COMMUTATIVE.has(op);
    this.size += count;
    this.plans.push((next) => () => {
      const nodes = registers[source].args;
      if (nodes.length !== count) return;
      for (let i = 0; i < count; i++) registers[start + i] = nodes[i];
      next();
      if (!maySwap) return;
      [registers[start], registers[start + 1]] = [nodes[1], nodes[0]];
      next();
    });
    args.forEach((part, i) => isNested(part) || this.planLeaf(part, start + i));
    let depth = 0;
    args.forEach((part, i) => {
      if (!isNested(part)) return;
      const register = this.planChoice(part, (table) => table.inClass(registers[start + i].root));
      this.inner.push(register);
      depth = Math.max(depth, 1 + this.planArguments(part, register));
    });
    return depth;
  }

  private planLeaf(term: Term, register: number): void {
    const { bound, index, registers } = this;
    const earlier = bound.get(term);
    let test: () => boolean;
    if (earlier !== undefined) test = () => registers[register].root === registers[earlier].root;
    else if (this.context.store.free.of(term).length === 0) {
      test = () => registers[register].root === index.find(term)?.root;
    } else {
      test = () => registers[register].term.sort === term.sort;
      if (term.op === 'bound') bound.set(term, register);
      else this.computed.push({ term, register });
    }
    this.plans.push((next) => () => void (test() && next()));
  }

  private readonly finish = (): void => {
    const { bound, registers, variables } = this;
    const values = variables.map((variable) => registers[bound.get(variable) ?? -1]?.term);
    if (this.computed.length > 0 && !this.compute(values)) return;
    const nodesIn = (list: readonly number[]): Node[] => list.map((register) => registers[register]);
    this.listener.onMatch(values, nodesIn(this.tops), nodesIn(this.inner));
  };

  /** Solves `x + t = u` for each variable that has no value yet, and tests the other computed subterms. */
  private compute(values: Term[]): boolean {
    const { context, variables } = this;
    const { budget, rewriter, store } = context;
    const isKnown = (variable: Term): boolean => values[variables.indexOf(variable)] !== undefined;
    const at = (term: Term, all: readonly Term[]): Term =>
      substitute(store, term, variables, all, { build: rewriter.build, budget });
    for (const { register, term } of this.computed) {
      const target = this.registers[register];
      if (store.free.of(term).every(isKnown)) {
        if (context.nodeOf(at(term, values))?.root !== target.root) return false;
        continue;
      }
      const unknown = unknownOf(store, term, isKnown);
      const position = unknown ? variables.indexOf(unknown) : -1;
      if (!unknown || position < 0) continue;
      const rest = at(term, values.with(position, store.number(0, unknown.sort)));
      const difference = sum(rewriter, [target.term, scale(rewriter, -1, rest)]);
      const isNegated = [term, ...term.args].some((part) => isScaling(part) && part.args[1] === unknown);
      values[position] = isNegated ? scale(rewriter, -1, difference) : difference;
    }
    return variables.every(isKnown);
  }
}
