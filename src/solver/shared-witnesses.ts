import { TermMap } from '../engine/term-map.js';
import type { Rewriter } from '../term/rewrite/rewriter.js';
import { member } from '../term/rewrite/sets.js';
import { elementSort, isSetSort, type Sort } from '../term/sort.js';
import type { Term } from '../term/term.js';
import { skolemise, witnessOf } from '../term/witness.js';
import { EXAMPLE } from '../theory/comprehensions/examples.js';
import { DIFFERENCE } from '../theory/sets/witnesses.js';
import type { Engine } from '../engine/engine.js';
import type { Origin } from './provenance.js';

/** How far connectives are followed, which also bounds the recursion, and how many are visited in one case. */
const DEPTH = 5;
const STEPS_PER_CASE = 64;

/** The cases of a disjunction, each with the truth value that it needs. */
function casesOf(formula: Term, truth: boolean): readonly Term[] | undefined {
  return formula.op === (truth ? 'or' : 'and') ? formula.args : undefined;
}

/** Two constants of the sort `Set` are more often compared as elements than by their members. */
function comparesSets({ args, op }: Term): boolean {
  if (op !== '=') return op === 'set.subset';
  return args[0].sort.kind === 'Nested' ? args.some((side) => side.args.length > 0) : isSetSort(args[0].sort);
}

/** A formula, with the truth value that it needs. */
type Case = readonly [formula: Term, truth: boolean];

/** Rewrites one fact. */
class Sharing {
  /** The atoms that got a witness, each with the cases that it lies in. */
  readonly atoms: { readonly atom: Term; readonly variable: Term; readonly within: readonly Case[] }[] = [];
  /** By sort: the variables that stand for the witnesses. */
  readonly variables = new Map<Sort, Term[]>();
  private steps: number;
  private readonly within: Case[] = [];

  constructor(
    private readonly rewriter: Rewriter,
    private readonly most: number,
    fact: Term,
  ) {
    const top = fact.op === 'not' ? fact.args[0] : fact;
    this.steps = STEPS_PER_CASE * top.args.length;
  }

  /** `used` counts, by sort, the witnesses that formulas which must hold together with this one have taken. */
  rewrite(formula: Term, truth: boolean, used: Map<Sort, number>, depth: number): Term {
    const { rewriter } = this;
    if (formula.op === 'not') return rewriter.not(this.rewrite(formula.args[0], !truth, used, depth));
    if (!truth && comparesSets(formula)) return this.witnessed(formula, used);
    if ((formula.op !== 'and' && formula.op !== 'or') || depth === 0 || --this.steps < 0) return formula;
    const before = casesOf(formula, truth) && [...used];
    const parts = formula.args.map((part) => {
      const own = before ? new Map(before) : used;
      if (before) this.within.push([part, truth]);
      const image = this.rewrite(part, truth, own, depth - 1);
      if (before) this.within.pop();
      if (before) for (const [sort, count] of own) used.set(sort, Math.max(count, used.get(sort) ?? 0));
      return image;
    });
    return rewriter.build(formula, parts);
  }

  /** A value for a variable that works if the fact holds: the witness of the atom in the first case that holds. */
  example(variable: Term): Term {
    const { store } = this.rewriter;
    const choices = this.atoms.filter((use) => use.variable === variable);
    const witnessFor = ({ atom }: { readonly atom: Term }): Term => witnessOf(store, DIFFERENCE, [atom]);
    return choices.slice(0, -1).reduceRight(
      (later, choice) => {
        const holds = this.rewriter.and(
          choice.within.map(([formula, truth]) => (truth ? formula : this.rewriter.not(formula))),
        );
        return store.make('ite', variable.sort, [holds, witnessFor(choice), later]);
      },
      witnessFor(choices[choices.length - 1]),
    );
  }

  /** A formula that is false exactly when the witness shows the atom false. */
  private witnessed(atom: Term, used: Map<Sort, number>): Term {
    const { rewriter } = this;
    const sort = elementSort(atom.args[0].sort);
    const number = used.get(sort) ?? 0;
    if (number === this.most) return atom;
    used.set(sort, number + 1);
    const variables = this.variables.get(sort) ?? this.variables.set(sort, []).get(sort)!;
    const witness = (variables[number] ??= rewriter.store.variable('w', sort));
    this.atoms.push({ atom, variable: witness, within: [...this.within] });
    const [inA, inB] = atom.args.map((side) => member(rewriter, witness, side));
    return rewriter.or([atom, atom.op === '=' ? rewriter.equal(inA, inB) : rewriter.or([rewriter.not(inA), inB])]);
  }
}

/**
 * (exists w. A) or (exists w. B) is exists w. (A or B). So the cases of "some property fails" can share the member that
 * shows it, and what the search learns of that member in one case holds in the others.
 * Each result is equivalent to its fact.
 */
export class SharedWitnesses {
  /** A formula that is assumed again keeps its witnesses. */
  private readonly images: TermMap<Term>;
  private readonly origins: TermMap<Origin>;

  constructor(private readonly engine: Engine) {
    this.images = new TermMap(engine.scope);
    this.origins = new TermMap(engine.scope);
  }

  /** For a fact that `apply` has changed: how its image follows. */
  originOf(fact: Term): Origin {
    return this.origins.get(fact)!;
  }

  /** Named witnesses cost more than anonymous ones, so only the widest facts get them. */
  apply(facts: readonly Term[]): Term[] {
    const { options } = this.engine;
    const images = [...facts];
    const widths = facts.map(
      (fact) => (fact.op === 'not' ? casesOf(fact.args[0], false) : casesOf(fact, true))?.length ?? 0,
    );
    const wide = [...facts.keys()].filter((i) => widths[i] >= options.sharingCases);
    let left = options.sharingFacts;
    for (const i of wide.sort((a, b) => widths[b] - widths[a])) {
      images[i] = this.images.get(facts[i]) ?? this.images.set(facts[i], this.share(facts[i]));
      if (images[i] !== facts[i] && --left === 0) break;
    }
    return images;
  }

  private share(fact: Term): Term {
    const { engine } = this;
    const { options, rewriter, store } = engine;
    const sharing = new Sharing(rewriter, options.witnessesPerCase, fact);
    const body = sharing.rewrite(fact, true, new Map(), DEPTH);
    if (sharing.atoms.length < options.sharingCases) return fact;
    const variables = [...sharing.variables.values()].flat();
    const claim = store.make('exists', fact.sort, [...variables, body]);
    const image = skolemise(rewriter, EXAMPLE, [claim]);
    engine.trace('shared-witnesses', [fact], [image]);
    const evidence = () => ({ terms: [claim, ...variables.map((variable) => sharing.example(variable))] });
    this.origins.set(fact, { kind: 'inference', rule: 'shared-witnesses', from: [fact], evidence });
    return image;
  }
}
