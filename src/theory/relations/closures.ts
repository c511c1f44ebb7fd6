import type { Node } from '../../engine/node.js';
import type { Context } from '../../engine/theory.js';
import { groupBy, tupleOf } from '../../term/rewrite/relations.js';
import { membership, subset } from '../../term/rewrite/sets.js';
import { elementSort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Candidate, Member } from '../comprehensions/candidate.js';
import type { Inference, Inferences } from '../comprehensions/inferences.js';
import type { Rules } from '../comprehensions/saturation.js';

/** Pairs by their first component. */
type Graph = ReadonlyMap<Term, readonly Member[]>;

/** The property `at(end) in set` of the end of a path. */
interface Invariant {
  readonly set: Term;
  readonly view: string;
  readonly at: (end: Term) => Term;
}

/** How many of the formula's own sets are tried as invariants for one pair. */
const INVARIANTS = 4;

const graphOf = (pairs: readonly Member[]): Graph => groupBy(pairs, ({ parts }) => parts[0]);

/** `rel.tclosure`. The candidate is right when its pairs are exactly the ends of the paths in the relation. */
export class Closures implements Rules {
  constructor(
    private readonly context: Context,
    private readonly inferences: Inferences,
  ) {}

  /** r sub r+ */
  adopt(term: Term): boolean {
    if (term.op !== 'rel.tclosure') return false;
    this.context.lemma('closure-base', [], [subset(this.context.rewriter, term.args[0], term)], term);
    return true;
  }

  reads(node: Node): readonly Node[] {
    return [node.args[0], node];
  }

  check(node: Node, candidate: Candidate): void {
    const edges = candidate.members(node.args[0]);
    const graph = graphOf(edges);
    const pairs = graphOf(candidate.members(node));
    const unfounded: Member[] = [];
    for (const [start, group] of pairs) {
      const reached = this.reach(graph, start);
      const missed = group.filter(({ parts }) => !reached.has(parts[1]));
      for (const pair of missed) {
        unfounded.push(pair);
        this.findPath(node, pair, [...reached.keys()], candidate);
      }
    }
    const steps = unfounded.length === 0 ? graph : graphOf([...edges, ...unfounded]);
    for (const [start, group] of pairs) if (!this.inferences.isRoundFull) this.extend(node.term, steps, start, group);
  }

  /** The ends of the paths from `start`, nearest first, each with the last edge of a shortest path. */
  private reach(graph: Graph, start: Term): Map<Term, Member> {
    const reached = new Map((graph.get(start) ?? []).map((edge) => [edge.parts[1], edge]));
    for (const middle of reached.keys()) {
      const edges = graph.get(middle) ?? [];
      this.context.budget.spend(1 + edges.length);
      for (const edge of edges) if (!reached.has(edge.parts[1])) reached.set(edge.parts[1], edge);
    }
    return reached;
  }

  /** (a, b) in r+ and (b, c) in r+ -> (a, c) in r+, along whole paths at once. */
  private extend(owner: Term, steps: Graph, start: Term, present: readonly Member[]): void {
    const { rewriter } = this.context;
    const points = new Map(present.map(({ parts, point }) => [parts[1], point]));
    for (const [end, edge] of this.reach(steps, start)) {
      if (points.has(end)) continue;
      const before = this.pair(owner, start, edge.parts[0]);
      this.inferences.add({
        rule: 'closure-up',
        owner,
        points: [points.get(edge.parts[0]) ?? before, edge.point],
        premises: [before, edge.name].map((pair) => membership(rewriter, pair, owner)),
        conclude: () => this.holds(owner, start, end),
      });
    }
  }

