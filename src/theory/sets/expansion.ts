import type { Context, LemmaDetails } from '../../engine/context.js';
import { TermMap } from '../../engine/term-map.js';
import type { Rewriter } from '../../term/rewrite/rewriter.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import { alwaysDiffer } from '../equality/equality.js';
import type { Gate } from './circuit.js';
import type { Diagram } from './diagram.js';
import { ITSELF, type Antecedent } from './replay.js';

export function isCompound({ op }: Term): boolean {
  return op === 'set.union' || op === 'set.inter' || op === 'set.minus' || op === 'ite';
}

/** The formula for "`point` is in `set`". */
export function inside(rewriter: Rewriter, point: Term, set: Term): Term {
  if (set.op === 'set.empty') return rewriter.bool(false);
  return set.op === 'set.singleton' ? rewriter.equation(point, set.args[0]) : membership(rewriter, point, set);
}

/** Hands the search the constraints of set terms at single points, as clauses over membership atoms. */
export class Expansion {
  /** By set term or `subset` atom: the points at which all its clauses have been added. */
  private readonly done: TermMap<Set<Term>>;
  /** The facts of level 0 that the clauses in hand rely on. */
  private readonly given = new Set<Term>();

  constructor(private readonly context: Context) {
    this.done = new TermMap(context.scope);
  }

  /** Adds the constraints behind a failure, and up to `extra` of those around them. */
  addCone(diagram: Diagram, point: Term, cone: readonly Antecedent[], extra: number): void {
    const gates: Gate[] = [];
    for (const reason of cone) {
      this.given.clear();
      if (reason === ITSELF) this.context.lemma('foundation', [membership(this.context.rewriter, point, point)], []);
      else if (!('gate' in reason)) {
        // A gate speaks of a singleton by an equation. Only an equal term needs the atom.
        if (!reason.node.isAlone) this.expand(point, reason.node.term);
      } else {
        const { inputs, node } = reason.gate;
        gates.push(reason.gate);
        if (inputs.length > this.context.options.wideGate && reason.position >= 0) {
          this.link(node.term.op, this.inside(point, node.term), this.inside(point, node.term.args[reason.position]));
        } else this.expand(point, node.term);
      }
    }
    if (extra > 0) this.addAround(diagram, point, gates, extra);
  }

  /** Expands the term and the compound terms below it, up to `limit` of them. Returns how many were new. */
  expandBelow(point: Term, set: Term, limit: number): number {
    const queue = [set];
    let count = 0;
    for (let i = 0; i < queue.length && count < limit; i++) {
      const term = queue[i];
      if (!isCompound(term) || !this.expand(point, term)) continue;
      count += term.args.length >> 1;
      for (const part of term.args) if (part.sort === set.sort) queue.push(part);
    }
    return count;
  }

  /** Adds all clauses of a set term or a `subset` atom at a point. Returns false if they were there. */
  expand(point: Term, term: Term): boolean {
    const { rewriter, scope } = this.context;
    const points = this.done.get(term) ?? this.done.set(term, new Set());
    if (points.has(point)) return false;
    points.add(point);
    scope.record((added) => points.delete(added), point);
    this.given.clear();
    const { args, op } = term;
    if (op === 'set.subset') {
      this.clause(op, [term, this.inside(point, args[0])], [this.inside(point, args[1])], {
        evidence: () => ({ terms: [point] }),
      });
      return true;
    }
    const whole = membership(rewriter, point, term);
    if (op === 'set.empty' || op === 'set.singleton') {
      this.clause(op, [whole], [this.inside(point, term)]);
      this.clause(op, [this.inside(point, term)], [whole]);
    } else if (op === 'ite') this.choice(whole, args[0], this.inside(point, args[1]), this.inside(point, args[2]));
    else {
      const parts = args.map((part) => this.inside(point, part));
      if (op === 'set.minus') {
        this.clause(op, [whole], [parts[0]]);
        this.clause(op, [whole, parts[1]], []);
        this.clause(op, [parts[0]], [whole, parts[1]]);
      } else {
        for (const part of parts) this.link(op, whole, part);
        if (op === 'set.union') this.clause(op, [whole], parts);
        else this.clause(op, parts, [whole]);
      }
    }
    return true;
  }

  /** Spares the search an equation between terms that always differ. */
  private inside(point: Term, set: Term): Term {
    const { context } = this;
    const isOther = set.op === 'set.singleton' && alwaysDiffer(context, point, set.args[0], this.given);
    return isOther ? context.store.false : inside(context.rewriter, point, set);
  }

  /** x in a -> x in a + b, or x in a * b -> x in a. */
  private link(op: string, whole: Term, part: Term): void {
    if (op === 'set.union') this.clause(op, [part], [whole]);
    else this.clause(op, [whole], [part]);
  }

  /** x in ite(c, a, b) <-> ite(c, x in a, x in b). The last two clauses spare a split on c. */
  private choice(whole: Term, condition: Term, yes: Term, no: Term): void {
    this.clause('set.ite', [condition, yes], [whole]);
    this.clause('set.ite', [condition, whole], [yes]);
    this.clause('set.ite', [no], [condition, whole]);
    this.clause('set.ite', [whole], [condition, no]);
    this.clause('set.ite', [yes, no], [whole]);
    this.clause('set.ite', [whole], [yes, no]);
  }

  /** Breadth first from the given gates. */
  private addAround({ circuit }: Diagram, point: Term, start: readonly Gate[], limit: number): void {
    const reached = new Set(start);
    const rows = new Set<number>([0]);
    for (const gate of reached) {
      if (gate.inputs.length <= this.context.options.wideGate && this.expand(point, gate.node.term) && --limit <= 0)
        return;
      for (const signal of [gate.output, ...gate.inputs]) {
        if (rows.has(signal >> 1)) continue;
        rows.add(signal >> 1);
        for (const position of circuit.uses[signal >> 1]) reached.add(circuit.gates[position]);
      }
    }
  }

  private clause(rule: string, premises: readonly Term[], conclusions: readonly Term[], details?: LemmaDetails): void {
    const { context, given } = this;
    if (premises.includes(context.store.false)) return;
    const isGiven = given.size > 0 && conclusions.includes(context.store.false);
    context.lemma(rule, isGiven ? [...premises, ...given] : premises, conclusions, details);
  }
}
