// A lambda speaks of every index, but the search reduces it only where it is read. These rules do the rest.
import type { Context } from '../../engine/context.js';
import type { ModelBuilder } from '../../engine/model-builder.js';
import type { Node } from '../../engine/node.js';
import { GaveUp } from '../../term/budget.js';
import { appendAt } from '../../term/grouping.js';
import { BetaReduction } from '../../term/lambdas.js';
import type { Model } from '../../term/model.js';
import type { Term } from '../../term/term.js';
import { subterms } from '../../term/traverse.js';
import { ValueTerms } from '../../term/value/value-term.js';
import { select } from '../../term/value/value.js';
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
        if (!nodes.includes(member) && !parts!.has(member.term)) continue;
        const equation = rewriter.equation(lambda, member.term);
        if (!context.isFirst('equal-arrays', equation)) continue;
        const triggers = [lambda, member.term];
        context.lemma('equal-arrays', [equation], [reduction.equation(lambda, member.term)], { triggers });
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

/** The terms in an array, and in the arrays that equal those. */
function dependencies(context: Context, array: Term): Set<Term> {
  const own = context.nodeOf(array)?.root;
  const terms = new Set(array.args);
  for (const term of terms) {
    context.budget.spend(1 + term.args.length);
    for (const part of term.args) terms.add(part);
    const node = term.sort.kind === 'Array' ? context.nodeOf(term) : undefined;
    if (node && node.root !== own) for (const equal of node.equals()) terms.add(equal.term);
  }
  return terms;
}

/** The candidate has the elements of a lambda only where it is read. Gives what equals or takes one its true value. */
export function interpretLambdas(context: Context, components: Components, model: Model, builder: ModelBuilder): void {
  const { budget, relevancy } = context;
  const meanings = new Map(
    withLambdas(components).flatMap((component) => [...meaningsIn(context, component, builder)]),
  );
  const isCircular = (term: Term, meaning: Term): boolean =>
    (context.nodeOf(meaning) ? dependencies(context, meaning) : subterms([meaning])).has(term);
  const calls = relevancy.nodes.filter((node) => [node, ...node.args].some(({ root }) => meanings.has(root)));
  calls.sort((a, b) => a.args.length - b.args.length || a.term.id - b.term.id);
  for (const node of calls) {
    const { term } = node;
    const meaning = meanings.get(node.root);
    if (term.op !== 'apply' || (meaning && isCircular(term, meaning))) continue;
    if (term.args.length === 0) {
      model.forget(term.payload);
      model.define(term.payload, [], meaning!);
      continue;
    }
    try {
      const args = term.args.map((argument) => model.evaluate(argument, budget));
      model.set(term.payload, args, meaning ? model.evaluate(meaning, budget) : builder.valueOf(node)!);
    } catch (error) {
      if (!(error instanceof GaveUp) || error.reason.kind !== 'incomplete') throw error;
      context.doubt(error.reason.detail);
    }
  }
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
    for (const { args, term } of component.operators.get(root) ?? []) {
      if (term.op !== 'store' || meanings.has(args[0].root)) continue;
      const [array, index] = [builder.valueOf(args[0]), builder.valueOf(args[1])];
      if (array?.kind !== 'array' || !index) continue;
      const [at, element] = [index, select(array, index)].map((value) => valueTerms.of(value));
      meanings.set(args[0].root, store.make('store', term.sort, [meaning, at, element]));
    }
  }
  return meanings;
}
