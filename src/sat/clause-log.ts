import type { CoreMemory } from './core-memory.js';
import type { CoreExports } from './core-module.js';
import { negate, variableOf, type Literal, type NodeId } from './literal.js';

export type EntryId = number & { readonly brand: 'EntryId' };

/** A clause with all its literals, also those that level 0 has made false. */
export type Entry = { readonly literals: readonly Literal[] } & (
  | { readonly origin: 'host'; readonly note: number }
  /** `chain` has both ends of each merge that the explanation used. */
  | { readonly origin: 'congruence'; readonly chain: readonly NodeId[] }
  /** Unit propagation through `units`, which are true at level 0, and then `premises`, in order, refutes its negation. */
  | { readonly origin: 'resolution'; readonly units: readonly Literal[]; readonly premises: readonly EntryId[] }
);

/** The origins of wasm/clause-log.ts, in order. */
const ORIGINS = ['host', 'congruence', 'resolution'] as const;
const HEADER_WORDS = 4;

/** Every clause that a core has had since its open `push`es: the typed face of wasm/clause-log.ts. */
export class ClauseLog {
  constructor(
    private readonly wasm: CoreExports,
    private readonly memory: CoreMemory,
  ) {
    wasm.startLogging();
  }

  /** Gives the note of the next clause that is added, or that a theory explains or refutes. The default is 0. */
  cite(note: number): void {
    this.wasm.cite(note);
  }

  /** After `unsat`: the empty clause, or the one against the failed assumptions. */
  get refutation(): EntryId {
    return this.wasm.refutationEntry() as EntryId;
  }

  /** After `unsat`: the clause that implied a literal of level 0. Its other literals were false before. */
  reasonOf(literal: Literal): EntryId {
    const { memory } = this;
    return memory.words[memory.start('units') + memory.position(variableOf(literal))] as EntryId;
  }

  literalsOf(id: EntryId): Literal[] {
    const start = this.memory.start('log') + id;
    return this.memory.slice(start + HEADER_WORDS, this.memory.words[start + 2]);
  }

  entry(id: EntryId): Entry {
    const { memory } = this;
    const start = memory.start('log') + id;
    const [kind, note, size, count] = memory.slice<number>(start, HEADER_WORDS);
    const origin = ORIGINS[kind];
    const literals = this.literalsOf(id);
    if (origin === 'host') return { origin, literals, note };
    if (origin === 'congruence') return { origin, literals, chain: memory.slice(start + HEADER_WORDS + size, count) };
    const premises = memory.slice<EntryId>(start + HEADER_WORDS + size, count);
    return { origin, literals, premises, units: this.unitsBehind(premises, note) };
  }

  /** `rootSize` is the size that level 0 had. */
  private unitsBehind(premises: readonly EntryId[], rootSize: number): Literal[] {
    const { memory } = this;
    const units = new Set<Literal>();
    for (const premise of premises) {
      const start = memory.start('log') + premise + HEADER_WORDS;
      for (let i = memory.words[start - 2] - 1; i >= 0; i--) {
        const literal = memory.words[start + i] as Literal;
        if (memory.values[literal] < 0 && memory.position(variableOf(literal)) < rootSize) units.add(negate(literal));
      }
    }
    return [...units];
  }
}
