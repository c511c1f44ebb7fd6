import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { membership } from '../../term/rewrite/sets.js';
import type { Term } from '../../term/term.js';
import { addExtremes } from './extremes.js';
import { lowestBit } from './matrix.js';
import type { Places } from './places.js';
import type { Repairs } from './repairs.js';
import { Replay } from './replay.js';

/** No set is a member of itself through others. */
export class Foundation {
  private readonly anchors: Term[] = [];
  private rounds = 0;

  constructor(
    private readonly context: Context,
    private readonly repairs: Repairs,
    private readonly memberships: readonly Node[],
  ) {}

  check(places: Places): void {
    const { context } = this;
    const { diagram } = places;
    const cycles = findCycles(places);
    if (cycles.length === 0) return;
    const names = (column: number): Term => this.repairs.nameOf(diagram.points[column]);
    const replay = new Replay(diagram, context.budget);
    for (const cycle of cycles) {
      const edges = cycle.map((column, i) => {
        const owner = cycle[(i + 1) % cycle.length];
        const row = diagram.rowOf(diagram.points[owner])!;
        if (!diagram.facts[column].includes(2 * row)) {
          this.repairs.handOver(diagram, names(column), replay.membership(column, row));
        }
        return membership(context.rewriter, names(column), names(owner));
      });
      context.lemma('foundation', edges, []);
    }
    if (context.options.extremes && ++this.rounds % context.options.extremesPeriod === 0)
      addExtremes(context, this.memberships, names(cycles[0][0]));
    if (!context.options.closureAtoms || cycles[0].length < context.options.longCycle) return;
    // A set that is in many atoms is likely to be on the other cycles too.
    const points = cycles[0].map((column) => diagram.points[column]);
    const anchor =
      points.find((point) => this.anchors.includes(point.term)) ??
      points.reduce((a, b) => (b.root.parents().length > a.root.parents().length ? b : a));
    this.forbidCyclesThrough(anchor.term);
  }

  /**
   * n choices of route make 2^n cycles, and each would need its own clause. So let above(s) say that the anchor is in
   * the transitive closure of s. That passes from term to term by clauses, and above(anchor) is false.
   */
  private forbidCyclesThrough(anchor: Term): void {
    const { context } = this;
    const { scope, store } = context;
    const above = (set: Term): Term => store.make('set.in_closure', store.sorts.bool, [anchor, set]);
    if (!this.anchors.includes(anchor)) {
      scope.append(this.anchors, anchor);
      context.lemma('foundation', [above(anchor)], []);
    }
    const isAbout = ({ args, term }: Node): boolean => term.sort === anchor.sort || args[0]?.term.sort === anchor.sort;
    for (const { term } of context.relevancy.nodes.filter(isAbout)) {
      if (!context.isFirst(`closure of ${anchor.id}`, term)) continue;
      for (const [premises, conclusions] of passOn(term, anchor, above, context)) {
        context.lemma('transitive-closure', premises, conclusions);
      }
    }
  }
}

/** The clauses by which `above` passes through a term or an atom, as premises and conclusions. */
function passOn(term: Term, anchor: Term, above: (set: Term) => Term, { rewriter }: Context): [Term[], Term[]][] {
  const { args } = term;
  const [a, b] = args;
  const through = (element: Term, set: Term, premises: Term[]): [Term[], Term[]][] => [
    [[...premises, above(element)], [above(set)]],
    [[...premises, rewriter.equation(element, anchor)], [above(set)]],
  ];
  switch (term.op) {
    case 'set.member':
      return b.sort === anchor.sort ? through(a, b, [term]) : [];
    case 'set.subset':
      return [[[term, above(a)], [above(b)]]];
    case 'set.empty':
      return [[[above(term)], []]];
    case 'set.singleton':
      return term.sort !== a.sort
        ? []
        : [...through(a, term, []), [[above(term)], [above(a), rewriter.equation(a, anchor)]]];
    case 'set.union':
      return [
        [[above(term)], args.map(above)],
        ...args.map((part): [Term[], Term[]] => [[above(part)], [above(term)]]),
      ];
    case 'set.inter':
      return args.map((part) => [[above(term)], [above(part)]]);
    case 'set.minus':
      return [
        [[above(term)], [above(a)]],
        [[above(a)], [above(term), above(b)]],
      ];
    default:
      return [];
  }
}

/** Cycles of points that share no point. In each, a point is a member of the next. */
function findCycles({ diagram, named }: Places): number[][] {
  const rows = diagram.points.map((point) => diagram.rowOf(point));
  const live = new Int32Array(named.words);
  rows.forEach((row, column) => row !== undefined && (live[column >> 5] |= 1 << column));
  const cycles: number[][] = [];
  const depths = new Int32Array(rows.length).fill(-1);
  const path: number[] = [];
  const words: number[] = [];
  const enter = (column: number): void => {
    depths[column] = path.push(column) - 1;
    words.push(0);
  };
  const leave = (): number => {
    const column = path.pop()!;
    words.pop();
    live[column >> 5] &= ~(1 << column);
    return column;
  };
  for (let start = 0; start < rows.length; start++) {
    if ((live[start >> 5] >> start) & 1) enter(start);
    while (path.length > 0) {
      const top = path.length - 1;
      const inside = 2 * rows[path[top]]!;
      let word = words[top];
      while (word < live.length && (named.word(inside, word) & live[word]) === 0) word++;
      words[top] = word;
      const member = word < live.length ? 32 * word + lowestBit(named.word(inside, word) & live[word]) : -1;
      if (member < 0) leave();
      else if (depths[member] < 0) enter(member);
      else cycles.push(Array.from({ length: path.length - depths[member] }, leave));
    }
  }
  return cycles;
}
