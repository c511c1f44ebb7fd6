/** What gives an operator its meaning in the search. */
export type OperatorFamily =
  | ('core' | 'arithmetic' | 'sets')
  | ('arrays' | 'datatypes' | 'quantifiers' | 'comprehensions' | 'nested' | 'relations')
  | UndecidedFamily;

/** The search knows these only through congruence. The evaluator does not know `unevaluated` either. */
export type UndecidedFamily = 'bit-vectors' | 'strings' | 'unevaluated';

/** How a script writes an operator. */
export interface Notation {
  /** As error messages and the reference show it. It gives the number of arguments: `A ...` is one or more. */
  readonly signature: string;
  /** The least number of arguments, where that is less than the signature shows. */
  readonly least?: number;
  /** How many indices it takes, as in `(_ extract 7 0)`. */
  readonly indices?: number | 'any';
  /** Its other spellings. */
  readonly also?: readonly string[];
}

/** What the search knows of an operator. */
export interface OperatorTraits {
  readonly family: OperatorFamily;
  /**
   * The arguments that the search knows only through congruence, so that different classes among them must get
   * different values. All of them by default. A product or quotient shares none if it is linear.
   */
  readonly shares?: 'none' | 'first' | 'second' | 'unless-linear';
  /**
   * `derived`: the evaluator works it out from the arguments, so a model need not hold it. `chosen`: the language
   * leaves it open, at least at some arguments, so a model must.
   */
  readonly value?: 'derived' | 'chosen';
  /** The search sees it as a constant, and does not look at its arguments. */
  readonly isOpaque?: true;
}

/**
 * Every operator. A script can write those with a signature, and a term can have those with a family; the reader
 * expands the others. Of two names that are equally near a misspelt one, the earlier is suggested.
 *
 * In a term, `and`, `or`, `distinct`, `+` and `*` take two or more arguments, and the rest that SMT-LIB lets chain take
 * exactly two, except that rewriting gives `set.union` and `set.inter` more.
 * Both arguments of a comparison or of `=` have one sort: the reader inserts `to_real`.
 */
