import type { Budget } from '../budget.js';
import { numerator } from '../rational.js';
import type { Constructor, Sort } from '../sort.js';
import type { Term } from '../term.js';
import { postOrder } from '../traverse.js';
import type { Condition } from './calls.js';
import { all, atMost, below, constant, different, equal, isRefuted, scaled, some, total } from './constraints.js';
import { unknownNamed, valueOf, type Constraint, type Sum } from './constraints.js';

const [ZERO, ONE] = [constant(0), constant(1)];

/** What a formula being true says, and what its being false says. */
type Meaning = readonly [ifTrue: Constraint, ifFalse: Constraint];

export const isMeasured = ({ kind }: Sort): boolean =>
  kind === 'Int' || kind === 'Set' || kind === 'Datatype' || kind === 'String' || kind === 'BitVec';

/**
 * Reads terms as integers: a number or a bit-vector as itself, a finite set or a string as its size, and a datatype
 * value as the number of its constructors, not counting those inside sets and arrays. What it cannot read is an unknown.
 */
export class Measures {
  private readonly sums = new Map<Term, Sum>();
  private readonly meanings = new Map<Term, Meaning>();
  /** True of the unknowns in every interpretation. */
  private readonly facts: Constraint[] = [];

  constructor(private readonly budget: Budget) {}

  /** Each of its unknowns is named by the id of a term. */
  of(term: Term): Sum {
    this.read(term);
    return this.sums.get(term)!;
  }

  /** Whether the conditions rule out the constraint. */
  exclude(conditions: readonly Condition[], constraint: Constraint): boolean {
    for (const [formula] of conditions) this.read(formula);
    const given = conditions.map(([formula, truth]) => this.meanings.get(formula)![truth ? 0 : 1]);
    return isRefuted(all(constraint, all(...given), all(...this.facts)), this.budget);
  }

  private read(root: Term): void {
    const { meanings, sums } = this;
    const visit = (term: Term): void => {
      this.budget.spend(16);
      const name = unknownNamed(`${term.id}`);
      if (term.sort.kind === 'Bool') meanings.set(term, this.meaning(term) ?? [below(ZERO, name), atMost(name, ZERO)]);
      sums.set(term, isMeasured(term.sort) ? (this.exact(term) ?? this.bounded(term, name)) : name);
    };
    postOrder(root, (term) => sums.has(term), visit);
  }

  private exact({ args, op, payload, sort }: Term): Sum | undefined {
    const parts = args.map((part) => this.sums.get(part)!);
    switch (op) {
      case 'number':
        return constant(numerator(payload));
      case 'bits':
        return constant(payload);
      case 'string':
        return payload === '' ? ZERO : undefined;
      case 'set.empty':
        return ZERO;
      case 'set.singleton':
        return ONE;
      case 'set.card':
        return args[0].sort.kind === 'Set' ? parts[0] : undefined;
      case 'str.len':
      case 'bv2nat':
        return parts[0];
      case '+':
      case 'str.++':
        return total(parts);
      case '*': {
        const others = parts.filter((part) => valueOf(part) === undefined);
        const factor = parts.reduce((product, part) => product * (valueOf(part) ?? 1n), 1n);
        return others.length > 1 || sort.kind !== 'Int' ? undefined : total([scaled(factor, others[0] ?? ONE)]);
      }
      case 'dt.make':
        return total([ONE, ...parts.filter((_, i) => args[i].sort.kind === 'Datatype')]);
      default:
        return undefined;
    }
  }

  private bounded(term: Term, self: Sum): Sum {
    const { sort } = term;
    if (sort.kind !== 'Int') this.facts.push(atMost(ZERO, self));
    if (sort.kind === 'BitVec') this.facts.push(below(self, constant(1n << BigInt(sort.width))));
    if (sort.kind === 'Datatype') {
      this.facts.push(atMost(ZERO, tagOf(term)), below(tagOf(term), constant(sort.constructors.length)));
    }
    const law = this.law(term, self);
    if (law) this.facts.push(law);
    return self;
  }

