import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Context, Theory } from '../../engine/theory.js';
import { construct, fieldOf, isMadeBy } from '../../term/rewrite/datatypes.js';
import type { Constructor } from '../../term/sort.js';
import type { Term } from '../../term/term.js';

const NONE: readonly never[] = [];

/**
 * Datatypes and tuples. Clashes, injectivity, selectors and testers are merges of congruence closure. A term is split
 * into its constructors if a selector or a tester looks into it, or if there is only one. Other classes get fresh values.
 */
export class Datatypes implements Theory {
  /** By root: a constructor term of the class. */
  private readonly makers: TermMap<Node>;
  private readonly relevantMakers = new Map<Node, Node>();
  private readonly isSplit: TermMap<boolean>;
  private isUsed = false;

  constructor(private readonly context: Context) {
    this.makers = new TermMap(context.trail);
    this.isSplit = new TermMap(context.scope);
  }

  /** A relevant constructor term of the class, from this round's `finalCheck` on. Every relevant tuple has one. */
  makerOf(node: Node): Node | undefined {
    return this.relevantMakers.get(node.root);
  }

  /** is-C1(t) or ... or is-Cn(t) */
  split(term: Term): void {
    const { context } = this;
    const { sort } = term;
    if (sort.kind !== 'Datatype' || term.op === 'dt.make' || this.isSplit.has(term)) return;
    this.isSplit.set(term, true);
    const { constructors } = sort;
    const cases =
      constructors.length === 1
        ? [this.unfolding(constructors[0], term)]
        : constructors.map((maker) => isMadeBy(context.rewriter, maker, term));
    context.lemma('constructors', NONE, cases, term);
  }

  register(node: Node): void {
    const { term } = node;
    if (term.op === 'dt.make') {
      this.isUsed = true;
      this.makers.set(term, node);
    } else if (term.op === 'dt.is' || term.op === 'dt.field') {
      const [whole] = term.args;
      this.inspect(node);
      this.split(whole);
      if (term.op === 'dt.is' && whole.op !== 'dt.make') {
        this.context.lemma('tester', [term], [this.unfolding(term.payload, whole)], term);
      }
    } else if (term.op === '=') this.inspect(node);
    // An ite is in the class of one of its branches.
    if (term.sort.kind === 'Datatype' && term.sort.constructors.length === 1 && term.op !== 'ite') this.split(term);
  }

  merged(root: Node, absorbed: Node): void {
    if (root.term.sort.kind !== 'Datatype') return;
    const kept = this.makers.get(root.term);
    const gained = this.makers.get(absorbed.term);
    if (kept && gained) this.unify(kept, gained);
    else if (kept ?? gained) {
      if (gained) this.makers.set(root.term, gained);
      for (const parent of (gained ? root : absorbed).parents) this.inspect(parent);
    }
  }

  finalCheck(): void {
    if (!this.isUsed) return;
    this.relevantMakers.clear();
    for (const node of this.context.relevancy.nodes) {
      if (node.term.op === 'dt.make') this.relevantMakers.set(node.root, node);
    }
  }

  recipe(root: Node, builder: ModelBuilder): Recipe | undefined {
    const maker = this.relevantMakers.get(root);
    if (maker?.term.op !== 'dt.make') return undefined;
    const { payload } = maker.term;
    const needs = maker.args.map((field) => builder.slot(field));
    const fields = () => needs.map((slot) => slot.value!);
    return { needs, make: () => builder.model.values.data(payload, fields()) };
  }

  /** t = C(field1(t), ..., fieldn(t)) */
  private unfolding(maker: Constructor, term: Term): Term {
    const { rewriter } = this.context;
    const fields = maker.fields.map((field) => fieldOf(rewriter, field, term));
    return rewriter.equation(term, construct(rewriter, maker, fields));
  }

  /** Two constructor terms of one class have one constructor and equal fields. */
  private unify(a: Node, b: Node): void {
    const { congruence } = this.context;
    const why = { literals: NONE, pairs: [a, b] };
    if (a.term.payload !== b.term.payload) congruence.merge(congruence.true, congruence.false, why);
    else a.args.forEach((field, i) => congruence.merge(field, b.args[i], why));
  }

  /** Evaluates a selector, a tester or an equation as far as the constructors of its arguments are known. */
  private inspect(node: Node): void {
    const { congruence } = this.context;
    const { args, term } = node;
    const maker = this.makers.get(args[0].root.term);
    if (!maker) return;
    const made = maker.term.payload;
    const why = { literals: NONE, pairs: [args[0], maker] };
    if (term.op === 'dt.is') congruence.merge(node, term.payload === made ? congruence.true : congruence.false, why);
    else if (term.op === 'dt.field') {
      if (term.payload.owner === made) congruence.merge(node, maker.args[term.payload.index], why);
    } else if (term.op === '=') {
      const other = this.makers.get(args[1].root.term);
      if (!other || other.term.payload === made) return;
      why.pairs.push(args[1], other);
      congruence.merge(node, congruence.false, why);
    }
  }
}
