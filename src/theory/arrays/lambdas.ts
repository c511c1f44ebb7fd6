// A lambda speaks of every index, but the search reduces it only where it is read. These rules do the rest.
import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { isIncomplete, type Budget } from '../../term/budget.js';
import { byCases, type Case } from '../../term/evaluate/lambdas.js';
import { appendAt, groupBy } from '../../term/grouping.js';
import { BetaReduction } from '../../term/lambdas.js';
import type { Model } from '../../term/model.js';
import { isPointwise } from '../../term/rewrite/arrays.js';
import type { FunctionSymbol, Term } from '../../term/term.js';
import { postOrder, subterms } from '../../term/traverse.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { select, type Value } from '../../term/value/value.js';
import type { Component } from './component.js';
import { operandsOf } from './defined-sets.js';

type Components = ReadonlyMap<Node, Component>;

export const isLambda = ({ term }: Node): boolean => term.op === 'array.lambda';

const withLambdas = (components: Components): Component[] =>
  [...new Set(components.values())].filter(({ pointwise }) => pointwise.some(isLambda));

/** Where a lambda must equal an array that is not free to follow it, a quantifier says so. */
export function checkLambdas(context: Context, components: Components): void {
  const { budget, relevancy, rewriter } = context;
  const reduction = new BetaReduction(context.store, budget, rewriter.build);
  const shared = relevancy.nodes.filter((node) => node.term.sort.kind === 'Array' && relevancy.isShared(node));
  const compared = new Map(shared.map((node) => [node.root, node.term]));
  for (const { operators } of withLambdas(components)) {
    for (const [root, nodes] of operators) {
      const lambda = (nodes.find(isLambda) ?? nodes.find(({ term }) => reduction.restsOnLambda(term)))?.term;
      if (!lambda) continue;
      const members = root.equals().filter(({ term }) => term !== lambda && relevancy.has(term));
      const parts = members.length > 0 ? dependencies(context, lambda) : undefined;
      for (const member of members) {
        const isFixed = isPointwise(member.term) || reduction.restsOnLambda(member.term);
        if (isFixed || parts!.has(member.term)) addEquation(context, lambda, member.term);
      }
      // Its value comes too late to be compared with those of the other arguments of functions.
      for (const [other, term] of compared.has(root) ? compared : []) {
        budget.spend();
        if (other === root || term.sort !== lambda.sort) continue;
        const equation = rewriter.equation(lambda, term);
        if (context.isFirst('lambda-argument', equation)) {
          context.split('lambda-argument', rewriter.not(equation), context.store.true);
        }
      }
    }
  }
}

/** a = b -> forall i. a[i] = b[i] */
function addEquation(context: Context, a: Term, b: Term): void {
  const { budget, rewriter, store } = context;
  const equation = rewriter.equation(a, b);
  if (!context.isFirst('equal-arrays', equation)) return;
  const elements = new BetaReduction(store, budget, rewriter.build).equation(a, b);
  context.lemma('equal-arrays', [equation], [elements], { triggers: [a, b] });
}

/** The terms in an array, and in the arrays that equal those. */
function dependencies(context: Context, array: Term): Set<Term> {
  const own = context.nodeOf(array)?.root;
  const terms = new Set(array.args);
  for (const term of terms) {
    context.budget.spend(1 + term.args.length);
    if (term.op !== 'witness') for (const part of term.args) terms.add(part);
    const node = term.sort.kind === 'Array' ? context.nodeOf(term) : undefined;
    if (node && node.root !== own) for (const equal of node.equals()) terms.add(equal.term);
  }
  return terms;
}

/** The candidate has the elements of a lambda only where it is read. Gives what equals or takes one its true value. */
export function interpretLambdas(context: Context, components: Components, model: Model, builder: ModelBuilder): void {
  const { relevancy } = context;
  const meanings = new Map(
    withLambdas(components).flatMap((component) => [...meaningsIn(context, component, builder)]),
  );
  const calls = relevancy.nodes.filter((node) => [node, ...node.args].some(({ root }) => meanings.has(root)));
  const bySymbol = groupBy(calls, ({ term }) => (term.op === 'apply' ? term.payload : undefined));
  for (const [symbol, nodes] of [...bySymbol].sort(([, a], [, b]) => a[0].args.length - b[0].args.length)) {
    if (!symbol) continue;
    const meaningOf = ({ root, term }: Node): Term | undefined => {
      const meaning = meanings.get(root);
      if (!meaning) return undefined;
      const written = witnessesAsValues(context, builder, meaning);
      const parts = context.nodeOf(meaning) ? dependencies(context, meaning) : subterms([written]);
      return parts.has(term) ? undefined : written;
    };
    const meaning = symbol.domain.length === 0 ? meaningOf(nodes[0]) : undefined;
    if (meaning) {
      model.forget(symbol);
      model.define(symbol, [], meaning);
    } else if (symbol.domain.length > 0) interpretCalls(context, model, builder, symbol, nodes, meaningOf);
  }
  // A store may not have been free to follow after all.
  for (const root of meanings.keys()) {
    const [first, ...others] = components.get(root)!.operators.get(root) ?? [];
    for (const { term } of others) {
      if (!holds(model, context.rewriter.equation(first.term, term), context.budget))
        addEquation(context, first.term, term);
    }
  }
}