  private law(term: Term, self: Sum): Constraint | undefined {
    const { args, sort } = term;
    const [a, b, c] = args.map((part) => this.sums.get(part)!);
    const negative = (sum: Sum): Sum => scaled(-1n, sum);
    switch (term.op) {
      case 'ite': {
        const [ifTrue, ifFalse] = this.meanings.get(args[0])!;
        return some(all(ifTrue, equal(self, b)), all(ifFalse, equal(self, c)));
      }
      case 'abs':
        return all(atMost(ZERO, self), some(equal(self, a), equal(self, negative(a))));
      case 'div': {
        const divisor = valueOf(b);
        // By an unknown divisor of at least 2, a natural number is at least halved.
        if (!divisor) return some(atMost(b, ONE), below(a, ZERO), all(atMost(ZERO, self), atMost(scaled(2n, self), a)));
        const remainder = total([a, scaled(-divisor, self)]);
        return all(atMost(ZERO, remainder), below(remainder, constant(divisor < 0n ? -divisor : divisor)));
      }
      case 'mod':
        return some(equal(b, ZERO), all(atMost(ZERO, self), some(below(self, b), below(self, negative(b)))));
      case 'set.inter':
        return all(atMost(self, a), atMost(self, b));
      case 'set.filter':
      case 'set.map':
        return atMost(self, b);
      case 'set.minus': {
        if (args[1].op !== 'set.singleton') return atMost(self, a);
        const [, isAbsent] = this.membership(args[1].args[0], args[0]);
        return all(atMost(self, a), some(isAbsent, below(self, a)));
      }
      case 'dt.field':
        if (sort.kind !== 'Datatype') return undefined;
        return some(isMadeBy(args[0], term.payload.owner)[1], below(self, a));
      case 'str.substr':
        return all(atMost(self, a), some(equal(self, ZERO), all(atMost(self, c), atMost(total([self, b]), a))));
      case 'bvsub':
        return some(below(a, b), equal(total([self, b]), a));
      case 'bvadd':
        if (sort.kind !== 'BitVec' || args.length > 2) return undefined;
        return some(
          equal(self, total([a, b])),
          equal(total([self, constant(1n << BigInt(sort.width))]), total([a, b])),
        );
      case 'bvlshr':
        return some(equal(b, ZERO), atMost(scaled(2n, self), a));
      default:
        return undefined;
    }
  }

  private meaning(term: Term): Meaning | undefined {
    const { args } = term;
    const [a, b] = args.map((part) => this.sums.get(part)!);
    const parts = args.map((part) => this.meanings.get(part)!);
    const each = (side: 0 | 1): Constraint[] => parts.map((part) => part[side]);
    switch (term.op) {
      case 'true':
        return [all(), some()];
      case 'false':
        return [some(), all()];
      case 'not':
        return opposite(parts[0]);
      case 'and':
        return [all(...each(0)), some(...each(1))];
      case 'or':
        return [some(...each(0)), all(...each(1))];
      case '<':
      case 'bvult':
        return args[0].sort.kind === 'Real' ? undefined : [below(a, b), atMost(b, a)];
      case '<=':
      case 'bvule':
        return args[0].sort.kind === 'Real' ? undefined : [atMost(a, b), below(b, a)];
      case 'bvugt':
        return [below(b, a), atMost(a, b)];
      case 'bvuge':
        return [atMost(b, a), below(a, b)];
      case '=':
        return this.equation(args[0], args[1]);
      case 'distinct': {
        const equation = args.length === 2 ? this.equation(args[0], args[1]) : undefined;
        return equation && opposite(equation);
      }
      case 'dt.is':
        return isMadeBy(args[0], term.payload);
      case 'set.member':
        return args[1].sort.kind === 'Set' ? this.membership(args[0], args[1]) : undefined;
      default:
        return undefined;
    }
  }

  private equation(left: Term, right: Term): Meaning | undefined {
    const { kind } = left.sort;
    if (!isMeasured(left.sort)) return undefined;
    const [a, b] = [this.sums.get(left)!, this.sums.get(right)!];
    // Only one set, and one string, has the size 0.
    const isExact = kind === 'Int' || kind === 'BitVec' || valueOf(a) === 0n || valueOf(b) === 0n;
    if (isExact) return [equal(a, b), different(a, b)];
    const [made, other] = left.op === 'dt.make' ? [left, right] : [right, left];
    if (made.op !== 'dt.make') return [equal(a, b), all()];
    const [ifTrue, ifFalse] = isMadeBy(other, made.payload);
    return [all(ifTrue, equal(a, b)), made.args.length === 0 ? ifFalse : all()];
  }

  private membership(element: Term, set: Term): Meaning {
    const size = this.sums.get(set)!;
    if (element.op === 'set.choose' && element.args[0] === set) return [below(ZERO, size), atMost(size, ZERO)];
    const flag = unknownNamed(`${element.id} in ${set.id}`);
    return [all(below(ZERO, flag), below(ZERO, size)), atMost(flag, ZERO)];
  }
}

const opposite = ([ifTrue, ifFalse]: Meaning): Meaning => [ifFalse, ifTrue];

/** The position of the value's constructor among those of its sort. */
const tagOf = (term: Term): Sum =>
  term.op === 'dt.make' ? constant(term.payload.index) : unknownNamed(`tag of ${term.id}`);

const isMadeBy = (term: Term, { index }: Constructor): Meaning => [
  equal(tagOf(term), constant(index)),
  different(tagOf(term), constant(index)),
];
