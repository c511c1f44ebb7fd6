import { ValueOrder } from '../term/value/value-order.js';
import { finiteSize, type SetValue, type Value } from '../term/value/value.js';
import {
  printAbstract,
  printBits,
  printBlock,
  printConstructor,
  printNumber,
  printString,
  qualified,
} from './print-atoms.js';
import { application, checkLength, printGraph, PrintLimit, unusedPrefix, type Pieces } from './print-graph.js';

const MAX_MEMBERS = 100_000;
const MEMBER_LENGTH = '(set.singleton )'.length;

/** Text that has values in it, as the root of a graph. */
interface Template {
  readonly kind: 'template';
  readonly pieces: Pieces<Value>;
}

/** Prints text with values in it. They may share parts through `let`, whose names avoid `namesInUse`. */
export function printWithValues(pieces: Pieces<Value>, namesInUse: Iterable<string> = []): string {
  let members = 0;
  const order = new ValueOrder((value) => {
    if (value.kind !== 'set') return;
    const size = finiteSize(value);
    if (size > MAX_MEMBERS)
      throw new PrintLimit(`a set has ${size} members, over the limit of ${MAX_MEMBERS} for printing`);
    checkLength((members += Number(size)) * MEMBER_LENGTH);
  });
  const names = new Set(namesInUse);
  const expand = (node: Value | Template): Pieces<Value> => {
    if (node.kind === 'data') names.add(node.maker.name);
    return node.kind === 'template' ? node.pieces : valuePieces(node, order);
  };
  return printGraph<Value | Template>({ kind: 'template', pieces }, expand, () => unusedPrefix('let_', names));
}

function valuePieces(value: Value, order: ValueOrder): Pieces<Value> {
  switch (value.kind) {
    case 'bool':
      return [String(value.value)];
    case 'number':
      return [printNumber(value.value, value.sort)];
    case 'bits':
      return [printBits(value.value, value.sort)];
    case 'string':
      return [printString(value.value)];
    case 'abstract':
      return [printAbstract(value.index, value.sort)];
    case 'data':
      return application(printConstructor(value.maker), value.fields);
    case 'set':
      return setPieces(value, order.parts(value));
    case 'array': {
      const [fallback, ...entries] = order.parts(value);
      const stores = entries.flatMap((part, i) => (i % 2 === 0 ? [' ', part] : [' ', part, ')']));
      return ['(store '.repeat(value.entries.length), `(${qualified('const', value.sort)} `, fallback, ')', ...stores];
    }
  }
}

/** A right-nested binary union of singletons and then blocks. */
function setPieces(set: SetValue, members: readonly Value[]): Pieces<Value> {
  const parts: Pieces<Value>[] = [
    ...members.map((member) => ['(set.singleton ', member, ')']),
    ...set.blocks.map(({ uncountable, index }) => [printBlock(uncountable, index)]),
  ];
  const last = parts.pop();
  if (!last) return [qualified('set.empty', set.sort)];
  return [...parts.flatMap((part) => ['(set.union ', ...part, ' ']), ...last, ')'.repeat(parts.length)];
}
