import type { Trail } from '../engine/trail.js';
import type { Rewriter } from '../term/rewrite/rewriter.js';
import { subset } from '../term/rewrite/sets.js';
import type { Term } from '../term/term.js';

/** `set.universe` is some set that includes every declared set of its sort, also one that a definition replaced. */
export class Universes {
  private readonly universes: Term[] = [];
  /** What the declared sets were simplified to. */
  private readonly declared: Term[] = [];
  /** How many of each have their facts. */
  private done = { universes: 0, declared: 0 };

  constructor(
    private readonly rewriter: Rewriter,
    private readonly scope: Trail,
  ) {}

  /** Sees each leaf of a sort `(Set T)` once. */
  meet(leaf: Term, image: Term): void {
    if (leaf.op === 'set.universe') this.scope.append(this.universes, leaf);
    else if (leaf.op === 'apply') this.scope.append(this.declared, image);
  }

  /** With the bound 0, `rel.join_image` is the universe. */
  meetJoinImage({ sort }: Term, bound: Term): void {
    if (bound.op === 'number' && bound.payload !== 0) return;
    const universe = this.rewriter.store.make('set.universe', sort);
    if (!this.universes.includes(universe)) this.meet(universe, universe);
  }

  newFacts(): Term[] {
    const { declared, done, universes } = this;
    if (universes.length === 0) return [];
    this.scope.record(() => (this.done = done), undefined);
    this.done = { universes: universes.length, declared: declared.length };
    return universes.flatMap((universe, i) =>
      declared
        .slice(i < done.universes ? done.declared : 0)
        .filter((set) => set.sort === universe.sort)
        .map((set) => subset(this.rewriter, set, universe)),
    );
  }
}
