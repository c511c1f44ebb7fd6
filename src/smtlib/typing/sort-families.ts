import type { DatatypeSort, Sort, SortStore } from '../../term/sort.js';
import { LIMITS } from '../syntax/limits.js';
import type { Position } from '../syntax/position.js';
import { Refusal } from '../syntax/script-error.js';
import { declareRoundingMode } from './rounding-mode.js';

/** A declared sort or datatype with all its instances. */
export interface Family {
  readonly name: string;
  /** Placeholders: uninterpreted sorts that no term has. */
  readonly parameters: readonly Sort[];
  /** The instance at the placeholders. The others copy its constructors. */
  readonly generic: Sort;
  /** Keyed by an interned sort made of the arguments, so that an instance is freed with them. */
  readonly instances: WeakMap<Sort, Sort>;
}

interface Instance {
  readonly family: Family;
  readonly sort: DatatypeSort;
}

/** The sorts that a sort is written with. */
export function argumentsOf(sort: Sort): readonly Sort[] {
  if (sort.kind === 'Set') return [sort.element];
  if (sort.kind === 'Array') return [sort.index, sort.element];
  return sort.kind === 'Datatype' || sort.kind === 'Uninterpreted' ? sort.parameters : [];
}

/** Parametric sorts: makes each instance once, and infers arguments. */
export class SortFamilies {
  private readonly families = new WeakMap<Sort, Family>();
  /** The datatype instances of the current batch, which get their constructors when it ends. */
  private unfinished: Instance[] | undefined;
  private steps = 0;
  private roundingModes: DatatypeSort | undefined;

  constructor(private readonly sorts: SortStore) {}

  get roundingMode(): DatatypeSort {
    return (this.roundingModes ??= declareRoundingMode(this.sorts));
  }

  isRoundingMode(sort: Sort): boolean {
    return sort === this.roundingModes;
  }

  declare(kind: 'uninterpreted' | 'datatype', name: string, parameters: readonly Sort[]): Family {
    const generic = this.sorts[kind](name, parameters);
    const family: Family = { name, parameters, generic, instances: new WeakMap() };
    if (parameters.length > 0) family.instances.set(this.key(parameters), generic);
    this.families.set(generic, family);
    return family;
  }

  familyOf(sort: Sort): Family | undefined {
    return this.families.get(sort);
  }

  /** `body` with `values` for `parameters`. */
  substitute(at: Position, body: Sort, parameters: readonly Sort[], values: readonly Sort[]): Sort {
    return parameters.length === 0 ? body : this.batch(at, () => this.replace(at, body, parameters, values));
  }

  /** Runs `action`, and only then completes the instances that it made: it may still be declaring their families. */
  batch<T>(at: Position, action: () => T): T {
    if (this.unfinished) return action();
    const unfinished: Instance[] = (this.unfinished = []);
    this.steps = 0;
    try {
      const result = action();
      for (const { family, sort } of unfinished) this.copyConstructors(at, family, sort);
      return result;
    } catch (error) {
      for (const { family, sort } of unfinished) family.instances.delete(this.key(sort.parameters));
      throw error;
    } finally {
      this.unfinished = undefined;
    }
  }

  /** Values for the family's parameters that make `patterns` look like `found`. The caller checks that they do. */
  infer(family: Pick<Family, 'parameters'>, patterns: readonly Sort[], found: readonly Sort[]): Sort[] | undefined {
    const values = new Map<Sort, Sort>();
    const pairs = patterns.map((pattern, i) => [pattern, found[i]]);
    for (const [pattern, sort] of pairs) {
      // The deepest occurrence wins, since an argument such as 1 can still be converted and a list of reals cannot.
      const expanded = values.has(pattern);
      if (sort.kind !== 'Int' || values.get(pattern)?.kind !== 'Real') values.set(pattern, sort);
      if (expanded || pattern.kind !== sort.kind) continue;
      const parts = argumentsOf(sort);
      argumentsOf(pattern).forEach((part, i) => i < parts.length && pairs.push([part, parts[i]]));
    }
    const inferred = family.parameters.flatMap((parameter) => values.get(parameter) ?? []);
    return inferred.length === family.parameters.length ? inferred : undefined;
  }

  private copyConstructors(at: Position, { generic, parameters }: Family, sort: DatatypeSort): void {
    if (generic.kind !== 'Datatype') return;
    for (const { name, fields } of generic.constructors) {
      const parts = fields.map((field) => ({
        name: field.name,
        sort: this.replace(at, field.sort, parameters, sort.parameters),
      }));
      this.sorts.addConstructor(sort, name, parts);
    }
  }

  private replace(at: Position, body: Sort, parameters: readonly Sort[], values: readonly Sort[]): Sort {
    const images = new Map(parameters.map((parameter, i) => [parameter, values[i]]));
    // A sort is newer than its parts, so one older than every placeholder holds none.
    const done = (sort: Sort): boolean => sort.id < parameters[0].id || images.has(sort);
    const image = (sort: Sort): Sort => images.get(sort) ?? sort;
    const stack = [body];
    while (stack.length > 0) {
      const height = stack.length;
      const sort = stack[height - 1];
      if (!done(sort)) {
        for (const part of argumentsOf(sort)) if (!done(part)) stack.push(part);
        if (stack.length > height) continue;
        this.spend(at);
        images.set(sort, this.rebuild(sort, argumentsOf(sort).map(image)));
      }
      stack.pop();
    }
    return image(body);
  }

  private spend(at: Position): void {
    if (++this.steps <= LIMITS.sortExpansion) return;
    const problem = `this sort expands past the limit of ${LIMITS.sortExpansion} parts`;
    throw new Refusal(at, problem, 'simplify it, and let a datatype pass its parameters to itself unchanged');
  }

  private rebuild(sort: Sort, parts: readonly Sort[]): Sort {
    if (parts.length === 0) return sort;
    if (sort.kind === 'Set') return this.sorts.set(parts[0]);
    if (sort.kind === 'Array') return this.sorts.array(parts[0], parts[1]);
    const family = this.families.get(sort);
    return family ? this.instance(family, parts) : this.sorts.tuple(parts);
  }

  private instance(family: Family, values: readonly Sort[]): Sort {
    const key = this.key(values);
    const known = family.instances.get(key);
    if (known) return known;
    const sort = this.sorts[family.generic.kind === 'Datatype' ? 'datatype' : 'uninterpreted'](family.name, values);
    if (sort.kind === 'Datatype') this.unfinished?.push({ family, sort });
    family.instances.set(key, sort);
    this.families.set(sort, family);
    return sort;
  }

  private key(values: readonly Sort[]): Sort {
    return this.sorts.function(values, this.sorts.bool);
  }
}
