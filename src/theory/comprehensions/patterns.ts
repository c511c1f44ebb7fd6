import type { Context } from '../../engine/context.js';
import type { Node } from '../../engine/node.js';
import { findGuards } from '../../term/evaluate/guards.js';
import { Shapes } from '../../term/evaluate/shapes.js';
import { instantiate } from '../../term/rewrite/binders.js';
import { fieldOf } from '../../term/rewrite/datatypes.js';
import { emptySet } from '../../term/rewrite/sets.js';
import { sortSize } from '../../term/sort-size.js';
import type { Field } from '../../term/sort.js';
import type { Term } from '../../term/term.js';
import type { Candidate } from './candidate.js';
import type { Examples } from './examples.js';
import type { Instances } from './instances.js';

/** The most instances of one formula in a round. */
const MOST_INSTANCES = 20_000;

/** The sets that bound a quantifier. Each variable is at the end of a path of fields, in a member of one of them. */
interface Bounds {
  readonly sets: readonly Term[];
  readonly places: readonly { readonly set: number; readonly path: readonly Field[] }[];
}

/** Only a memo of a pure function, freed with its terms. */
const known = new WeakMap<Term, Bounds | undefined>();

/** For a formula such as `forall x y. (x, y) in r -> p`. */
function boundsOf(context: Context, quantifier: Term): Bounds | undefined {
  if (known.has(quantifier)) return known.get(quantifier);
  known.set(quantifier, undefined);
  const shapes = new Shapes();
  const guards = findGuards(context, quantifier.args.at(-1)!, quantifier.op === 'exists').flatMap((guard) => {
    const { atom, holds, inner } = guard;
    return atom.op === 'set.member' && holds && inner.length === 0 && !atom.args[1].hasBound ? atom : [];
  });
  const used: Term[] = [];
  const places: Bounds['places'][number][] = [];
  for (const variable of quantifier.args.slice(0, -1)) {
    const guard = [...used, ...guards].find(({ args }) => shapes.pathTo(variable, args[0]));
    if (!guard) return undefined;
    if (!used.includes(guard)) used.push(guard);
    places.push({ set: used.indexOf(guard), path: shapes.pathTo(variable, guard.args[0])! });
  }
  known.set(quantifier, { sets: used.map(({ args }) => args[1]), places });
  return known.get(quantifier);
}

const hasFiniteSorts = ({ args }: Term): boolean => args.slice(0, -1).every(({ sort }) => sortSize(sort) !== undefined);

/** Those of the universal formulas in force that `Patterns` takes. It takes none if any other needs E-matching. */
export function boundedByPatterns(context: Context, quantifiers: readonly Term[]): Term[] {
  const open = quantifiers.filter((quantifier) => !hasFiniteSorts(quantifier));
  if (open.length === 0 || context.matchesOnly || !open.every((quantifier) => boundsOf(context, quantifier))) return [];
  // The caller may have left some out, and all callers must agree.
  const isOther = ({ isTrue, term }: Node): boolean =>
    term.op === (isTrue ? 'forall' : 'exists') && !hasFiniteSorts(term) && !boundsOf(context, term);
  return context.relevancy.nodes.some(isOther) ? [] : open;
}

/** Universal formulas whose variables are fields of the members of sets. They are instantiated as `set.all` is. */
export class Patterns {
  constructor(
    private readonly context: Context,
    private readonly instances: Instances,
    private readonly examples: Examples,
  ) {}

  /** Those of the relevant quantifiers that it takes in this round. */
  select(quantifiers: readonly Node[]): Node[] {
    const { context } = this;
    const universal = quantifiers.filter(({ isTrue, term }) => isTrue === (term.op === 'forall'));
    const terms = universal.map(({ term }) => term);
    return boundedByPatterns(context, terms).map((term) => context.nodeOf(term)!);
  }

  /** A set that stands only inside the formula becomes relevant by a split. */
  reads({ term }: Node): readonly Node[] {
    const { context } = this;
    const { relevancy, rewriter } = context;
    return boundsOf(context, term)!.sets.flatMap((set) => {
      if (relevancy.has(set)) return context.nodeOf(set)!;
      if (set.op !== 'set.empty')
        context.split('empty-bound', rewriter.equation(set, emptySet(rewriter, set.sort)), term);
      return [];
    });
  }

  /** (forall x y. p) -> p[a, b], for each member (a, b). */
  check(node: Node, candidate: Candidate): void {
    const { context, examples, instances } = this;
    const { rewriter } = context;
    const owner = node.term;
    const { places, sets } = boundsOf(context, owner)!;
    const signed = (formula: Term): Term => (owner.op === 'forall' ? formula : rewriter.not(formula));
    if (sets.some(({ op }) => op === 'set.empty')) return;
    const members = sets.map((set) => instances.fewMembers.membersOf(context.nodeOf(set)!, candidate));
    const count = members.reduce((product, { length }) => product * length, 1);
    if (count > MOST_INSTANCES) return instances.giveUp(owner);
    for (let code = 0; code < count; code++) {
      context.budget.spend(8);
      let rest = code;
      const chosen = members.map((all) => {
        const member = all[rest % all.length];
        rest = Math.floor(rest / all.length);
        return member;
      });
      const about = places.map(({ path, set }) =>
        path.reduce((whole, field) => fieldOf(rewriter, field, whole), chosen[set].name),
      );
      instances.postpone({
        rule: 'quantifier-instance',
        owner,
        points: chosen.map(({ point }) => point),
        premises: [signed(owner)],
        about,
        conclude: () => signed(instantiate(rewriter, owner, about, context.budget)),
        opened: (conclusion) => examples.skolemise(conclusion),
      });
    }
  }
}
