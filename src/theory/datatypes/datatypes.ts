import type { Context, Explanation } from '../../engine/context.js';
import type { ModelBuilder, Recipe } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Theory } from '../../engine/theory.js';
import { negate } from '../../sat/literal.js';
import { construct, fieldOf, isMadeBy } from '../../term/rewrite/datatypes.js';
import type { Constructor } from '../../term/sort.js';
import type { Term } from '../../term/term.js';

const NONE: readonly never[] = [];

/**
 * Datatypes and tuples. Clashes, injectivity, selectors and testers follow the merges of congruence closure. A term is split
 * into its constructors if a selector or a tester looks into it, or if there is only one. Other classes get fresh values.
 */
export class Datatypes implements Theory {
  /** By root that is no constructor term: one in its class. */
  private readonly makers: TermMap<Node>;
  private readonly relevantMakers = new Map<Node, Node>();

  constructor(private readonly context: Context) {
    this.makers = new TermMap(context.trail);
  }

  /** A relevant constructor term of the class, from this round's `checkTerms` on. Every relevant tuple has one. */
  makerOf(node: Node): Node | undefined {
    return this.relevantMakers.get(node.root);
  }

  /** is-C1(t) or ... or is-Cn(t) */
  split(term: Term): void {
    const { context } = this;
    const { sort } = term;
    if (sort.kind !== 'Datatype' || term.op === 'dt.make' || !context.isFirst('constructors', term)) return;
    const { constructors } = sort;
    const cases =
      constructors.length === 1
        ? [this.unfolding(constructors[0], term)]
        : constructors.map((maker) => isMadeBy(context.rewriter, maker, term));
    context.lemma('constructors', NONE, cases, { owner: term, evidence: () => ({ terms: [term] }) });
  }

  register(node: Node): void {
    const { term } = node;
    if (term.sort.kind === 'Datatype') this.context.congruence.reportMerges(node);
    if (term.op === 'dt.is' || term.op === 'dt.field') {
      const [whole] = term.args;
      this.context.maintain(() => this.inspect(node));
      this.split(whole);
      if (term.op === 'dt.is' && whole.op !== 'dt.make') {
        this.context.lemma('tester', [term], [this.unfolding(term.payload, whole)], { owner: term });
      }
    } else if (term.op === '=' && term.args[0].sort.kind === 'Datatype')
      this.context.maintain(() => this.inspect(node));
    // An ite is in the class of one of its branches.
    if (term.sort.kind === 'Datatype' && term.sort.constructors.length === 1 && term.op !== 'ite') this.split(term);
  }

  merged(root: Node, absorbed: Node): void {
    if (root.term.sort.kind !== 'Datatype') return;
    const kept = this.anyMaker(root);
    const gained = this.anyMaker(absorbed);
    if (kept && gained) this.unify(kept, gained);
    else if (kept ?? gained) {
      if (gained) this.makers.set(root.term, gained);
      for (const parent of (gained ? root : absorbed).parents()) this.inspect(parent);
    }
  }

  checkTerms(): void {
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

  private anyMaker(root: Node): Node | undefined {
    return root.term.op === 'dt.make' ? root : this.makers.get(root.term);
  }

  /** Two constructor terms of one class have one constructor and equal fields. */
  private unify(a: Node, b: Node): void {
    const { context } = this;
    if (a.term.payload !== b.term.payload) context.conflict(this.because('constructor-clash', [a, b]));
    else a.args.forEach((field, i) => context.merge('injectivity', field, b.args[i], [a, b]));
  }

  /** Evaluates a selector, a tester or an equation as far as the constructors of its arguments are known. */
  private inspect(node: Node): void {
    const { context } = this;
    const { args, literal, term } = node;
    const maker = this.anyMaker(args[0].root);
    if (!maker) return;
    const made = maker.term.payload;
    if (term.op === 'dt.is') {
      context.imply(term.payload === made ? literal! : negate(literal!), this.because('tester', [args[0], maker]));
    } else if (term.op === 'dt.field') {
      if (term.payload.owner === made)
        context.merge('selector', node, maker.args[term.payload.index], [args[0], maker]);
    } else if (term.op === '=') {
      const other = this.anyMaker(args[1].root);
      if (!other || other.term.payload === made) return;
      context.imply(negate(literal!), this.because('constructor-clash', [args[0], maker], [args[1], other]));
    }
  }

  private because(rule: string, ...equal: (readonly [Node, Node])[]): Explanation {
    return { rule, literals: () => equal.flatMap(([a, b]) => this.context.congruence.explain(a, b)) };
  }
}
