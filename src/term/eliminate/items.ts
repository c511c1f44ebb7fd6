import { has } from '../evaluate/set-algebra.js';
import * as Q from '../rational.js';
import { elementSort, isNumeric, isSetSort, type Sort } from '../sort.js';
import type { Term } from '../term.js';
import { finiteSize, type SetValue, type Value } from '../value/value.js';
import type { Relation } from './constraint.js';
import { cannotDecide, type Formula, type Formulas } from './formula.js';
import { Linear, total, ZERO, type Variable } from './linear.js';
import { leavesOf, type BaseSet, type Item, type SetExpression } from './meaning.js';
import type { Piece, Prefix } from './prefix.js';
import { countOf, regionsIn, splitBy, vennDiagram, type Region, type Split } from './regions.js';
import type { Findings, World } from './world.js';

const MAX_MEMBERS = 5000;
/** Declaring a variable recurses on the depth of its sort. */
const MAX_FIELDS = 64;
const ONE = new Linear(1);

/** What a parameter stands for: a closed term, the floor or the fraction of one, or the size of a region. */
export type Parameter = { readonly term: Term; readonly part: 'whole' | 'floor' | 'fraction' } | Region;

/** Equality, membership and sizes, as formulas of arithmetic. */
export class Items {
  /** By sort of sets, for the sorts that a variable in scope has split. */
  partitions = new Map<Sort, readonly Region[]>();
  readonly diagrams = new Map<Sort, readonly Region[]>();
  readonly splits = new Map<BaseSet, readonly Split[]>();
  readonly parameters = new Map<Variable, Parameter>();
  /** By sort. Only equality can tell codes apart, so they are given in order of need. */
  readonly codes = new Map<Sort, Map<Value, number>>();
  private readonly constants = new Map<Term | Value, Item>();

  constructor(
    private readonly world: World,
    private readonly findings: Findings,
    private readonly formulas: Formulas,
    private readonly prefix: Prefix,
  ) {}

  /** For a value, and the closed term that has it. */
  constant(value: Value, closed?: Term): Item {
    const term = this.world.unfold ? undefined : closed;
    let item = this.constants.get(term ?? value);
    if (!item) this.constants.set(term ?? value, (item = this.makeConstant(value, term)));
    return item;
  }

  /** Adds to the innermost block what ranges over a sort. */
  declare(sort: Sort, term?: Term, fields = { count: 0 }): Item {
    const { findings, formulas, prefix, world } = this;
    if (sort.kind === 'RegLan' || sort.kind === 'Function' || ++fields.count > MAX_FIELDS) cannotDecide('such a sort');
    if (sort.kind === 'Bool') return { kind: 'truth', sort, formula: formulas.compare(ZERO, '<', prefix.variable()) };
    if (term && findings.points.has(term)) {
      const set = this.declareSet(this.setsOf(sort), false);
      prefix.require(formulas.compare(countOf(this.splits.get(set)!.map(({ part }) => part)), '=', ONE));
      return { kind: 'point', sort, term, set };
    }
    if (isSetSort(sort)) return { kind: 'set', sort, term, set: this.declareSet(sort, sort.kind === 'Nested') };
    if (isNumeric(sort)) return { kind: 'number', sort, term, sum: this.declareNumber(sort) };
    if (sort.kind === 'Datatype' && sort.constructors.length === 1) {
      const [maker] = sort.constructors;
      return {
        kind: 'record',
        sort,
        term,
        maker,
        fields: maker.fields.map((f) => this.declare(f.sort, undefined, fields)),
      };
    }
    const size = world.sizeOf(sort);
    const sum = size === undefined ? prefix.variable() : prefix.natural(new Linear(Q.integer(size - 1n)));
    const item: Item = { kind: 'code', sort, term, sum };
    // A code says nothing of the term that has the value.
    if (!world.unfold) this.makePoint(item);
    return item;
  }

  sumOf(item: Item): Linear {
    return item.kind === 'number' ? item.sum : cannotDecide('arithmetic on the members of a set variable');
  }

