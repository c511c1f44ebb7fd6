import { GaveUp, incomplete } from '../term/budget.js';
import { groupBy } from '../term/grouping.js';
import { Model } from '../term/model.js';
import { OPERATORS } from '../term/operators.js';
import { reachedSorts, recursiveFamily } from '../term/sort-family.js';
import { sortSize } from '../term/sort-size.js';
import type { Sort } from '../term/sort.js';
import type { Term } from '../term/term.js';
import type { Run, Value } from '../term/value/value.js';
import type { Context } from './context.js';
import type { Node } from './node.js';
import { addPigeonhole } from './pigeonhole.js';

/** `make` is called once everything in `needs` is filled. */
export interface Recipe {
  readonly needs: readonly Slot[];
  make(): Value;
}

/** The place for the value of a class, for an anonymous value, or for `count` anonymous values. */
export class Slot {
  value: Value | undefined = undefined;
  /** Instead of `value`, if there is a `count`. */
  runs: Run[] | undefined = undefined;
  recipe: Recipe | undefined = undefined;
  missing = 0;
  waiting: Slot[] | undefined = undefined;

  constructor(
    readonly sort: Sort,
    readonly root: Node | undefined,
    readonly count: bigint | undefined,
  ) {}
}

/**
 * Gives the relevant classes their values, inner sorts first. Whatever can be built is built before the next fresh
 * value is picked, and picks ascend. A value that holds a pick comes after it in the enumeration of its sort, so no
 * pick equals a value that is built later.
 * Two shared classes that get one value become a split on their equality: this is how theories agree.
 */
export class ModelBuilder {
  model: Model;
  private readonly slots = new Map<Node, Slot>();
  private readonly all: Slot[] = [];
  private readonly owners = new Map<Value, Slot>();
  private readonly cursors = new Map<Sort, bigint>();

  constructor(
    private readonly context: Context,
    private readonly theories: readonly { recipe?(root: Node, builder: ModelBuilder): Recipe | undefined }[],
  ) {
    this.model = new Model(context.store);
  }

  slot(node: Node): Slot {
    let slot = this.slots.get(node.root);
    if (!slot) this.slots.set(node.root, (slot = this.newSlot(node.term.sort, node.root, undefined)));
    return slot;
  }

  /** A value that no class has. */
  fresh(sort: Sort): Slot {
    return this.newSlot(sort, undefined, undefined);
  }

  /** As many values that no class has. */
  many(sort: Sort, count: bigint): Slot {
    return this.newSlot(sort, undefined, count);
  }

  /** A slot that is filled already. */
  given(sort: Sort, runs: Run[]): Slot {
    const slot = new Slot(sort, undefined, undefined);
    slot.runs = runs;
    return slot;
  }

  /** Keeps the fresh values of a sort at or above an index. */
  pickFrom(sort: Sort, index: bigint): void {
    if (index > (this.cursors.get(family(sort)) ?? 0n)) this.cursors.set(family(sort), index);
  }

  /** After `build`. Defined for shared classes, and for every relevant term but the compound sets. */
  valueOf(node: Node): Value | undefined {
    if (node.term.sort.kind === 'Bool') return this.model.values.bool(node.isTrue);
    return this.slots.get(node.root)?.value;
  }

  /** Fills `model`, unless it adds a lemma. */
  build(): void {
    this.collect();
    for (const slots of bySortDepth(this.all)) {
      this.fill(slots);
      if (this.context.hasLemmas) return;
    }
    this.record();
  }

  /** After `build`: the value of each class. */
  *values(): Iterable<Value> {
    for (const { value } of this.slots.values()) if (value) yield value;
  }

  /** After `build`: an equation for each two shared classes whose values have one copy. */
  clashes(copy: (value: Value) => Value): Term[] {
    const { relevancy, rewriter } = this.context;
    const shared = [...this.slots].filter(([root, { value }]) => value && relevancy.isShared(root));
    return [...groupBy(shared, ([, { value }]) => copy(value!)).values()].flatMap(([[first], ...others]) =>
      others.map(([root]) => rewriter.equation(this.representative(first), this.representative(root))),
    );
  }

  /** After `build`: takes a completed copy of the model in its place. */
  replace(model: Model, copy: (value: Value) => Value): void {
    this.model = model;
    for (const slot of this.slots.values()) slot.value &&= copy(slot.value);
  }

  private newSlot(sort: Sort, root: Node | undefined, count: bigint | undefined): Slot {
    const slot = new Slot(sort, root, count);
    this.all.push(slot);
    return slot;
  }

  private collect(): void {
    const { budget, relevancy } = this.context;
    for (const node of relevancy.nodes) {
      const { op, sort } = node.term;
      if (op === 'lambda') continue;
      if (sort.kind !== 'Bool') {
        if (op === 'apply' || relevancy.isShared(node) || OPERATORS[op].value !== 'derived') this.slot(node);
      } else if (op === '=' && node.isFalse && !node.args.every((side) => isDerived(side.term))) {
        // One side may get a fresh value, which must avoid that of the other.
        for (const side of node.args) this.slot(side);
      }
    }
    for (let i = 0; i < this.all.length; i++) {
      const slot = this.all[i];
      const constant = slot.root?.constant;
      if (constant) slot.recipe = { needs: [], make: () => this.model.evaluate(constant.term, budget) };
      else if (slot.root) for (const theory of this.theories) slot.recipe ??= theory.recipe?.(slot.root, this);
      budget.spend(4 + ((slot.recipe?.needs.length ?? 0) >> 3));
    }
  }

