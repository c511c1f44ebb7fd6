import type { Sort, SortStore } from '../../../term/sort.js';
import type { Term } from '../../../term/term.js';
import { operator, type Call, type Operator } from '../call.js';
import { LAST_CHARACTER } from '../literals.js';
import { malformed } from '../messages.js';
import { numeralOf } from '../shapes.js';

function sortNamed(sorts: SortStore, name: string): Sort {
  if (name === 'String') return sorts.string;
  return name === 'RegLan' ? sorts.regLan : name === 'Int' ? sorts.int : sorts.bool;
}

/** An operator whose signature says everything. With `...` it chains if it gives Bool, else associates to the left. */
function foreign(names: string, signature: string, indices?: number): Operator {
  const name = names.split(' ', 1)[0];
  const words = signature.split(' ');
  const range = words[words.length - 1];
  const repeats = words.includes('...');
  const domain = words.slice(0, repeats ? -3 : -2);
  const build = (call: Call): Term => {
    const { store } = call;
    const numerals = call.head.indices.map((index) => numeralOf(index));
    const make = (args: readonly Term[]): Term => store.foreign(name, numerals, sortNamed(store.sorts, range), args);
    const args = call.args.map((_, i) => call.arg(i, sortNamed(store.sorts, domain[repeats ? 0 : i])));
    if (!repeats) return make(args);
    return range === 'Bool' ? call.chain(args, (a, b) => make([a, b])) : args.reduce((a, b) => make([a, b]));
  };
  return operator(names, signature, repeats ? [domain.length] : domain.length, build, { indices });
}

function character({ store, head }: Call): Term {
  const [index] = head.indices;
  const code = index.kind === 'hexadecimal' ? parseInt(index.text.slice(2), 16) : Infinity;
  if (code > LAST_CHARACTER) throw malformed(index, 'a code point', 'one from #x0 to #x2FFFF');
  return store.makeWith('string', String.fromCodePoint(code), store.sorts.string);
}

export const stringOperators = (): Operator[] => [
  operator('char', 'String', 0, character, { indices: 1 }),
  foreign('str.++', 'String ... -> String'),
  foreign('str.len', 'String -> Int'),
  foreign('str.<', 'String String ... -> Bool'),
  foreign('str.<=', 'String String ... -> Bool'),
  foreign('str.at', 'String Int -> String'),
  foreign('str.substr', 'String Int Int -> String'),
  foreign('str.prefixof', 'String String -> Bool'),
  foreign('str.suffixof', 'String String -> Bool'),
  foreign('str.contains', 'String String -> Bool'),
  foreign('str.indexof', 'String String Int -> Int'),
  foreign('str.replace', 'String String String -> String'),
  foreign('str.replace_all', 'String String String -> String'),
  foreign('str.replace_re', 'String RegLan String -> String'),
  foreign('str.replace_re_all', 'String RegLan String -> String'),
  foreign('str.is_digit', 'String -> Bool'),
  foreign('str.to_code', 'String -> Int'),
  foreign('str.from_code', 'Int -> String'),
  foreign('str.to_int str.to.int', 'String -> Int'),
  foreign('str.from_int int.to.str', 'Int -> String'),
  foreign('str.to_re str.to.re', 'String -> RegLan'),
  foreign('str.in_re str.in.re', 'String RegLan -> Bool'),
  foreign('re.none re.nostr', 'RegLan'),
  foreign('re.all', 'RegLan'),
  foreign('re.allchar', 'RegLan'),
  foreign('re.++', 'RegLan ... -> RegLan'),
  foreign('re.union', 'RegLan ... -> RegLan'),
  foreign('re.inter', 'RegLan ... -> RegLan'),
  foreign('re.diff', 'RegLan RegLan ... -> RegLan'),
  foreign('re.*', 'RegLan -> RegLan'),
  foreign('re.+', 'RegLan -> RegLan'),
  foreign('re.opt', 'RegLan -> RegLan'),
  foreign('re.comp', 'RegLan -> RegLan'),
  foreign('re.range', 'String String -> RegLan'),
  foreign('re.^', 'RegLan -> RegLan', 1),
  foreign('re.loop', 'RegLan -> RegLan', 2),
];
