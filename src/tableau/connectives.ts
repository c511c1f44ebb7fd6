// The rules for Boolean structure.
import type { Fact, Facts } from './fact.js';
import type { Rule } from './proof.js';

/** Records that the premises give one of the conclusions. With no conclusion they close the branch. */
export type Infer = (rule: Rule, premises: readonly Fact[], conclusions?: readonly Fact[]) => void;

/** Makes the instances that have `fact` as their main premise. */
export function expandConnective(fact: Fact, facts: Facts, infer: Infer): void {
  const { op, args } = fact.formula;
  const signed = (part: Fact): Fact => (fact.positive ? part : part.opposite);
  const all = (rule: Rule, parts: readonly Fact[]): void => parts.forEach((part) => infer(rule, [fact], [part]));
  const some = (rule: Rule, parts: readonly Fact[]): void => {
    infer(rule, [fact], parts);
    fact.choices.push(parts);
  };
  const cases = (rule: Rule, condition: Fact, yes: Fact, no: Fact): void => {
    infer(rule, [fact, condition], [signed(yes)]);
    infer(rule, [fact, condition.opposite], [signed(no)]);
    fact.choices.push([condition, condition.opposite]);
  };

  if (op === 'true' || op === 'false') {
    if (fact.positive === (op === 'false')) infer('constant', [fact]);
  } else if (op === 'and' || op === 'or') {
    const parts = args.map((arg) => signed(facts.of(arg)));
    (fact.positive === (op === 'and') ? all : some)(op, parts);
  } else if (op === 'distinct') {
    const pairs: Fact[] = [];
    for (let i = 0; i < args.length; i++) {
      for (let j = i + 1; j < args.length; j++) pairs.push(signed(facts.equal(args[i], args[j]).opposite));
    }
    for (const pair of pairs) pair.state();
    (fact.positive ? all : some)(op, pairs);
  } else if (op === 'ite') {
    cases(op, facts.of(args[0]), facts.of(args[1]), facts.of(args[2]));
  } else if (op === '=') {
    cases('iff', facts.of(args[0]), facts.of(args[1]), facts.of(args[1]).opposite);
  }
}