  /** Fills slots whose needs lie among them or are filled. */
  private fill(slots: readonly Slot[]): void {
    const ready: Slot[] = [];
    for (const slot of slots) {
      if (!slot.recipe) continue;
      for (const need of slot.recipe.needs) {
        if (need.value ?? need.runs) continue;
        slot.missing++;
        (need.waiting ??= []).push(slot);
      }
      if (slot.missing === 0) ready.push(slot);
    }
    this.drain(ready);
    // Long runs come last, so that the named values stay small.
    for (const takesMany of [false, true]) {
      for (const slot of slots) {
        if (slot.recipe || (slot.count !== undefined) !== takesMany) continue;
        if (this.context.hasLemmas) return;
        if (slot.count === undefined) this.pick(slot);
        else slot.runs = this.pickRuns(slot.sort, slot.count);
        if (slot.value ?? slot.runs) this.drain(release(slot, ready));
      }
    }
    if (!this.context.hasLemmas && slots.some((slot) => slot.missing > 0)) {
      throw new GaveUp(incomplete('the candidate model has a value that contains itself'));
    }
  }

  private drain(ready: Slot[]): void {
    for (let slot = ready.pop(); slot; slot = ready.pop()) {
      this.context.budget.spend(4 + (slot.recipe!.needs.length >> 2));
      this.assign(slot, slot.recipe!.make());
      release(slot, ready);
    }
  }

  private assign(slot: Slot, value: Value): void {
    const { relevancy, rewriter } = this.context;
    slot.value = value;
    const owner = this.owners.get(value);
    if (!owner?.root || !relevancy.isShared(owner.root)) this.owners.set(value, slot);
    else if (slot.root && relevancy.isShared(slot.root)) {
      const equation = rewriter.equation(this.representative(owner.root), this.representative(slot.root));
      if (relevancy.has(equation)) this.context.doubt('two terms that must differ got one value');
      else this.context.split('same-value', equation, this.context.store.true);
    }
  }

  /** The oldest relevant term of a class: the solver's own terms are younger, so splits do not breed. */
  private representative(root: Node): Term {
    const terms = root.equals().flatMap(({ term }) => (this.context.relevancy.has(term) ? term : []));
    return terms.length > 0 ? terms.reduce((a, b) => (b.id < a.id ? b : a)) : root.term;
  }

  private pick(slot: Slot): void {
    const { sort } = slot;
    const size = sortSize(sort);
    for (let index = this.cursors.get(family(sort)) ?? 0n; size === undefined || index < size; index++) {
      const value = this.model.values.nth(sort, index);
      if (this.owners.has(value)) continue;
      this.cursors.set(family(sort), index + 1n);
      return this.assign(slot, value);
    }
    const holders = [...this.owners.values(), slot].filter((other) => other.sort === sort);
    if (holders.some((other) => !other.root)) throw new GaveUp(incomplete('a finite sort ran out of values'));
    const terms = holders.map((other) => this.representative(other.root!));
    addPigeonhole(this.context, 'finite-sort', [], terms);
  }

  private pickRuns(sort: Sort, count: bigint): Run[] {
    let from = this.cursors.get(family(sort)) ?? 0n;
    const taken: bigint[] = [];
    for (const value of this.owners.keys()) {
      const index = value.sort === sort ? this.model.values.indexOf(value) : undefined;
      if (index !== undefined && index >= from) taken.push(index);
    }
    const runs: Run[] = [];
    for (const index of taken.sort((a, b) => (a < b ? -1 : 1))) {
      if (index >= from + count) break;
      if (index > from) runs.push({ from, count: index - from });
      count -= index - from;
      from = index + 1n;
    }
    runs.push({ from, count });
    this.cursors.set(family(sort), from + count);
    if (from + count > (sortSize(sort) ?? from + count))
      throw new GaveUp(incomplete('a finite sort ran out of values'));
    return runs;
  }

  private record(): void {
    const { context, model } = this;
    for (const term of context.relevancy.booleans) {
      if (term.op === 'apply') model.set(term.payload, [], model.values.bool(context.truth(term) > 0));
    }
    for (const node of context.relevancy.nodes) {
      const { term } = node;
      if (term.op !== 'apply' && OPERATORS[term.op].value !== 'chosen') continue;
      const args = node.args.map((argument) => this.valueOf(argument));
      if (!args.every((value) => value !== undefined)) continue;
      if (term.op === 'apply') model.set(term.payload, args, this.valueOf(node)!);
      else model.choose(term, args, this.valueOf(node)!);
    }
  }
}

/** Mutually recursive sorts hold one another's values, so their picks ascend together. */
const family = (sort: Sort): Sort => recursiveFamily(sort) ?? sort;

const isDerived = (term: Term): boolean => term.op !== 'ite' && OPERATORS[term.op].value === 'derived';

function release(slot: Slot, ready: Slot[]): Slot[] {
  if (slot.waiting) for (const other of slot.waiting) if (--other.missing === 0) ready.push(other);
  return ready;
}

/** Groups slots by the number of sorts that their values are built from. Mutually recursive sorts fall together. */
function bySortDepth(slots: readonly Slot[]): Slot[][] {
  const ofOneSort = groupBy(slots, ({ sort }) => sort).values();
  const byDepth = groupBy(ofOneSort, ([{ sort }]) => reachedSorts(sort).size);
  return [...byDepth].sort((a, b) => a[0] - b[0]).map(([, groups]) => groups.flat());
}
