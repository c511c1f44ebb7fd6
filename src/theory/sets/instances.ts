import { TermMap } from '../../engine/term-map.js';
import type { Context } from '../../engine/theory.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import type { Gate } from './circuit.js';
import type { Diagram } from './diagram.js';
import { ITSELF, type Reason } from './replay.js';

/** A gate with more inputs than this is instantiated one clause at a time. */
const WIDE = 8;

export function isCompound({ op }: Term): boolean {
  return op === 'set.union' || op === 'set.inter' || op === 'set.minus' || op === 'ite';
}

/** Hands the search the constraints of set terms at single points, as clauses over membership atoms. */
export class Instances {
  /** By set term or `subset` atom: the points at which all its clauses have been added. */
  private readonly done: TermMap<Set<Term>>;
  /** By point. */
  private readonly failures: TermMap<number>;

  constructor(private readonly context: Context) {
    this.done = new TermMap(context.scope);
    this.failures = new TermMap(context.scope);
  }

  /** The formula for "`point` is in `set`". */
  inside(point: Term, set: Term): Term {
    const { rewriter } = this.context;
    if (set.op === 'set.empty') return rewriter.bool(false);
    if (set.op !== 'set.singleton') return membership(rewriter, point, set);
    return this.areDeclaredDistinct(point, set.args[0]) ? rewriter.bool(false) : rewriter.equation(point, set.args[0]);
  }

  /** Adds the constraints behind a failure. A point that keeps failing gets ever more of those around them too. */
  addCone(diagram: Diagram, point: Term, cone: readonly Reason[]): void {
    const gates: Gate[] = [];
    for (const reason of cone) {
      if (reason === ITSELF) this.clause('foundation', [membership(this.context.rewriter, point, point)], []);
      else if (!('gate' in reason)) {
        // A gate speaks of a singleton by an equation. Only an equal term needs the atom.
        if (reason.node.root.size > 1) this.expand(point, reason.node.term);
      } else {
        const { inputs, node } = reason.gate;
        gates.push(reason.gate);
        if (inputs.length > WIDE && reason.position >= 0) this.link(point, node.term, reason.position);
        else this.expand(point, node.term);
      }
    }
    const failures = this.failures.set(point, (this.failures.get(point) ?? 0) + 1);
    if (failures > 2) this.addAround(diagram, point, gates, 2 ** (failures - 1));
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
    const { args, op } = term;
    if (op === 'set.subset') {
      this.clause(op, [term, this.inside(point, args[0])], [this.inside(point, args[1])]);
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
        for (let position = 0; position < args.length; position++) this.link(point, term, position);
        if (op === 'set.union') this.clause(op, [whole], parts);
        else this.clause(op, parts, [whole]);
      }
    }
    return true;
  }

  /** Whether both are arguments of a `distinct` that holds at level 0, so that their equation needs no atom. */
  private areDeclaredDistinct(a: Term, b: Term): boolean {
    const { context } = this;
    const [left, right] = [context.nodeOf(a), context.nodeOf(b)];
    const why = left && right && context.congruence.apart(left, right);
    if (!why || why.pairs[1] !== left || why.pairs[3] !== right) return false;
    return why.literals.every((literal) => context.isFixed(literal));
  }

  /** x in a -> x in a + b, or x in a * b -> x in a. */
  private link(point: Term, term: Term, position: number): void {
    const whole = this.inside(point, term);
    const part = this.inside(point, term.args[position]);
    if (term.op === 'set.union') this.clause(term.op, [part], [whole]);
    else this.clause(term.op, [whole], [part]);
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
      if (gate.inputs.length <= WIDE && this.expand(point, gate.node.term) && --limit <= 0) return;
      for (const signal of [gate.output, ...gate.inputs]) {
        if (rows.has(signal >> 1)) continue;
        rows.add(signal >> 1);
        for (const position of circuit.uses[signal >> 1]) reached.add(circuit.gates[position]);
      }
    }
  }

  private clause(rule: string, premises: readonly Term[], conclusions: readonly Term[]): void {
    this.context.lemma(rule, premises, conclusions, this.context.store.false);
  }
}
