import type { Term } from '../../../term/term.js';
import { balanced, operator, type Call, type Operator } from '../call.js';

const formulas = (call: Call): Term[] => call.all(call.store.sorts.bool);

function connective(call: Call, op: 'and' | 'or'): Term {
  const args = formulas(call);
  if (args.length > 1) return call.formula(op, args);
  return args[0] ?? (op === 'and' ? call.store.true : call.store.false);
}

function implication(call: Call): Term {
  const last = call.args.length - 1;
  return call.formula(
    'or',
    formulas(call).map((arg, i) => (i < last ? call.formula('not', [arg]) : arg)),
  );
}

function ifThenElse(call: Call): Term {
  const condition = call.arg(0, call.store.sorts.bool);
  const [yes, no] = call.alike(1);
  return call.store.make('ite', yes.sort, [condition, yes, no]);
}

export const coreOperators = (): Operator[] => [
  operator('true', 'Bool', 0, (call) => call.store.true),
  operator('false', 'Bool', 0, (call) => call.store.false),
  operator('not', 'Bool -> Bool', 1, (call) => call.formula('not', formulas(call))),
  operator('and', 'Bool ... -> Bool', [0], (call) => connective(call, 'and')),
  operator('or', 'Bool ... -> Bool', [0], (call) => connective(call, 'or')),
  operator('=> implies', 'Bool Bool ... -> Bool', [2], implication),
  operator('xor', 'Bool Bool ... -> Bool', [2], (call) =>
    balanced(formulas(call), (a, b) => call.formula('not', [call.formula('=', [a, b])])),
  ),
  operator('=', 'T T ... -> Bool', [2], (call) => call.chain(call.alike(), (a, b) => call.formula('=', [a, b]))),
  operator('iff', 'Bool Bool -> Bool', 2, (call) => call.formula('=', formulas(call))),
  operator('distinct', 'T T ... -> Bool', [1], (call) =>
    call.args.length === 1 ? call.store.true : call.formula('distinct', call.alike()),
  ),
  operator('ite if', 'Bool T T -> T', 3, ifThenElse),
];
