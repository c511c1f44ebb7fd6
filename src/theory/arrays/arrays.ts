import type { Context } from '../../engine/context.js';
import type { ModelBuilder, Recipe, Slot } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { TermMap } from '../../engine/term-map.js';
import type { Theory } from '../../engine/theory.js';
import type { Model } from '../../term/model.js';
import { elementAt, selection } from '../../term/rewrite/arrays.js';
import { sortSize } from '../../term/sort-size.js';
import type { ArraySort, Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Entry, Value } from '../../term/value/value.js';
import { witnessOf, type WitnessKind } from '../../term/witness.js';
import type { Part } from '../datatypes/acyclicity.js';
import { findComponents, type Component, type IndexClass } from './component.js';
import { definedRecipe, findDefinedSets, operandsOf } from './defined-sets.js';
import { checkLambdas, interpretLambdas, isLambda } from './lambdas.js';
import { OtherIndices } from './other-indices.js';

const FEW_READS = 8;

/** About an equation between arrays: an index at which they differ. */
const DIFFERING_INDEX: WitnessKind = {
  name: 'differing-index',
  sorts: ([atom]) => [(atom.args[0].sort as ArraySort).index],
  property: (rewriter, [{ args }], [index]) =>
    rewriter.not(rewriter.equation(selection(rewriter, args[0], index), selection(rewriter, args[1], index))),
};

/**
 * Arrays with extensionality, constant arrays, maps and lambdas. A round carries each read past the stores to other
 * indices. Only where two different reads meet does the search get the read-over-write lemmas of the path.
 */
export class Arrays implements Theory {
  private components = new Map<Node, Component>();
  private readonly fallbacks = new Map<Component, Slot | undefined>();
  /** By root: the operator from which the value of the class is computed. */
  private readonly defined = new Map<Node, Node>();
  /** The components that are read at the index that stands for all others. */
  private readonly covered = new Set<Component>();
  /** By constant array or map: the indices at which it has its lemma. */
  private readonly instances: TermMap<Term[]>;
  /** By index sort. */
  private readonly others = new Map<Sort, OtherIndices>();
  private hasLambdas = false;

  constructor(private readonly context: Context) {
    this.instances = new TermMap(context.scope);
  }

  /** select(store(a, i, v), i) = v */
  register(node: Node): void {
    const { term } = node;
    this.hasLambdas ||= term.op === 'array.lambda';
    // Reads are compared by their classes.
    if (term.op === 'select' && term.sort.kind === 'Bool') this.context.congruence.joinTruth(node);
    if (term.op !== 'store') return;
    this.otherIndices(term.args[1].sort).addStore(term.args[1]);
    const { rewriter } = this.context;
    const written = rewriter.equation(selection(rewriter, term, term.args[1]), term.args[2]);
    this.context.lemma('read-own-write', [], [written], { owner: term });
  }

  checkTerms(): void {
    const { context } = this;
    for (const node of context.relevancy.nodes) {
      const { term } = node;
      if (term.op === '=' && node.isFalse && term.args[0].sort.kind === 'Array') this.witness(term);
    }
    this.fallbacks.clear();
    this.defined.clear();
    this.covered.clear();
    this.components = findComponents(context.relevancy.nodes, context.budget);
    for (const component of new Set(this.components.values())) {
      if (component.pointwise.length > 0) this.instantiate(component);
      for (const column of component.columns.values()) {
        for (const store of component.brokenPaths(column)) this.readOverWrite(store.term, column.index.term);
      }
    }
    if (this.hasLambdas && !context.hasLemmas) checkLambdas(context, this.components);
  }

  review(model: Model, builder: ModelBuilder): void {
    if (this.hasLambdas) interpretLambdas(this.context, this.components, model, builder);
  }

  recipe(root: Node, builder: ModelBuilder): Recipe | undefined {
    const { sort } = root.term;
    if (sort.kind !== 'Array') return undefined;
    const component = this.components.get(root);
    if (!component) return undefined;
    const operator = this.defined.get(root);
    if (operator) return definedRecipe(operator, builder, this.context.budget);
    const fallback = this.fallback(root, component, builder);
    const cells = this.cells(root)
      .filter(({ read }) => read.root !== fallback?.root)
      .map(({ index, read }) => [builder.slot(index), builder.slot(read)]);
    const make = (): Value => {
      const { values } = builder.model;
      const entries = cells.map(([index, element]): Entry => [index.value!, element.value!]);
      return values.array(sort, fallback?.value ?? values.default(sort.element), entries);
    };
    return { needs: fallback ? [fallback, ...cells.flat()] : cells.flat(), make };
  }

  /** The elements that the value of a class will have, once `checkTerms` has accepted. */
  elementsOf(array: Node): Part[] {
    const { rewriter } = this.context;
    return this.cells(array).map(({ index, read }) => ({
      node: read,
      because: (whole) => rewriter.equation(selection(rewriter, whole, index.term), read.term),
      through: (whole) => selection(rewriter, whole, index.term),
    }));
  }