  setOf(item: Item): SetExpression {
    return item.kind === 'set' ? item.set : cannotDecide('a variable that is both a set and a member');
  }

  compare(a: Linear, relation: Relation, b: Linear): Formula {
    this.noteMixture(a.minus(b), false);
    return this.formulas.compare(a, relation, b);
  }

  floor(sum: Linear): Linear {
    this.noteMixture(sum, true);
    return this.prefix.floor(sum);
  }

  equal(a: Item, b: Item): Formula {
    const { formulas } = this;
    if (a === b) return formulas.true;
    if (a.kind === 'number' && b.kind === 'number') return this.compare(a.sum, '=', b.sum);
    if (a.value && b.value) return formulas.constant(a.value === b.value);
    if (a.kind === 'truth' && b.kind === 'truth') return formulas.iff(a.formula, b.formula);
    if (a.kind === 'point') return this.contains(this.setsOf(a.sort), a.set, b);
    if (b.kind === 'point') return this.equal(b, a);
    if (a.kind === 'set' && b.kind === 'set') {
      return formulas.and([this.isSubset(a.sort, a.set, b.set), this.isSubset(a.sort, b.set, a.set)]);
    }
    if (a.kind === 'code' || b.kind === 'code') return formulas.compare(this.codeOf(a), '=', this.codeOf(b));
    const [left, right] = [this.recordOf(a), this.recordOf(b)];
    if (left.maker !== right.maker) return formulas.false;
    return formulas.and(left.fields.map((field, i) => this.equal(field, right.fields[i])));
  }

  recordOf(item: Item): Extract<Item, { kind: 'record' }> {
    if (item.kind === 'record') return item;
    if (item.value?.kind !== 'data' || !this.world.unfold) return cannotDecide('the parts of a variable');
    const { fields, maker, sort } = item.value;
    return { kind: 'record', sort, maker, fields: fields.map((field) => this.constant(field)) };
  }

  singleton(sort: Sort, item: Item, guard = this.formulas.true): SetExpression {
    if (item.kind === 'point' && sort === this.setsOf(item.sort) && guard === this.formulas.true) return item.set;
    return { op: 'element', item, guard };
  }

  /** Whether an item is in a set of the sort. With `skipsElements`, its `element` leaves are taken for empty. */
  contains(sort: Sort, root: SetExpression, item: Item, skipsElements = false): Formula {
    const { formulas } = this;
    const known = new Map<SetExpression, Formula>();
    const test = (set: SetExpression): Formula => {
      if (set.op === 'base') return this.baseContains(sort, set, item);
      if (set.op === 'element')
        return skipsElements ? formulas.false : formulas.and([set.guard, this.equal(set.item, item)]);
      if (set.op === 'range') return this.between(set.from, this.sumOf(item), set.to);
      if (!known.has(set)) {
        const parts = set.parts.map(test);
        if (set.op === 'minus') parts[1] = formulas.not(parts[1]);
        known.set(set, set.op === 'union' ? formulas.or(parts) : formulas.and(parts));
      }
      return known.get(set)!;
    };
    return test(root);
  }

  isSubset(sort: Sort, a: SetExpression, b: SetExpression): Formula {
    const excess: SetExpression = { op: 'minus', parts: [a, b] };
    const isEmpty = this.formulas.compare(this.count(sort, excess), '<=', ZERO);
    return this.formulas.and([isEmpty, this.hasLevel(sort, excess, 0)]);
  }

  /** Whether a set is finite, for 0, or countable, for 1. */
  hasLevel(sort: Sort, set: SetExpression, most: number): Formula {
    const { formulas } = this;
    return formulas.and(this.regionsOf(sort, set).map(({ level }) => formulas.compare(level, '<=', new Linear(most))));
  }

