import { ScriptError } from '../smtlib/syntax/script-error.js';
import { AC_THEORY } from './ac/ac.js';
import { ACI1_THEORY } from './aci1/aci1.js';
import { AGGREGATE_THEORY } from './aggregates/aggregates.js';
import { answerOf, type Answer } from './answer.js';
import { booleanTheory } from './boolean/boolean.js';
import { eliminate, loewenheim } from './boolean/methods.js';
import { Stream, type Limits } from './stream.js';
import { AND, EQUALS } from './syntax/operators.js';
import { Parser } from './syntax/parser.js';
import { Printer } from './syntax/printer.js';
import { Compound } from './term.js';
import type { Equation, Problem, Theory } from './theory.js';

export const THEORIES = {
  sets: AGGREGATE_THEORY,
  aci1: ACI1_THEORY,
  ac: AC_THEORY,
  boolean: booleanTheory(eliminate),
  loewenheim: booleanTheory(loewenheim),
} satisfies Record<string, Theory>;

export type TheoryName = keyof typeof THEORIES;

/** Equations joined by `&`. Throws `ScriptError`. */
export function readProblem(text: string, theory: Theory): Problem {
  const parser = new Parser(text, [AND, EQUALS, ...theory.operators], true);
  const sentence = parser.sentence();
  if (!sentence)
    throw new ScriptError({ line: 1, column: 1 }, 'there is no equation; write one, such as {a|X} = {b|Y}');
  const next = parser.sentence();
  if (next) throw new ScriptError(next.start, 'there is more after the full stop; join equations with &');
  const { positionOf, variables } = sentence;
  const equations: Equation[] = [];
  const pending = [sentence.term];
  for (let term = pending.pop(); term; term = pending.pop()) {
    if (term instanceof Compound && term.functor === AND.name && term.args.length > 1) {
      for (let i = term.args.length - 1; i >= 0; i--) pending.push(term.args[i]);
    } else if (term instanceof Compound && term.functor === EQUALS.name && term.args.length === 2) {
      equations.push([term.args[0], term.args[1]]);
    } else throw new ScriptError(positionOf(term), 'this is not an equation; write it as s = t');
  }
  const parts = equations.flat();
  for (const part of parts) {
    if (!(part instanceof Compound)) continue;
    const isNested = part.args.length > 1 && (part.functor === AND.name || part.functor === EQUALS.name);
    const objection = isNested
      ? `'${part.functor}' cannot stand inside a term; move it out of the brackets`
      : theory.objectTo?.(part);
    if (objection !== undefined) throw new ScriptError(positionOf(part), objection);
    for (const argument of part.args) parts.push(argument);
  }
  return { equations, variables };
}

/** A minimal complete set of unifiers. */
export function unifiers(text: string, name: TheoryName, limits: Limits): Stream<Answer> {
  const theory: Theory = THEORIES[name];
  const problem = readProblem(text, theory);
  const operators = [AND, EQUALS, ...theory.operators];
  return new Stream(function* (budget) {
    for (const _ of theory.unifiers(problem, budget, false)) {
      yield answerOf(new Printer(problem.variables, operators, budget).bindings());
    }
  }, limits);
}

/** One step for each of them, which is quicker. */
export function unifierTally(text: string, name: TheoryName, limits: Limits): Stream<void> {
  const theory: Theory = THEORIES[name];
  const problem = readProblem(text, theory);
  return new Stream((budget) => theory.unifiers(problem, budget, true), limits);
}
