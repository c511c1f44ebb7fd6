// The solvers that syllog can stand in for.

export const PEERS = {
  z3: { name: 'Z3', version: '4.8.12', banner: 'Z3 version 4.8.12 - 64 bit' },
  cvc5: { name: 'cvc5', version: '1.0.3', banner: 'This is cvc5 version 1.0.3' },
} as const;

export type Peer = keyof typeof PEERS;

/** z3 ignores case, and reads `_` as `-`. */
export const canonicalOption = (name: string): string => name.toLowerCase().replaceAll('_', '-');

const Z3_MODULES =
  'ackermannization algebraic combined-solver fixedpoint fp model model-evaluator nlsat nnf opt parallel parser pi pp rcf rewriter sat sls smt solver tactic';

const Z3_GLOBALS =
  'ctrl-c debug-ref-count encoding memory-high-watermark memory-max-alloc-count memory-max-size model-compress model-validate proof trace trace-file-name type-check unicode unsat-core warning well-sorted-check';

/** Each is an option, or the first word of a family of them. */
const CVC5_WORDS = [
  'abstract ackermann approx arith arrays assign bags bitblast bitwise bool bv bvand cbqi cdt cegis cegqi check cond',
  'condense conjecture cons cut dag debug decision deep dio dt e eager early ee elim enum error expr ext fc ff fmf',
  'foreign fp full heuristic ho iand ieval increment inst int ite jh learned lemmas literal macros mbqi minisat',
  'miniscope miplib model multi new nl on partial pb pivot pool portfolio pp pre prenex print produce proof prop purify',
  'quant random re register relational relevance relevant rels repeat replay restart restrict revert rlimit rr rweight',
  'safe sat se semantic sep seq sets simp simplex simplification soi solve sort standard static stats stdin strict',
  'strings sygus symmetry tc term theoryof trigger type uf unate unconstrained unsat use user var verbose wf',
].join(' ');

/** These ask for other work than solving, or change what a script means. */
const UNSUPPORTED =
  /^(?:(?:parse|preprocess)-only|proof|global-negate|arith-no-partial-fun|strings-alpha-card|dump-(?!models$).*|output|in|out|err)$/;

const hasWord = (words: string, word: string): boolean => ` ${words} `.includes(` ${word} `);

export const isUnsupportedOption = (name: string): boolean => UNSUPPORTED.test(name);

/** Whether a canonical name, with no colon or dashes before it, only tunes the search or the output of a peer. */
export function isTuning(name: string): boolean {
  if (name.includes('.')) return hasWord(Z3_MODULES, name.split('.', 1)[0]);
  return hasWord(Z3_GLOBALS, name) || (hasWord(CVC5_WORDS, name.split('-', 1)[0]) && !isUnsupportedOption(name));
}