  /** Of a finite set: that of its regions, put right at each element that is listed by itself. */
  count(sort: Sort, set: SetExpression): Linear {
    const { formulas } = this;
    const elements = [...new Set(leavesOf(set).flatMap((leaf) => (leaf.op === 'element' ? leaf.item : [])))];
    const corrections = elements.map((item, i) => {
      const isFirst = formulas.and(elements.slice(0, i).map((other) => formulas.not(this.equal(other, item))));
      const counted = (skips: boolean): Linear =>
        this.indicator(formulas.and([isFirst, this.contains(sort, set, item, skips)]));
      return counted(false).minus(counted(true));
    });
    return total([countOf(this.regionsOf(sort, set)), ...corrections]);
  }

  /** The members of a set, if it has a value and that may be unfolded. */
  membersOf({ value }: Item, most: number): Item[] | undefined {
    if (value?.kind !== 'set' || value.blocks.length > 0 || finiteSize(value) > most || !this.world.unfold)
      return undefined;
    return [...this.world.values.finiteMembers(value)].map((member) => this.constant(member));
  }

  /** The sort in whose diagram a point lies. */
  setsOf(sort: Sort): Sort {
    return sort.kind === 'Nested' ? sort : this.world.values.sorts.set(sort);
  }

  private indicator(guard: Formula): Linear {
    const pieces: Piece[] = [
      { guard, sum: ONE },
      { guard: this.formulas.not(guard), sum: ZERO },
    ];
    return this.prefix.choice(pieces.filter((piece) => piece.guard !== this.formulas.false));
  }

  private makeConstant(value: Value, term: Term | undefined): Item {
    const common = { sort: value.sort, value, term };
    if (value.kind === 'bool') return { ...common, kind: 'truth', formula: this.formulas.constant(value.value) };
    if (value.kind === 'set') return { ...common, kind: 'set', set: this.base(value.sort, value, term, false) };
    if (value.kind !== 'number') return { ...common, kind: 'opaque' };
    const number = value.value;
    if (!term || term.op === 'number') return { ...common, kind: 'number', sum: new Linear(number) };
    const isInteger = term.sort.kind === 'Int';
    if (isInteger || !this.findings.isMixed) {
      return { ...common, kind: 'number', sum: this.parameter({ term, part: 'whole' }, isInteger, number) };
    }
    const floor = this.parameter({ term, part: 'floor' }, true, Q.floor(number));
    const fraction = this.parameter({ term, part: 'fraction' }, false, Q.sub(number, Q.floor(number)));
    return { ...common, kind: 'number', sum: floor.plus(fraction) };
  }

  private parameter(parameter: Parameter, isInteger: boolean, value: Q.Rational): Linear {
    const variable = this.prefix.parameter(isInteger, value);
    this.parameters.set(variable, parameter);
    return Linear.of(variable);
  }

  /** It joins the Venn diagram only when a size depends on it. */
  private base(sort: Sort, value: SetValue, term: Term | undefined, isElement: boolean): BaseSet {
    const { findings } = this;
    const known = isElement && term ? findings.singletons : findings.sets;
    const key = term ?? value;
    if (known.get(key)?.sort !== sort)
      known.set(key, { op: 'base', id: findings.count++, sort, value, term, isElement });
    return known.get(key)!;
  }

  private declareNumber(sort: Sort): Linear {
    const { formulas, prefix } = this;
    if (sort.kind === 'Int' || !this.findings.isMixed) return prefix.variable(sort.kind === 'Int');
    const [floor, fraction] = [prefix.variable(), prefix.variable(false)];
    prefix.require(formulas.and([formulas.compare(ZERO, '<=', fraction), formulas.compare(fraction, '<', ONE)]));
    return floor.plus(fraction);
  }

  private declareSet(sort: Sort, mayBeInfinite: boolean): BaseSet {
    const set: BaseSet = { op: 'base', id: this.findings.count++, sort };
    const splits = splitBy(this.formulas, this.prefix, this.partitionOf(sort), set, mayBeInfinite);
    this.splits.set(set, splits);
    this.partitions = new Map(this.partitions).set(
      sort,
      splits.flatMap(({ part, rest }) => [part, rest]),
    );
    return set;
  }

