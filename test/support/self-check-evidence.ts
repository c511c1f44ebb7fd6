import type { Inference } from '../../src/engine/inference.js';
import type { TermStore } from '../../src/term/term-store.js';
import { SlowClosure } from './slow-closure.js';

/**
 * What is wrong with a chain, if anything is. Each pair, and then the clause, must follow from the premises and the
 * merges that theories have made.
 */
export function faultInChain(store: TermStore, inference: Inference, merges: readonly Inference[]): string | undefined {
  const { conclusions, evidence, premises } = inference;
  if (!evidence || evidence.terms.length % 2 !== 0) return 'the chain is no list of pairs';
  const chain = evidence.terms;
  const closure = new SlowClosure(store, [...premises, ...conclusions, ...chain]);
  const close = () =>
    closure.close(() => {
      for (const merge of merges) {
        const [[p, q], [a, b]] = [merge.premises[0].args, merge.conclusions[0].args];
        if (closure.areEqual(p, q)) closure.merge(a, b);
      }
    });
  for (const premise of premises) closure.assume(premise);
  close();
  for (let i = 0; i < chain.length; i += 2) {
    if (!closure.areEqual(chain[i], chain[i + 1])) return `pair ${i / 2 + 1} of the chain does not follow`;
  }
  for (const conclusion of conclusions) closure.assume(conclusion, false);
  close();
  return closure.isContradictory ? undefined : 'the clause does not follow by congruence';
}