/** A model has no names for witnesses. */
function witnessesAsValues(context: Context, builder: ModelBuilder, root: Term): Term {
  const { budget, store } = context;
  const written = new ValueTerms(store, budget);
  const images = new Map<Term, Term>();
  const imageOf = (term: Term): Term => {
    budget.spend();
    if (term.op !== 'witness')
      return store.rebuild(
        term,
        term.args.map((part) => images.get(part)!),
      );
    const node = context.nodeOf(term);
    return written.of((node && builder.valueOf(node)) ?? builder.model.values.default(term.sort));
  };
  const below = ({ args, op }: Term): readonly Term[] => (op === 'witness' ? [] : args);
  postOrder(
    root,
    (term) => images.has(term),
    (term) => images.set(term, imageOf(term)),
    below,
  );
  return images.get(root)!;
}

function holds(model: Model, formula: Term, budget: Budget): boolean {
  try {
    return model.evaluate(formula, budget) === model.values.bool(true);
  } catch (error) {
    if (isIncomplete(error)) return false;
    throw error;
  }
}

/** A call goes into the table of its function if its arrays have values, and otherwise into a definition. */
function interpretCalls(
  { budget, store }: Context,
  model: Model,
  builder: ModelBuilder,
  symbol: FunctionSymbol,
  calls: readonly Node[],
  meaningOf: (node: Node) => Term | undefined,
): void {
  const written = new ValueTerms(store, budget);
  const truth = (node: Node): Value | Term => {
    const meaning = meaningOf(node);
    if (meaning) return model.evaluateAt(meaning, new Map(), budget) ?? meaning;
    return builder.valueOf(node) ?? node.term;
  };
  const isValue = (part: Value | Term): part is Value => 'kind' in part;
  const asTerm = (part: Value | Term): Term => (isValue(part) ? written.of(part) : part);
  const rows = calls.map((call) => ({ args: call.args.map(truth), result: truth(call) }));
  const stale = new Set(calls.map(({ args }) => args.map((node) => builder.valueOf(node)?.id).join()));
  const kept = model.table(symbol).filter(({ args }) => !stale.has(args.map(({ id }) => id).join()));
  model.forget(symbol);
  for (const { args, value } of kept) model.set(symbol, args, value);
  const cases: Case[] = [];
  for (const { args, result } of rows) {
    if (args.every(isValue) && isValue(result)) model.set(symbol, args, result);
    else cases.push({ args: args.map(asTerm), result: asTerm(result) });
  }
  if (cases.length === 0) return;
  const parameters = symbol.domain.map((sort) => store.variable('x', sort));
  model.define(symbol, parameters, byCases(store, parameters, cases, written.of(model.values.default(symbol.range))));
}

/** By root: a term for each array that is a lambda, is made from one, or gives one by a store. */
function meaningsIn({ budget, store }: Context, component: Component, builder: ModelBuilder): Map<Node, Term> {
  const meanings = new Map(component.pointwise.filter(isLambda).map(({ root, term }) => [root, term]));
  const users = new Map<Node, Node[]>();
  for (const node of [...component.stores, ...component.pointwise]) {
    for (const { root } of operandsOf(node)) appendAt(users, root, node);
  }
  const valueTerms = new ValueTerms(store, budget);
  for (const [root, meaning] of meanings) {
    for (const user of users.get(root) ?? []) if (!meanings.has(user.root)) meanings.set(user.root, user.term);
    for (let node of component.operators.get(root) ?? []) {
      if (node.term.op !== 'store') continue;
      const indices: Node[] = [];
      for (; node.term.op === 'store'; node = node.args[0]) indices.push(node.args[1]);
      const array = builder.valueOf(node);
      if (meanings.has(node.root) || array?.kind !== 'array') continue;
      // Where the stores write, the array under them keeps its own elements.
      const restored = indices.reduce((rest, index) => {
        const at = builder.valueOf(index)!;
        return store.make('store', rest.sort, [rest, valueTerms.of(at), valueTerms.of(select(array, at))]);
      }, meaning);
      meanings.set(node.root, restored);
    }
  }
  return meanings;
}
