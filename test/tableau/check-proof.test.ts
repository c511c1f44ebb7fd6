import { expect, test } from 'vitest';
import { checkProof } from '../../src/tableau/checker/check-proof.js';
import type { Line, ProofBranch, ProofTerm } from '../../src/tableau/proof.js';
import { REFUTABLE, tableauOf } from './support.js';

type Editable = { -readonly [K in keyof Line]: Line[K] };
interface Branch {
  lines: Editable[];
  branches: Branch[];
}

const linesOf = (branch: ProofBranch): Editable[] => [...branch.lines, ...branch.branches.flatMap(linesOf)];

/** The checker's verdict on the proof of the formulas after an edit. */
function edited(formulas: string[], edit: (lines: Editable[], root: Branch, terms: ProofTerm[]) => unknown) {
  const { assertions, tableau } = tableauOf(...formulas);
  const { root, terms } = structuredClone(tableau);
  edit(linesOf(root), root as Branch, terms as ProofTerm[]);
  return checkProof({ root, terms }, assertions);
}

const [IDENTITY, CYCLE, , FINITE] = REFUTABLE;
const byRule = (lines: Editable[], rule: string) => lines.filter((line) => line.rule === rule);

test('accepts proofs that use every rule between them', () => {
  for (const formulas of REFUTABLE) expect(edited(formulas, () => undefined)).toBeUndefined();
  const rules = REFUTABLE.flatMap((formulas) => linesOf(tableauOf(...formulas).tableau.root).map(({ rule }) => rule));
  expect([...new Set(rules)].sort().join(' ')).toBe(
    'and constant contradiction cycle difference distinct empty extensionality finite finite-singleton given iff ' +
      'infinite intersection ite or reflexivity singleton split subset substitution union witness',
  );
});

test('rejects a changed premise', () => {
  const fault = edited(CYCLE, (lines) => (byRule(lines, 'union')[0].premises = [2, 3]));
  expect(fault).toMatch(/does not follow by the rule union/);
});

test('rejects a premise from a closed branch, or from below', () => {
  expect(edited(IDENTITY, (lines) => (lines.at(-1)!.premises = [3, 4]))).toMatch(/cites 3, which is not above it/);
  expect(edited(CYCLE, (lines) => (lines[4].premises = [5]))).toMatch(/cites 5, which is not above it/);
});

test('rejects a wrong rule', () => {
  for (const rule of ['intersection', 'given', 'split', 'cycle', 'witness'] as const) {
    expect(edited(CYCLE, (lines) => (byRule(lines, 'union')[0].rule = rule))).toMatch(`follow by the rule ${rule}`);
  }
});

test('rejects every line with its sign flipped, or with a premise left out', () => {
  for (const formulas of REFUTABLE) {
    linesOf(tableauOf(...formulas).tableau.root).forEach(({ holds, premises }, i) => {
      if (holds !== undefined) expect(edited(formulas, (lines) => (lines[i].holds = !holds))).toBeDefined();
      for (const gone of premises) {
        const rest = premises.filter((premise) => premise !== gone);
        expect(edited(formulas, (lines) => (lines[i].premises = rest))).toBeDefined();
      }
    });
  }
});

test('rejects an open branch', () => {
  expect(edited(IDENTITY, (_, root) => root.branches[1].lines.pop())).toMatch(/is open/);
  expect(edited(IDENTITY, (_, root) => (root.branches = []))).toMatch(/is open/);
  const { assertions, tableau } = tableauOf('(set.member a b)');
  expect(checkProof(tableau, assertions)).toMatch(/is open/);
});

test('rejects a split that leaves out a case', () => {
  expect(edited(IDENTITY, (_, root) => root.branches.pop())).toMatch(/not between a formula and its denial/);
});

test('rejects a witness that is a constant of the script', () => {
  for (const formulas of [IDENTITY, FINITE]) {
    const fault = edited(formulas, (_lines, _root, terms) => {
      terms[terms.findIndex(({ op }) => op === 'witness')] = { op: 'constant', sort: 'Set', args: [], name: 'a' };
    });
    expect(fault).toMatch(/is not fresh/);
  }
});

test('rejects one witness for two formulas on a branch', () => {
  // Satisfiable, but a shared witness would be both in a and outside it.
  const { assertions } = tableauOf('(not (set.subset a b))', '(not (set.subset b a))');
  const set = (op: string, name: string) => ({ op, sort: 'Set' as const, args: [], name });
  const atom = (op: string, ...args: number[]) => ({ op, sort: 'Bool' as const, args });
  const terms = [set('constant', 'a'), set('constant', 'b'), set('witness', 'w')] as ProofTerm[];
  terms.push(atom('set.subset', 0, 1), atom('set.subset', 1, 0), atom('set.member', 2, 0), atom('set.member', 2, 1));
  const steps = [
    { formula: 3, holds: false, rule: 'given', premises: [] },
    { formula: 4, holds: false, rule: 'given', premises: [] },
    { formula: 5, holds: true, rule: 'witness', premises: [1] },
    { formula: 6, holds: true, rule: 'witness', premises: [2] },
    { formula: 5, holds: false, rule: 'witness', premises: [2] },
    { rule: 'contradiction', premises: [3, 5] },
  ] as const;
  const lines = steps.map((step, i) => ({ ...step, number: i + 1, text: '' }));
  expect(checkProof({ terms, root: { lines, branches: [] } }, assertions)).toBe('the witness of line 4 is not fresh');
});

test('rejects a proof of other assertions', () => {
  const { tableau } = tableauOf(...CYCLE);
  expect(checkProof(tableau, tableauOf(...CYCLE.slice(1)).assertions)).toBe('line 1 does not follow by the rule given');
});