  /** Unfolding alone would accept pairs that support each other in a circle, so induction follows it. */
  private findPath(node: Node, pair: Member, reached: readonly Term[], candidate: Candidate): void {
    const { inferences } = this;
    const { rewriter } = this.context;
    const owner = node.term;
    const claim = { owner, points: [pair.point], premises: [membership(rewriter, pair.name, owner)] };
    const unfolding: Inference = { ...claim, rule: 'closure-down', conclude: () => this.unfold(owner, pair) };
    if (inferences.isNew(unfolding)) return inferences.postpone(unfolding);

    const induct = (rule: string, about: readonly Term[], delay: number, invariant: (end: Term) => Term): void => {
      const conclude = (): Term => this.induct(rule, owner, pair, about, invariant);
      inferences.postpone({ ...claim, rule, about, delay, conclude });
    };
    for (const { at, set, view } of this.invariants(owner, pair, reached, candidate).slice(0, INVARIANTS)) {
      induct(`closure-induction-${view}`, [set], 0, (end) => membership(rewriter, at(end), set));
    }
    induct('closure-cut', reached, 1, (end) => rewriter.or(reached.map((known) => rewriter.equation(end, known))));
  }

  /** (a, c) in r+ -> (a, c) in r, or (a, u) in r and (v, c) in r and (u = v or (u, v) in r+), for new u and v. */
  private unfold(owner: Term, { parts: [a, c] }: Member): Term {
    const { rewriter } = this.context;
    const [relation] = owner.args;
    const [u, v] = ['second', 'last-but-one'].map((purpose) => rewriter.skolem(purpose, a.sort, [owner, a, c]));
    const isEdge = this.holds(relation, a, c);
    const isShort = rewriter.equation(u, v);
    this.inferences.prefer(isShort);
    this.inferences.prefer(isEdge);
    const middle = rewriter.or([isShort, this.holds(owner, u, v)]);
    return rewriter.or([isEdge, rewriter.and([this.holds(relation, a, u), this.holds(relation, v, c), middle])]);
  }

  /** (a, c) in r+ -> P(c), or (u, v) in r and (u = a or P(u)) and not P(v), for new u and v. `about` determines P. */
  private induct(
    rule: string,
    owner: Term,
    pair: Member,
    about: readonly Term[],
    invariant: (end: Term) => Term,
  ): Term {
    const { rewriter } = this.context;
    const [a, c] = pair.parts;
    const [u, v] = ['from', 'to'].map((end) => rewriter.skolem(`${rule}-${end}`, a.sort, [owner, a, ...about]));
    this.inferences.prefer(rewriter.equation(v, c));
    const isInside = rewriter.or([rewriter.equation(u, a), invariant(u)]);
    const leaves = rewriter.and([this.holds(owner.args[0], u, v), isInside, rewriter.not(invariant(v))]);
    return rewriter.or([invariant(c), leaves]);
  }

  /** The sets that, in the candidate, hold all that `a` reaches and not `c`: in pairs with `a`, 1-tuples or as they are. */
  private invariants(
    owner: Term,
    { parts: [a, c] }: Member,
    reached: readonly Term[],
    candidate: Candidate,
  ): Invariant[] {
    const { budget, store } = this.context;
    const views: Record<string, (end: Term) => Term> = {
      forward: (end) => this.pair(owner, a, end),
      backward: (end) => this.pair(owner, end, a),
      unary: (end) => tupleOf(store, store.sorts.tuple([a.sort]), [end]),
      plain: (end) => end,
    };
    return Object.entries(views).flatMap(([view, at]) => {
      const sets = candidate.sets(store.sorts.set(at(a).sort));
      const [outside, ...inside] = sets.length > 0 ? [c, ...reached].map((end) => candidate.nameFor(at(end))) : [];
      return sets.flatMap((set) => {
        const names = new Set(candidate.members(set).map(({ name }) => name));
        budget.spend(names.size + reached.length);
        return !names.has(outside) && inside.every((name) => names.has(name)) ? [{ set: set.term, view, at }] : [];
      });
    });
  }

  private pair(relation: Term, a: Term, b: Term): Term {
    return tupleOf(this.context.store, elementSort(relation.sort), [a, b]);
  }

  private holds(relation: Term, a: Term, b: Term): Term {
    return membership(this.context.rewriter, this.pair(relation, a, b), relation);
  }
}