  private noteMixture(sum: Linear, hasInteger: boolean): void {
    const { findings } = this;
    if (findings.isMixed || sum.hasOnlyIntegers) return;
    if (hasInteger || sum.summands.some(([x]) => x.isInteger && !this.parameters.has(x))) {
      findings.isMixed = true;
      findings.revision++;
    }
  }

  private between(from: Linear, sum: Linear, to: Linear): Formula {
    return this.formulas.and([this.compare(from, '<=', sum), this.compare(sum, '<=', to)]);
  }

  private codeOf(item: Item): Linear {
    if (item.kind === 'code') return item.sum;
    if (!item.value) return cannotDecide('the parts of a variable');
    const codes = this.codes.get(item.sort) ?? new Map<Value, number>();
    this.codes.set(item.sort, codes);
    if (!codes.has(item.value)) codes.set(item.value, codes.size);
    return new Linear(codes.get(item.value)!);
  }

  private baseContains(sort: Sort, set: BaseSet, item: Item): Formula {
    const { formulas, world } = this;
    const isPoint = item.kind === 'point' && sort === this.setsOf(item.sort);
    if (set.value && item.value) return formulas.constant(has(world, set.value, item.value));
    if (set.value && world.unfold && !isPoint) return this.lists(set.value, item);
    let one: BaseSet;
    if (item.value) one = this.base(sort, world.values.set(sort, [item.value]), item.term, true);
    else if (isPoint) one = item.set;
    else return this.makePoint(item);
    return formulas.compare(ZERO, '<', countOf(this.regionsOf(sort, { op: 'inter', parts: [one, set] })));
  }

  /** The formula stands in for one that the next translation will find. */
  private makePoint({ kind, term }: Item): Formula {
    if (term?.op !== 'bound' || kind === 'point') return cannotDecide('such a member of a set variable');
    this.findings.points.add(term);
    this.findings.revision++;
    return this.formulas.false;
  }

  private lists(set: SetValue, item: Item): Formula {
    const { formulas, world } = this;
    const isInteger = item.sort.kind === 'Int';
    if (set.blocks.length > 0 || (isInteger ? set.members.length + set.runs.length : finiteSize(set)) > MAX_MEMBERS) {
      cannotDecide(`a set of over ${MAX_MEMBERS} members`);
    }
    if (!isInteger)
      return formulas.or([...world.values.finiteMembers(set)].map((x) => this.equal(item, this.constant(x))));
    const end = (index: bigint): Linear => new Linear(Q.integer(index));
    const { runs } = world.values.byIndex(set.members, set.runs);
    return formulas.or(
      runs.map(({ count, from }) => this.between(end(from), this.sumOf(item), end(from + count - 1n))),
    );
  }

  private regionsOf(sort: Sort, set: SetExpression): Region[] {
    const regions = this.partitionOf(sort);
    const bases = this.findings.bases.get(sort)!;
    for (const leaf of leavesOf(set)) {
      if (leaf.op !== 'base' || !leaf.value || bases.has(leaf)) continue;
      bases.add(leaf);
      this.findings.revision++;
    }
    return regionsIn(regions, set);
  }

  private partitionOf(sort: Sort): readonly Region[] {
    const { findings, world } = this;
    const known = this.partitions.get(sort) ?? this.diagrams.get(sort);
    if (known) return known;
    if (!findings.bases.has(sort)) {
      const other = world.otherSets?.get(sort);
      findings.bases.set(sort, new Set(other && [this.base(sort, other.value, other.term, false)]));
    }
    const regions = vennDiagram(world, sort, [...findings.bases.get(sort)!], world.sizeOf(elementSort(sort)));
    const symbolic = (region: Region): Region => {
      if (world.unfold || !region.members || [...region.inside].some(({ isElement }) => isElement)) return region;
      return { ...region, count: this.parameter(region, true, region.count!.constant) };
    };
    this.diagrams.set(sort, regions.map(symbolic));
    return this.diagrams.get(sort)!;
  }
}