const TABLE = {
  true: { signature: 'Bool', family: 'core' },
  false: { signature: 'Bool', family: 'core' },
  not: { signature: 'Bool -> Bool', family: 'core' },
  and: { signature: 'Bool ... -> Bool', least: 0, family: 'core' },
  or: { signature: 'Bool ... -> Bool', least: 0, family: 'core' },
  '=>': { signature: 'Bool Bool ... -> Bool', also: ['implies'] },
  xor: { signature: 'Bool Bool ... -> Bool' },
  '=': { signature: 'T T ... -> Bool', family: 'core', shares: 'none' },
  iff: { signature: 'Bool Bool -> Bool' },
  distinct: { signature: 'T T ... -> Bool', least: 1, family: 'core' },
  ite: { signature: 'Bool T T -> T', also: ['if'], family: 'core', shares: 'none', value: 'derived' },
  apply: { family: 'core' },
  abstract: { family: 'core' },
  witness: { family: 'core', isOpaque: true },
  bits: { family: 'core' },
  string: { family: 'core' },

  // A binder's arguments are its `bound` variables and then its body.
  bound: { family: 'quantifiers' },
  forall: { family: 'quantifiers', isOpaque: true },
  exists: { family: 'quantifiers', isOpaque: true },
  lambda: { family: 'quantifiers', isOpaque: true, value: 'derived' },
  // These take a `lambda`: of the index, and of the two ends of a step, before the two ends of a path.
  'array.lambda': { family: 'quantifiers', shares: 'none', value: 'derived' },
  'transitive-closure': { signature: 'T T -> Bool', indices: 1, family: 'quantifiers' },

  'set.empty': { signature: 'S', also: ['emptyset'], family: 'sets', value: 'derived' },
  'set.singleton': { signature: 'E -> S', also: ['singleton'], family: 'sets', value: 'derived' },
  'set.insert': { signature: 'E ... S -> S', also: ['insert'] },
  'set.union': { signature: 'S ... -> S', also: ['union'], family: 'sets', shares: 'none', value: 'derived' },
  'set.inter': {
    signature: 'S ... -> S',
    also: ['intersection', 'set.intersect'],
    family: 'sets',
    shares: 'none',
    value: 'derived',
  },
  'set.minus': {
    signature: 'S S ... -> S',
    also: ['setminus', 'set.difference'],
    family: 'sets',
    shares: 'none',
    value: 'derived',
  },
  'set.member': { signature: 'E S -> Bool', also: ['member', 'set.in'], family: 'sets', shares: 'first' },
  'set.subset': { signature: 'S S -> Bool', also: ['subset'], family: 'sets', shares: 'none' },
  'set.is_empty': { signature: 'S -> Bool' },
  'set.is_singleton': { signature: 'S -> Bool', also: ['is_singleton'], family: 'sets' },
  'set.choose': { signature: 'S -> E', also: ['choose'], family: 'sets', value: 'chosen' },
  'set.card': { signature: 'S -> Int', also: ['card', 'set.size'], family: 'sets', shares: 'none', value: 'chosen' },
  'set-has-size': { signature: '(Set T) Int -> Bool' },
  'set.universe': { signature: '(Set T)', also: ['univset'], family: 'sets', value: 'chosen' },
  'set.complement': { signature: '(Set T) -> (Set T)', also: ['complement'] },
  'set.range': { signature: 'Int Int -> (Set Int)', family: 'sets', shares: 'none' },
  // The set of all values of a sort, which z3's scripts can write.
  'set.whole_sort': { family: 'unevaluated' },

  // These take a `lambda` and then the set.
  'set.filter': { signature: '(-> T Bool) (Set T) -> (Set T)', family: 'comprehensions', shares: 'none' },
  'set.map': { signature: '(-> T U) (Set T) -> (Set U)', family: 'comprehensions', shares: 'none' },
  'set.all': { signature: '(-> E Bool) S -> Bool', family: 'comprehensions', shares: 'none' },
  'set.some': { signature: '(-> E Bool) S -> Bool', family: 'comprehensions', shares: 'none' },

  'set.is_finite': { signature: 'Set -> Bool', family: 'sets', shares: 'none' },
  'set.is_countable': { signature: 'Set -> Bool', family: 'sets', shares: 'none' },
  'set.is_ordinal': { signature: 'Set -> Bool', family: 'nested' },
  'set.rank_lt': { signature: 'Set Set -> Bool', family: 'nested' },
  'set.rank_le': { signature: 'Set Set -> Bool', family: 'nested' },
  'set.arb': { signature: 'Set -> Set', family: 'nested', value: 'chosen' },
  'set.pair': { signature: 'Set Set -> Set', family: 'nested', value: 'chosen' },
  'set.first': { signature: 'Set -> Set', family: 'nested', value: 'chosen' },
  'set.second': { signature: 'Set -> Set', family: 'nested', value: 'chosen' },
  'set.powerset': { signature: 'Set -> Set', family: 'nested' },
  'set.big_union': { signature: 'Set -> Set', family: 'nested' },
  'set.big_inter': { signature: 'Set -> Set', family: 'nested' },
  'set.infinite': { signature: 'Set', indices: 1, family: 'sets' },
  'set.uncountable': { signature: 'Set', indices: 1, family: 'sets' },
  // Whether the first set is in the transitive closure of the second.
  'set.in_closure': { family: 'sets' },
  // The integer that stands for the rank of a set.
  'set.rank': { family: 'nested', isOpaque: true },

  'rel.join': {
    signature: '(Relation A ... T) (Relation T B ...) -> (Relation A ... B ...)',
    also: ['join'],
    family: 'relations',
    shares: 'none',
  },
  'rel.product': {
    signature: '(Relation A ...) (Relation B ...) -> (Relation A ... B ...)',
    also: ['product'],
    family: 'relations',
    shares: 'none',
  },
  'rel.transpose': {
    signature: '(Relation A ... B) -> (Relation B ... A)',
    also: ['transpose'],
    family: 'relations',
    shares: 'none',
  },
  'rel.tclosure': {
    signature: '(Relation A A) -> (Relation A A)',
    also: ['tclosure'],
    family: 'relations',
    shares: 'none',
  },
  'rel.iden': { signature: '(Relation A) -> (Relation A A)', also: ['iden'], family: 'relations', shares: 'none' },
  'rel.join_image': {
    signature: '(Relation A B) Int -> (Relation A)',
    also: ['join_image'],
    family: 'relations',
    shares: 'none',
  },
  'rel.domain': { signature: '(Relation A B) -> (Set A)', family: 'relations', shares: 'none' },
  'rel.range': { signature: '(Relation A B) -> (Set B)', family: 'relations', shares: 'none' },
  'rel.image': { signature: '(Relation A B) (Set A) -> (Set B)', family: 'relations', shares: 'none' },
  'rel.is_function': { signature: '(Relation A B) -> Bool', family: 'relations', shares: 'none' },
  'rel.is_injective': { signature: '(Relation A B) -> Bool', family: 'relations', shares: 'none' },

  number: { family: 'arithmetic' },
  '+': { signature: 'N ... -> N', family: 'arithmetic', shares: 'none' },
  '-': { signature: 'N ... -> N' },
  '*': { signature: 'N ... -> N', family: 'arithmetic', shares: 'unless-linear' },
  '/': { signature: 'Real Real ... -> Real', family: 'arithmetic', value: 'chosen' },
  div: { signature: 'Int Int ... -> Int', family: 'arithmetic', shares: 'unless-linear', value: 'chosen' },
  mod: { signature: 'Int Int -> Int', family: 'arithmetic', value: 'chosen' },
  abs: { signature: 'N -> N', family: 'arithmetic' },
  '<': { signature: 'N N ... -> Bool', family: 'arithmetic', shares: 'none' },
  '<=': { signature: 'N N ... -> Bool', family: 'arithmetic', shares: 'none' },
  '>': { signature: 'N N ... -> Bool' },
  '>=': { signature: 'N N ... -> Bool' },
  to_real: { signature: 'N -> Real', family: 'arithmetic', shares: 'none' },
  to_int: { signature: 'Real -> Int', family: 'arithmetic', shares: 'none' },
  is_int: { signature: 'Real -> Bool', family: 'arithmetic' },
  divisible: { signature: 'Int -> Bool', indices: 1 },

  'dt.make': { family: 'datatypes' },
  'dt.is': { family: 'datatypes', shares: 'none' },
  'dt.field': { family: 'datatypes', value: 'chosen' },
  'dt.kept': { family: 'datatypes' },
  is: { signature: 'D -> Bool', indices: 1 },
  update: { signature: 'D T -> D', indices: 1, also: ['update-field'] },
  tuple: { signature: 'A ... -> (Tuple A ...)', least: 0, also: ['mkTuple'] },
  'tuple.unit': { signature: 'UnitTuple' },
  'tuple.select': { signature: '(Tuple ... T ...) -> T', indices: 1, also: ['tupSel', 'tuple_select'] },
  'tuple.update': { signature: '(Tuple ... T ...) T -> (Tuple ... T ...)', indices: 1, also: ['tuple_update'] },
  'tuple.project': { signature: '(Tuple A ...) -> (Tuple B ...)', indices: 'any', also: ['tuple_project'] },

  select: { signature: '(Array I V) I -> V', family: 'arrays', shares: 'second' },
  store: { signature: '(Array I V) I V -> (Array I V)', family: 'arrays', shares: 'second', value: 'derived' },
  const: { signature: 'V -> (Array I V)' },
  map: { signature: '(Array I A) ... -> (Array I B)', indices: 1 },
  'array.const': { family: 'arrays', shares: 'none', value: 'derived' },
  // z3's maps over arrays into Bool. `array.map` is any other map: it takes a `lambda` and then the arrays.
  'array.and': { family: 'arrays', shares: 'none', value: 'derived' },
  'array.or': { family: 'arrays', shares: 'none', value: 'derived' },
  'array.not': { family: 'arrays', shares: 'none', value: 'derived' },
  'array.map': { family: 'arrays', shares: 'none', value: 'derived' },

  bvnot: { signature: 'BV -> BV', family: 'bit-vectors' },
  bvneg: { signature: 'BV -> BV', family: 'bit-vectors' },
  bvand: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  bvor: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  bvxor: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  bvadd: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  bvsub: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  bvmul: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  bvnand: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvnor: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvxnor: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvudiv: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvurem: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvsdiv: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvsrem: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvsmod: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvshl: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvlshr: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvashr: { signature: 'BV BV -> BV', family: 'bit-vectors' },
  bvult: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvule: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvugt: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvuge: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvslt: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvsle: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvsgt: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvsge: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvuaddo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvsaddo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvusubo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvssubo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvumulo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvsmulo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvsdivo: { signature: 'BV BV -> Bool', family: 'bit-vectors' },
  bvnego: { signature: 'BV -> Bool', family: 'bit-vectors' },
  bvcomp: { signature: 'BV BV -> (_ BitVec 1)', family: 'bit-vectors' },
  concat: { signature: 'BV BV ... -> BV', family: 'bit-vectors' },
  extract: { signature: 'BV -> BV', indices: 2, family: 'bit-vectors' },
  repeat: { signature: 'BV -> BV', indices: 1, family: 'bit-vectors' },
  zero_extend: { signature: 'BV -> BV', indices: 1, family: 'bit-vectors' },
  sign_extend: { signature: 'BV -> BV', indices: 1, family: 'bit-vectors' },
  rotate_left: { signature: 'BV -> BV', indices: 1, family: 'bit-vectors' },
  rotate_right: { signature: 'BV -> BV', indices: 1, family: 'bit-vectors' },
  bv2nat: { signature: 'BV -> Int', also: ['bv2int', 'ubv_to_int'], family: 'bit-vectors' },
  sbv_to_int: { signature: 'BV -> Int', family: 'bit-vectors' },
  int2bv: { signature: 'Int -> BV', indices: 1, also: ['nat2bv', 'int_to_bv'], family: 'bit-vectors' },

  char: { signature: 'String', indices: 1 },
  'str.++': { signature: 'String ... -> String', family: 'strings' },
  'str.len': { signature: 'String -> Int', family: 'strings' },
  'str.<': { signature: 'String String ... -> Bool', family: 'strings' },
  'str.<=': { signature: 'String String ... -> Bool', family: 'strings' },
  'str.at': { signature: 'String Int -> String', family: 'strings' },
  'str.substr': { signature: 'String Int Int -> String', family: 'strings' },
  'str.prefixof': { signature: 'String String -> Bool', family: 'strings' },
  'str.suffixof': { signature: 'String String -> Bool', family: 'strings' },
  'str.contains': { signature: 'String String -> Bool', family: 'strings' },
  'str.indexof': { signature: 'String String Int -> Int', family: 'strings' },
  'str.replace': { signature: 'String String String -> String', family: 'strings' },
  'str.replace_all': { signature: 'String String String -> String', family: 'strings' },
  'str.replace_re': { signature: 'String RegLan String -> String', family: 'unevaluated' },
  'str.replace_re_all': { signature: 'String RegLan String -> String', family: 'unevaluated' },
  'str.is_digit': { signature: 'String -> Bool', family: 'strings' },
  'str.to_code': { signature: 'String -> Int', family: 'strings' },
  'str.from_code': { signature: 'Int -> String', family: 'strings' },
  'str.to_int': { signature: 'String -> Int', also: ['str.to.int'], family: 'strings' },
  'str.from_int': { signature: 'Int -> String', also: ['int.to.str'], family: 'strings' },
  'str.to_re': { signature: 'String -> RegLan', also: ['str.to.re'], family: 'unevaluated' },
  'str.in_re': { signature: 'String RegLan -> Bool', also: ['str.in.re'], family: 'unevaluated' },
  're.none': { signature: 'RegLan', also: ['re.nostr'], family: 'unevaluated' },
  're.all': { signature: 'RegLan', family: 'unevaluated' },
  're.allchar': { signature: 'RegLan', family: 'unevaluated' },
  're.++': { signature: 'RegLan ... -> RegLan', family: 'unevaluated' },
  're.union': { signature: 'RegLan ... -> RegLan', family: 'unevaluated' },
  're.inter': { signature: 'RegLan ... -> RegLan', family: 'unevaluated' },
  're.diff': { signature: 'RegLan RegLan ... -> RegLan', family: 'unevaluated' },
  're.*': { signature: 'RegLan -> RegLan', family: 'unevaluated' },
  're.+': { signature: 'RegLan -> RegLan', family: 'unevaluated' },
  're.opt': { signature: 'RegLan -> RegLan', family: 'unevaluated' },
  're.comp': { signature: 'RegLan -> RegLan', family: 'unevaluated' },
  're.range': { signature: 'String String -> RegLan', family: 'unevaluated' },
  're.^': { signature: 'RegLan -> RegLan', indices: 1, family: 'unevaluated' },
  're.loop': { signature: 'RegLan -> RegLan', indices: 2, family: 'unevaluated' },

  RNE: { signature: 'RoundingMode', also: ['roundNearestTiesToEven'] },
  RNA: { signature: 'RoundingMode', also: ['roundNearestTiesToAway'] },
  RTP: { signature: 'RoundingMode', also: ['roundTowardPositive'] },
  RTN: { signature: 'RoundingMode', also: ['roundTowardNegative'] },
  RTZ: { signature: 'RoundingMode', also: ['roundTowardZero'] },
} as const satisfies Record<string, Notation | OperatorTraits>;

type Table = typeof TABLE;

/** The names whose rows have this shape. */
export type NameWith<Shape> = { [N in keyof Table]: Table[N] extends Shape ? N : never }[keyof Table];

/** What a term can have. */
export type Op = NameWith<OperatorTraits>;
export type OpIn<F extends OperatorFamily> = NameWith<{ family: F }>;

/** What a script can write, apart from other spellings. */
export type WrittenName = NameWith<Notation>;
export type SignatureOf<N extends WrittenName> = Table[N]['signature'];

/** Two views of the table, for looking a name up. `allOps` and `writtenNames` list the names that each has. */
export const OPERATORS: Readonly<Record<Op, OperatorTraits>> = TABLE;
export const NOTATIONS: Readonly<Record<WrittenName, Notation>> = TABLE;

const namesWith = (field: string): string[] => Object.keys(TABLE).filter((name) => field in TABLE[name as keyof Table]);

export const allOps = (): Op[] => namesWith('family') as Op[];
export const writtenNames = (): WrittenName[] => namesWith('signature') as WrittenName[];

export const isIn = <F extends OperatorFamily>(family: F, op: Op): op is Op & OpIn<F> =>
  OPERATORS[op].family === family;