  private cells(array: Node): { index: Node; read: Node }[] {
    const component = this.components.get(array.root);
    const cell = (column: IndexClass): { index: Node; read: Node }[] => {
      const read = component!.elementOf(array, column);
      return read ? [{ index: column.index, read }] : [];
    };
    return [...(component?.columns.values() ?? [])].flatMap(cell);
  }

  /** The element at the indices that no read fixes, unless it is the default of its sort. */
  private fallback(array: Node, component: Component, builder: ModelBuilder): Slot | undefined {
    const { context } = this;
    const { element, index } = array.term.sort as ArraySort;
    if (this.covered.has(component)) {
      const { spare } = this.others.get(index)!;
      const column = spare && component.columns.get(context.nodeOf(spare)!.root);
      const read = column && component.elementOf(array, column);
      return read && builder.slot(read);
    }
    if (!this.fallbacks.has(component)) {
      // An element of its own tells shared arrays from those of other components, with no split.
      const isShared = [...component.vertices.keys()].some((root) => context.relevancy.isShared(root));
      this.fallbacks.set(component, isShared && sortSize(element) === undefined ? builder.fresh(element) : undefined);
    }
    return this.fallbacks.get(component);
  }

  /** select(a, k) = select(b, k) -> a = b, for a new k. */
  private witness(atom: Term): void {
    if (!this.context.isFirst('array-extensionality', atom)) return;
    const { rewriter } = this.context;
    const index = witnessOf(rewriter.store, DIFFERING_INDEX, [atom]);
    const [a, b] = atom.args.map((array) => selection(rewriter, array, index));
    this.context.lemma('array-extensionality', [rewriter.equation(a, b)], [atom], { owner: atom });
  }

  /** i = j or select(store(a, i, v), j) = select(a, j) */
  private readOverWrite(store: Term, index: Term): void {
    const { context } = this;
    const { rewriter } = context;
    const [below, written] = store.args;
    const unchanged = rewriter.equation(selection(rewriter, store, index), selection(rewriter, below, index));
    if (context.relevancy.has(unchanged) && context.truth(unchanged) > 0) return;
    context.lemma('read-over-write', [], [rewriter.equation(written, index), unchanged], { owner: store });
  }

  /** Gives constant arrays and maps their lemmas: first where they are read, and then at every other index. */
  private instantiate(component: Component): void {
    const { context } = this;
    const { columns, pointwise, stores } = component;
    const classOf = (index: Term): Term => context.nodeOf(index)?.root.term ?? index;
    const classes = new Map(pointwise.map((node) => [node, new Set(this.instances.get(node.term)?.map(classOf))]));
    const add = (node: Node, index: Term): boolean => {
      context.budget.spend();
      const done = classes.get(node)!;
      if (done.has(classOf(index))) return false;
      done.add(classOf(index));
      this.defineElement(node.term, index);
      return true;
    };
    for (const column of columns.values()) {
      const { root, term } = column.index;
      const reached = new Set(
        pointwise.filter((node) => !classes.get(node)!.has(root.term) && component.elementOf(node, column)),
      );
      // The new reads would reach what lies below, but only one level in each round.
      for (const node of reached) {
        if (node.term.op !== 'store') {
          if (!add(node, term)) continue;
        } else if (node.args[1].root === root) continue;
        else this.readOverWrite(node.term, term);
        for (const operand of operandsOf(node)) component.operators.get(operand.root)?.forEach((o) => reached.add(o));
      }
    }
    // The body of a lambda may read at a new index, and so without end.
    const isBusy = (node: Node): boolean => isLambda(node) && classes.get(node)!.size > FEW_READS;
    if (context.hasLemmas && pointwise.some(isBusy)) context.effort.chargeRound('reducing lambdas did not end');
    if (context.hasLemmas) return;
    for (const [root, node] of findDefinedSets([...stores, ...pointwise])) this.defined.set(root, node);
    const constrained = pointwise.filter((node) => !this.defined.has(node.root) && !isLambda(node));
    if (constrained.length === 0) return;
    this.covered.add(component);
    const indices = [
      ...this.otherIndices((pointwise[0].term.sort as ArraySort).index).cover(stores),
      ...[...columns.values()].map(({ index }) => index.term),
    ];
    for (const node of constrained) for (const index of indices) add(node, index);
  }

  /** select(const(v), j) = v, select(lambda x. t, j) = t[j], and select(map f(a, ...), j) = f(select(a, j), ...) */
  private defineElement(array: Term, index: Term): void {
    const { rewriter, scope } = this.context;
    scope.append(this.instances.get(array) ?? this.instances.set(array, []), index);
    const element = rewriter.equation(selection(rewriter, array, index), elementAt(rewriter, array, index));
    this.context.lemma('pointwise', [], [element], { owner: array });
  }

  private otherIndices(sort: Sort): OtherIndices {
    return this.context.scope.obtain(this.others, sort, () => new OtherIndices(this.context, sort));
  }
}
