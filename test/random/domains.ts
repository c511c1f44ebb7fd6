import type { Sort } from './ast.js';
import { times } from './rng.js';
import type { Value, Values } from './values.js';

export interface Domain {
  readonly members: readonly Value[];
  /** Whether these are all the values there are. */
  readonly complete: boolean;
}

const LARGEST_DOMAIN = 32;
const LARGEST_SET = 4;

/** The small values of each sort, simplest first. */
export class Domains {
  private readonly known = new Map<string, Domain>();

  constructor(
    private readonly values: Values,
    private readonly withInfiniteSets: boolean,
  ) {}

  of(sort: Sort): Domain {
    let domain = this.known.get(sort.name);
    if (!domain) {
      const { members, complete } = this.list(sort);
      domain = { members: members.slice(0, LARGEST_DOMAIN), complete: complete && members.length <= LARGEST_DOMAIN };
      this.known.set(sort.name, domain);
    }
    return domain;
  }

  private list(sort: Sort): Domain {
    const v = this.values;
    const some = (members: Value[]): Domain => ({ members, complete: false });
    switch (sort.kind) {
      case 'bool':
        return { members: [v.false, v.true], complete: true };
      case 'bits':
        return {
          members: times(2 ** sort.width, (i) => v.make(`#b${i.toString(2).padStart(sort.width, '0')}`)),
          complete: true,
        };
      case 'int':
        return some([0, 1, 2, 3, -1, 4, -2].map((n) => v.number(n)));
      case 'real':
        return some([0, 2, 1, -2, 4, -1, 3].map((halves) => v.number(halves, 2n)));
      case 'string':
        return some(['""', '"a"', '"b"', '"c"'].map((text) => v.make(text)));
      case 'uninterpreted':
        return some(times(4, (i) => v.make(`${sort.name} ${i}`)));
      case 'nested':
        return some(this.nestedSets());
      case 'set': {
        const { members, complete } = this.of(sort.element);
        const subsets = this.subsets(members.slice(0, LARGEST_SET));
        return { members: subsets, complete: complete && members.length <= LARGEST_SET };
      }
      case 'tuple':
        return this.records('tuple', sort.parts);
      case 'array': {
        if (sort.index.kind === 'bool') return this.records('table', [sort.element, sort.element]);
        const cells = this.of(sort.element).members.slice(0, 3);
        const stores = (array: Value): Value[] =>
          this.of(sort.index)
            .members.slice(0, 2)
            .flatMap((index) => cells.map((cell) => v.store(array, index, cell)));
        return some([...new Set(cells.flatMap((fill) => stores(v.constantArray(false, fill))))]);
      }
      case 'data':
        return this.datatypeValues(sort);
    }
  }

  /** Builds three layers; a recursive field draws on the layer before. */
  private datatypeValues(sort: Sort & { kind: 'data' }): Domain {
    let domain: Domain = { members: [], complete: false };
    for (let layer = 0; layer < 3; layer++) {
      this.known.set(sort.name, domain);
      const cases = sort.constructors.map(({ name, fields }) =>
        this.records(
          name,
          fields.map((field) => field.sort),
        ),
      );
      domain = { members: cases.flatMap(({ members }) => members), complete: cases.every(({ complete }) => complete) };
    }
    return domain;
  }

  private records(head: string, sorts: readonly Sort[]): Domain {
    const fields = sorts.map((sort) => this.of(sort));
    const complete = fields.every((field) => field.complete);
    let rows: Value[][] = [[]];
    for (const { members } of fields) {
      rows = rows.flatMap((row) => (complete ? members : members.slice(0, 3)).map((member) => [...row, member]));
    }
    return { members: rows.map((row) => this.values.make(head, row)), complete };
  }

  /** The sixteen sets of rank at most three. */
  private nestedSets(): Value[] {
    const v = this.values;
    const finite = this.subsets(this.subsets(this.subsets(this.subsets([]))));
    if (!this.withInfiniteSets) return finite;
    const [a, b] = [v.infiniteSet('a'), v.infiniteSet('b')];
    const mixed = [v.set([...a.parts, ...b.parts]), v.set([...a.parts, finite[0]]), v.set([a]), v.set([a, ...b.parts])];
    return [...finite.slice(0, 4), a, b, ...mixed, ...finite.slice(4)];
  }

  private subsets(members: readonly Value[]): Value[] {
    return times(2 ** members.length, (mask) => this.values.set(members.filter((_, i) => (mask >> i) & 1)));
  }
}
