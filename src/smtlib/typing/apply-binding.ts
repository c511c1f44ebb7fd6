import type { DatatypeSort, Sort } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Expression } from '../syntax/expression.js';
import { ScriptError } from '../syntax/script-error.js';
import { Call, type TypingContext, type Head } from './call.js';
import { convert } from './convert.js';
import { describeName, describeSort } from './messages.js';
import { fieldOf } from './operators/datatypes.js';
import type { Binding } from './symbol-table.js';

interface Signature {
  readonly domain: readonly Sort[];
  readonly range: Sort;
}

const MOST_SHOWN = 8;

function describeSorts(sorts: readonly Sort[]): string {
  const shown = sorts.slice(0, MOST_SHOWN).map((sort) => describeSort(sort));
  return shown.join(' ') + (sorts.length > MOST_SHOWN ? ' ...' : '');
}

const describe = ({ domain, range }: Signature): string =>
  (domain.length === 0 ? '' : `${describeSorts(domain)} -> `) + describeSort(range);

/** The signature at the instance of a parametric datatype that the call shows, if it shows one. */
function signatureFor({ context, args, head, at }: Call, binding: Binding): Signature | undefined {
  if (binding.kind === 'polymorphic') return binding.scheme.signature(args, head.ascribed);
  if (!('family' in binding) || binding.family.parameters.length === 0) return binding;
  const { families } = context;
  const { family, variant } = binding;
  const isInstance = (sort: Sort | undefined): sort is DatatypeSort =>
    sort !== undefined && families.familyOf(sort) === family;
  if (binding.kind === 'field') {
    const { sort } = args[0];
    return isInstance(sort)
      ? { domain: [sort], range: sort.constructors[variant].fields[binding.field].sort }
      : binding;
  }
  let range = head.ascribed;
  if (!isInstance(range)) {
    const values = families.infer(
      family,
      binding.domain,
      args.map((arg) => arg.sort),
    );
    range = values && families.substitute(at, family.generic, family.parameters, values);
  }
  return isInstance(range)
    ? { domain: range.constructors[variant].fields.map((field) => field.sort), range }
    : undefined;
}

function chooseOverload(call: Call, bindings: readonly Binding[]): Binding {
  const { args, store } = call;
  const { ascribed } = call.head;
  const fitting = (fits: (arg: Term, sort: Sort) => boolean): Binding[] =>
    bindings.filter((binding) => {
      const signature = binding.domain.length === args.length ? signatureFor(call, binding) : undefined;
      return (
        signature &&
        (!ascribed || signature.range === ascribed) &&
        args.every((arg, i) => fits(arg, signature.domain[i]))
      );
    });
  let found = fitting((arg, sort) => arg.sort === sort);
  if (found.length === 0) found = fitting((arg, sort) => convert(store, arg, sort) !== undefined);
  if (found.length === 1) return found[0];
  const completion = found.find((binding) => binding.kind === 'defined' && binding.macro.completedField);
  if (completion && found.length === 2 && found[0].kind === 'field') return completion;
  if (found.length > 1)
    throw new ScriptError(call.at, `${call.name} has several meanings here; write (as ${call.name} SORT)`);
  const given = args.length === 0 ? 'no arguments' : describeSorts(args.map((arg) => arg.sort));
  throw call.error(
    `no declaration of ${call.name} takes ${given}${ascribed ? ` and gives ${describeSort(ascribed)}` : ''}`,
  );
}

function build({ store, budget }: TypingContext, binding: Binding, range: Sort, args: Term[]): Term {
  switch (binding.kind) {
    case 'declared':
    case 'recursive':
      return store.apply(binding.symbol, args);
    case 'defined':
      return binding.macro.expand(store, args, budget);
    case 'polymorphic':
      return binding.scheme.apply(args, range);
    case 'named':
      return binding.term;
    case 'constructor':
      return store.makeWith('dt.make', (range as DatatypeSort).constructors[binding.variant], range, args);
    case 'field':
      return fieldOf(
        store,
        (args[0].sort as DatatypeSort).constructors[binding.variant].fields[binding.field],
        args[0],
      );
  }
}

function fitsExactly({ domain }: Signature, args: readonly Term[]): boolean {
  if (domain.length !== args.length) return false;
  for (let i = 0; i < args.length; i++) if (args[i].sort !== domain[i]) return false;
  return true;
}

/** The common case: one meaning, no parameters and no conversion. */
function applyDirectly(context: TypingContext, bindings: readonly Binding[], args: Term[]): Term | undefined {
  const binding = bindings[0];
  if (bindings.length > 1 || binding.kind === 'polymorphic' || !fitsExactly(binding, args)) return undefined;
  return binding.kind === 'constructor' && binding.family.parameters.length > 0
    ? undefined
    : build(context, binding, binding.range, args);
}

/** Applies a name that the script declared. */
export function applyBinding(
  context: TypingContext,
  at: Expression,
  head: Head,
  bindings: readonly Binding[],
  args: Term[],
): Term {
  const direct = applyDirectly(context, bindings, args);
  if (direct) return direct;
  const call = new Call(context, at, head, args, () => bindings.slice(0, MOST_SHOWN).map(describe).join(', or '));
  const binding = bindings.length === 1 ? bindings[0] : chooseOverload(call, bindings);
  call.checkCount(binding.domain.length, binding.domain.length);
  const signature = signatureFor(call, binding);
  if (!signature) {
    const name = describeName(head.name.text);
    throw new ScriptError(
      at,
      `the sort of ${name} is not known here; write (as ${name} ${describeSort(binding.range)}) with actual sorts`,
    );
  }
  return build(
    context,
    binding,
    signature.range,
    signature.domain.map((sort, i) => call.arg(i, sort)),
  );
}
