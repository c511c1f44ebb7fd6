import { printValue } from '../../src/smtlib/printer.js';
import type { Expression } from '../../src/smtlib/syntax/expression.js';
import { Reader } from '../../src/smtlib/syntax/reader.js';
import { Environment } from '../../src/smtlib/typing/environment.js';
import { Budget } from '../../src/term/budget.js';
import { Model } from '../../src/term/model.js';
import { TermStore } from '../../src/term/term-store.js';
import type { FunctionSymbol } from '../../src/term/term.js';

export function parse(text: string): Expression {
  const reader = new Reader();
  reader.write(text);
  reader.end();
  const expression = reader.next();
  if (expression === undefined || expression instanceof Error) throw expression;
  return expression;
}

/** A model over some declarations, driven by SMT-LIB text. */
export function workbench(...declarations: string[]) {
  const store = new TermStore();
  const environment = new Environment(store);
  for (const text of declarations) {
    const command = parse(text);
    if (text.startsWith('(declare-const')) environment.declareConst(command);
    else if (text.startsWith('(declare-fun')) environment.declareFun(command);
    else if (text.startsWith('(declare-sort')) environment.declareSort(command);
    else if (text.startsWith('(declare-datatypes')) environment.declareDatatypes(command);
    else if (text.startsWith('(declare-datatype')) environment.declareDatatype(command);
    else environment.defineFun(command);
  }
  const model = new Model(store);
  const term = (text: string) => environment.term(parse(text));
  const value = (text: string) => model.evaluate(term(text), new Budget());
  const symbol = (name: string) => environment.declared().find((found) => found.name === name) as FunctionSymbol;
  return {
    store,
    model,
    values: model.values,
    term,
    value,
    symbol,
    sort: (text: string) => environment.sort(parse(text)),
    show: (text: string) => printValue(value(text)),
    set: (name: string, text: string, ...args: string[]) => model.set(symbol(name), args.map(value), value(text)),
    define: (name: string, text: string) => model.define(symbol(name), [], term(text)),
    choose(operation: string, text: string) {
      const chosen = term(operation);
      const args = chosen.args.map((arg) => model.evaluate(arg, new Budget()));
      model.choose(chosen, args, value(text));
    },
  };
}

/** The set of some terms. */
export const listing = (...members: (string | number)[]) =>
  members.map((member) => `(set.singleton ${member})`).reduceRight((rest, first) => `(set.union ${first} ${rest})`);

export const DATATYPES = [
  '(declare-sort E 0)',
  '(declare-datatype Colour ((red) (green) (blue)))',
  '(declare-datatype List (par (T) ((cons (head T) (tail (List T))) (nil))))',
  '(declare-datatype Nat ((succ (pred Nat)) (zero)))',
  '(declare-datatype Tree ((node (left Tree) (right Tree)) (leaf (label Int))))',
  '(declare-datatype Rose ((rose (children (Set Rose)))))',
  '(declare-datatype Maybe ((just (colour Colour) (flag Bool)) (nothing)))',
  '(declare-datatypes ((A 0) (B 0)) (((a (toB B))) ((b (toA A)) (stop (why E)))))',
];
