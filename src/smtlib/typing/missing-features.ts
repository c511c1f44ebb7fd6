// What SMT-LIB, cvc5 and z3 have and syllog lacks, so that its use is not taken for a mistake.
import type { Position } from '../syntax/position.js';
import { Refusal } from '../syntax/script-error.js';

export type NameKind = 'sort' | 'function' | 'constant' | 'command';

type Feature = { readonly feature: string } & Partial<Record<NameKind, RegExp>>;

const FEATURES: readonly Feature[] = [
  {
    feature: 'floating-point numbers',
    sort: /^(?:FloatingPoint|Float(?:16|32|64|128))$/,
    function: /^(?:fp|fp\..+|to_fp(?:_\w+)?|to_ieee_bv)$/,
    constant: /^(?:[+-](?:oo|zero)|NaN)$/,
  },
  { feature: 'sequences', sort: /^Seq$/, function: /^seq\./, constant: /^seq\.empty$/ },
  { feature: 'bags', sort: /^Bag$/, function: /^bag(?:$|\.)/, constant: /^bag\.empty$/ },
  { feature: 'tables', sort: /^Table$/, function: /^table\./ },
  { feature: 'nullable values', sort: /^Nullable$/, function: /^nullable\./, constant: /^nullable\.null$/ },
  { feature: 'finite fields', sort: /^FiniteField$/, function: /^ff\./, constant: /^ff-?\d+$/ },
  { feature: 'characters as values', sort: /^(?:Unicode|Char)$/, function: /^char\./, constant: /^Char$/ },
  { feature: "z3's built-in lists", sort: /^List$/ },
  { feature: 'functions as values', sort: /^->$/, function: /^[@_]$/, constant: /^as-array$/ },
  {
    feature: 'separation logic',
    function: /^(?:sep|pto|wand)$/,
    constant: /^sep\.(?:nil|emp)$/,
    command: /^declare-heap$/,
  },
  { feature: 'folds and comprehensions', function: /^set\.(?:fold|comprehension)$/ },
  { feature: 'projection and grouping of relations', function: /^rel\.(?:project|table_join|group|aggr)$/ },
  { feature: 'pseudo-Boolean constraints', function: /^(?:at-(?:most|least)|pb(?:le|ge|eq))$/ },
  {
    feature: 'special relations',
    function: /^(?:partial|linear|tree|piecewise-linear)-order$/,
  },
  {
    feature: 'powers and transcendental functions',
    function: /^(?:\^|\*\*|exp|sqrt|int\.(?:pow2|log2|ispow2)|(?:a|arc)?(?:sin|cos|tan|csc|sec|cot)h?)$/,
    constant: /^(?:real\.pi|pi|euler)$/,
  },
  { feature: 'further operators on integers', function: /^(?:rem|p?iand|(?:div|mod|\/)(?:0|_total))$/ },
  {
    feature: 'further operators on bit-vectors',
    function: /^(?:bvred(?:or|and)|bvite|ext_rotate_(?:left|right)|bv[su]mul_no(?:ovfl|udfl)|bit2bool|mkbv)$/,
  },
  {
    feature: 'further operators on strings',
    function: /^str\.(?:to_?(?:upper|lower)|rev|update|indexof_re|last_indexof|unit)$/,
  },
  { feature: 'further operators on arrays', function: /^(?:eqrange|default|array-ext)$/ },
  { feature: 'bounds on the sizes of sorts', constant: /^fmf\.card$/, function: /^fmf\.card$/ },
  { feature: 'codatatypes', command: /^declare-codatatypes?$/ },
  { feature: 'polymorphic functions', command: /^declare-(?:sort-parameter|type-var)$/ },
  { feature: 'optimisation', command: /^(?:minimize|maximize|assert-soft|get-objectives)$/ },
  { feature: 'blocking of models', command: /^block-model(?:-values)?$/ },
  { feature: 'Horn clauses', command: /^(?:rule|query|declare-(?:rel|var))$/ },
  {
    feature: 'synthesis',
    command: /^(?:synth-(?:fun|inv)|(?:inv-)?constraint|assume|(?:check|find)-synth(?:-next)?)$/,
  },
  { feature: 'interpolants and abducts', command: /^get-(?:interpolant|abduct)(?:-next)?$/ },
  { feature: 'elimination of quantifiers', command: /^get-qe(?:-disjunct)?$/ },
  { feature: 'tactics', command: /^(?:apply|simplify|declare-tactic|set-simplifier)$/ },
  { feature: 'included files', command: /^include$/ },
  {
    feature: 'further commands of cvc5 and z3',
    command:
      /^(?:assert-not|display|help|declare-(?:pool|map)|set-initial-value|get-(?:consequences|difficulty|learned-literals|timeout-core|unsat-core-lemmas))$/,
  },
];

export const lacking = (at: Position, what: string, feature: string): Refusal =>
  new Refusal(at, `${what} needs ${feature}, which syllog does not support`, 'state the problem without it');

/** The refusal for a name that has no meaning here, if another solver gives it one. */
export function missingFeature(at: Position, kind: NameKind, name: string, shown: string): Refusal | undefined {
  const found = FEATURES.find((row) => row[kind]?.test(name));
  return found && lacking(at, shown, found.feature);
}
