import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Theory } from '../../engine/theory.js';
import { groupBy } from '../../term/grouping.js';
import type { Model } from '../../term/model.js';
import { applyLambda, instantiate } from '../../term/rewrite/binders.js';
import { isQuantifier, type Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import { skolemise, witnessesOf } from '../../term/witness.js';
import { EXIT, invariantsFor, property } from './invariants.js';

/** In one check: atoms that are derived for quantifiers to match, and quantified laws of false atoms. */
const MOST_DERIVED = 2000;
const MOST_LAWS = 100;

/** One step of the relation, or a true atom of the closure. */
interface Edge {
  readonly from: Term;
  readonly to: Term;
  readonly formula: Term;
}

type Graph = ReadonlyMap<Node | Term, readonly Edge[]>;

/**
 * z3's `transitive-closure`. Its relation is a predicate and may be infinite, so unlike `rel.tclosure` it has no set of
 * pairs to list. The candidate is right when the true atoms, and no false one, join the ends of a path of true steps.
 */
export class Reachability implements Theory {
  /** By relation: the steps that lemmas have named. Those of a defined relation can be any formulas. */
  private readonly named: TermMap<Edge[]>;
  /** By quantifier: the relations whose closures it mentions. The laws made here need no paths derived. */
  private readonly mentions: TermMap<readonly Term[]>;
  /** The atoms that the search has been made to find a path for. */
  private readonly tried = new Set<Term>();
  private derived = 0;
  private laws = 0;

  constructor(private readonly context: Context) {
    this.named = new TermMap(context.scope);
    this.mentions = new TermMap(context.scope);
  }

  startCheck(): void {
    this.tried.clear();
    this.derived = this.laws = 0;
  }

  checkTerms(): void {
    const { context } = this;
    const quantifiers = context.relevancy.nodes.filter(({ term }) => isQuantifier(term));
    for (const [relation, atoms] of this.atoms()) {
      const facts = atoms.flatMap(({ isTrue, term }) => (isTrue ? edgeOf(term) : []));
      const graph = this.graphOf([...this.steps(relation), ...facts]);
      const denied = atoms.filter(({ isFalse }) => isFalse).map(({ term }) => term);
      for (const atom of denied) this.deny(atom, graph);
      if (context.hasLemmas) return;
      if (quantifiers.some(({ term }) => this.closuresIn(term).includes(relation))) this.derive(relation, graph, facts);
    }
  }

  checkMembers(): void {
    const { context } = this;
    for (const [relation, atoms] of this.atoms()) {
      const graph = this.graphOf(this.steps(relation));
      const unfounded = [...groupBy(atoms, ({ args }) => args[1].root).values()].flatMap((group) => {
        const reached = this.reach(graph, group[0].term.args[1]);
        const missed = group.filter(({ args, isTrue }) => isTrue && !reached.has(args[2].root));
        return missed.map(({ term }) => ({ term, known: [...reached.values()].map(({ to }) => to) }));
      });
      // The later atoms often follow from the earlier ones, whose paths then serve.
      unfounded.sort((a, b) => a.term.id - b.term.id);
      const isLater = ({ term }: { term: Term }): boolean => term.args.some(({ op }) => op === 'witness');
      const first = unfounded.every(isLater) ? unfounded : unfounded.filter((item) => !isLater(item));
      if (first.length > 0) context.effort.chargeRound('no path was found for an atom of transitive-closure');
      for (const { known, term } of first) this.findPath(term, known);
    }
  }

  /** A definition or an axiom can give the model steps that no term names. */
  review(_: Model, builder: ModelBuilder): void {
    const { model } = builder;
    const { budget, relevancy } = this.context;
    const hasAxioms = relevancy.nodes.some(({ term }) => isQuantifier(term));
    for (const [relation, atoms] of this.atoms()) {
      if (isPlain(relation) && !hasAxioms) continue;
      const [x, y] = relation.args;
      for (const { args, term } of atoms.filter(({ isFalse }) => isFalse)) {
        const ends = new Map([x, y].map((variable, i) => [variable, builder.valueOf(args[i + 1])!]));
        const truth = model.evaluateAt(this.atom(relation, x, y), ends, budget);
        if (truth !== model.values.bool(false)) this.denyEverywhere(term);
      }
    }
  }

  /** The relevant atoms, by relation. */
  private atoms(): Map<Term, Node[]> {
    const atoms = this.context.relevancy.nodes.filter(({ term }) => term.op === 'transitive-closure');
    return groupBy(atoms, ({ term }) => term.args[0]);
  }

  /** The relevant true steps. */
  private steps(relation: Term): Edge[] {
    const { context } = this;
    const holds = (formula: Term): boolean =>
      formula.op === 'true' || (context.truth(formula) > 0 && context.relevancy.has(formula));
    if (!isPlain(relation)) return (this.named.get(relation) ?? []).filter(({ formula }) => holds(formula));
    const { payload } = relation.args[2];
    const calls = context.relevancy.nodes.filter(({ term }) => term.payload === payload && holds(term));
    return calls.map(({ term }) => ({ from: term.args[0], to: term.args[1], formula: term }));
  }

  private classOf(term: Term): Node | Term {
    return this.context.nodeOf(term)?.root ?? term;
  }

  private graphOf(edges: readonly Edge[]): Graph {
    return groupBy(edges, ({ from }) => this.classOf(from));
  }

  /** The ends of the paths from `start`, nearest first, each with the last edge of a shortest path. */
  private reach(graph: Graph, start: Term): Map<Node | Term, Edge> {
    const reached = new Map<Node | Term, Edge>();
    const points = new Set([this.classOf(start)]);
    for (const point of points) {
      for (const edge of graph.get(point) ?? []) {
        this.context.budget.spend();
        const end = this.classOf(edge.to);
        if (!reached.has(end)) reached.set(end, edge);
        points.add(end);
      }
    }
    return reached;
  }

  private atom(relation: Term, from: Term, to: Term): Term {
    const { store } = this.context;
    return store.make('transitive-closure', store.sorts.bool, [relation, from, to]);
  }

  /** A false atom has no step of its own, and no path. */
  private deny(atom: Term, graph: Graph): void {
    const { context } = this;
    const { rewriter } = context;
    const [relation, start, end] = atom.args;
    if (context.isFirst('denied-step', atom)) {
      const conclusion = rewriter.not(instantiate(rewriter, relation, [start, end], context.budget));
      const evidence = (): { terms: Term[] } => ({ terms: [atom] });
      context.lemma('path-step', [rewriter.not(atom)], [conclusion], { triggers: [atom], evidence });
    }
    const reached = this.reach(graph, start);
    const path: Edge[] = [];
    for (let edge = reached.get(this.classOf(end)); edge; edge = reached.get(this.classOf(edge.from))) {
      path.push(edge);
      if (this.classOf(edge.from) === this.classOf(start)) break;
    }
    let prefix: Term | undefined;
    for (const edge of path.reverse()) prefix = this.extend(relation, prefix, edge);
  }

  /** Makes every path an atom, which the patterns of quantifiers can then match. */
  private derive(relation: Term, graph: Graph, facts: readonly Edge[]): void {
    const known = this.graphOf(facts);
    for (const [start, [{ from }]] of graph) {
      const atoms = new Map(known.get(start)?.map(({ formula, to }) => [this.classOf(to), formula]));
      for (const [end, edge] of this.reach(graph, from)) {
        if (atoms.has(end)) continue;
        if (this.derived++ >= MOST_DERIVED) return;
        const middle = this.classOf(edge.from);
        atoms.set(end, this.extend(relation, middle === start ? undefined : atoms.get(middle), edge, true));
      }
    }
  }

  /** r(b, c) -> r+(b, c), and r+(a, b) and r+(b, c) -> r+(a, c). Returns the atom for the longer path. */
  private extend(relation: Term, prefix: Term | undefined, { formula, from, to }: Edge, isKept = false): Term {
    const { context } = this;
    const last = this.atom(relation, from, to);
    const add = (rule: string, premises: Term[], conclusion: Term, terms: Term[]): void => {
      const triggers = [formula.op === 'true' ? relation : formula, ...(rule === 'path-join' ? [prefix!] : [])];
      context.lemma(rule, premises, [conclusion], { evidence: () => ({ terms }), ...(isKept && { triggers }) });
    };
    if (last !== formula) add('path-step', [formula], last, [last]);
    if (!prefix) return last;
    const whole = this.atom(relation, prefix.args[1], to);
    const meeting = prefix.args[2] === from ? [] : [context.rewriter.equation(prefix.args[2], from)];
    add('path-join', [prefix, last, ...meeting], whole, [prefix, last]);
    return whole;
  }

  /** not r+(a, c) -> forall y. not r(a, y) or not r+(y, c) */
  private denyEverywhere(atom: Term): void {
    const { context } = this;
    const { budget, rewriter, store } = context;
    if (this.laws >= MOST_LAWS || !context.isFirst('path-extension', atom)) return;
    this.laws++;
    const [relation, start, end] = atom.args;
    const next = store.variable('next', start.sort);
    const path = rewriter.and([instantiate(rewriter, relation, [start, next], budget), this.atom(relation, next, end)]);
    const written = store.make('forall', atom.sort, [next, rewriter.not(path)]);
    const law = rewriter.build(written, written.args);
    this.mentions.set(law, []);
    context.lemma('path-extension', [rewriter.not(atom)], [law], { triggers: [atom] });
  }

  /** Some step leaves the ends that are known. The first guess is that it arrives; if not, inductions are tried too. */
  private findPath(atom: Term, known: readonly Term[]): void {
    const { context, tried } = this;
    const { rewriter } = context;
    const [relation, , end] = atom.args;
    const isKnown = (point: Term): Term => rewriter.or(known.map((other) => rewriter.equation(point, other)));
    const { to } = this.induct(atom, property(rewriter, relation, isKnown));
    context.suppose('short-path', rewriter.equation(to, end), { isFirm: true });
    if (tried.has(atom)) for (const invariant of invariantsFor(context, atom)) this.induct(atom, invariant);
    tried.add(atom);
  }

  /** r+(a, c) -> P(c), or r(u, v) and (u = a or P(u)) and not P(v), for new u and v. Returns that step. */
  private induct(atom: Term, invariant: Term): Edge {
    const { context, named } = this;
    const { rewriter, scope, store } = context;
    const [relation, start, end] = atom.args;
    const about = [relation, start, invariant];
    const [from, to] = witnessesOf(store, EXIT, about);
    const edge = { from, to, formula: instantiate(rewriter, relation, [from, to], context.budget) };
    if (context.isFirst('path-induction', this.atom(relation, from, end))) {
      scope.append(named.get(relation) ?? named.set(relation, []), edge);
      const cases = [applyLambda(rewriter, invariant, end), skolemise(rewriter, EXIT, about)];
      context.lemma('path-induction', [atom], cases, { triggers: [atom] });
    }
    return edge;
  }

  private closuresIn(quantifier: Term): readonly Term[] {
    const find = (): Term[] =>
      [...subterms([quantifier])].flatMap(({ args, op }) => (op === 'transitive-closure' ? args[0] : []));
    return this.mentions.get(quantifier) ?? this.mentions.set(quantifier, find());
  }
}

const edgeOf = (atom: Term): Edge => ({ from: atom.args[1], to: atom.args[2], formula: atom });

/** Whether it is a declared predicate, whose steps are the terms that apply it. */
const isPlain = ({ args: [x, y, { args, op }] }: Term): boolean =>
  op === 'apply' && args.length === 2 && args[0] === x && args[1] === y;
