// Laws of arithmetic that hold in every model, such as those that Why3 states in front of each goal.
import type { Budget } from '../budget.js';
import * as Q from '../rational.js';
import type { Rational } from '../rational.js';
import { isNumeric } from '../sort.js';
import type { Term } from '../term.js';
import { postOrder } from '../traverse.js';

const MOST_CONDITIONS = 8;
const MOST_MONOMIALS = 64;
const HIGHEST_POWER = 64;
const MOST_BITS = 1024;

interface Monomial {
  readonly coefficient: Rational;
  /** By the id of a term. Only a term that is not zero has a negative power. */
  readonly powers: ReadonlyMap<number, number>;
}

/** No two have the same powers, and no coefficient is zero. */
export type Polynomial = readonly Monomial[];

export function collect(monomials: readonly Monomial[]): Polynomial {
  const byPowers = new Map<string, Monomial>();
  for (const { coefficient, powers } of monomials) {
    const key = keyOf(powers);
    byPowers.set(key, { powers, coefficient: Q.add(coefficient, byPowers.get(key)?.coefficient ?? 0) });
  }
  return [...byPowers.values()].filter(({ coefficient }) => coefficient !== 0);
}

export const keyOf = (powers: Monomial['powers']): string =>
  [...powers]
    .filter(([, power]) => power !== 0)
    .sort(([a], [b]) => a - b)
    .join(' ');

export const constant = (coefficient: Rational): Polynomial => collect([{ coefficient, powers: new Map() }]);

export function times(p: Polynomial, q: Polynomial): Polynomial {
  const product = (a: Monomial, b: Monomial): Monomial => {
    const powers = new Map(a.powers);
    for (const [id, power] of b.powers) powers.set(id, power + (powers.get(id) ?? 0));
    return { coefficient: Q.mul(a.coefficient, b.coefficient), powers };
  };
  return collect(p.flatMap((a) => q.map((b) => product(a, b))));
}

export const isSmall = (p: Polynomial): boolean =>
  p.length <= MOST_MONOMIALS &&
  p.every(
    ({ coefficient, powers }) =>
      Q.fitsBits(coefficient, MOST_BITS) && [...powers.values()].every((power) => Math.abs(power) <= HIGHEST_POWER),
  );

/** Multiplies terms out. Any that is not a small polynomial counts as a variable. */
class Expansion {
  private readonly known = new Map<Term, Polynomial>();

  constructor(
    private readonly nonZero: ReadonlySet<number>,
    private readonly budget: Budget,
  ) {}

  /** b - a */
  difference(a: Term, b: Term): Polynomial {
    return collect([...this.of(b), ...times(constant(-1), this.of(a))]);
  }

  private of(root: Term): Polynomial {
    const operands = ({ args, op }: Term): readonly Term[] => (['+', '*', '/', 'to_real'].includes(op) ? args : []);
    const visit = (term: Term): void => {
      this.budget.spend(MOST_MONOMIALS * term.args.length);
      const expanded = this.combine(
        term,
        operands(term).map((part) => this.known.get(part)!),
      );
      this.known.set(
        term,
        expanded && isSmall(expanded) ? expanded : [{ coefficient: 1, powers: new Map([[term.id, 1]]) }],
      );
    };
    postOrder(root, (term) => this.known.has(term), visit, operands);
    return this.known.get(root)!;
  }

  private combine(term: Term, parts: readonly Polynomial[]): Polynomial | undefined {
    switch (term.op) {
      case 'number':
        return constant(term.payload);
      case '+':
      case 'to_real':
        return collect(parts.flat());
      case '*':
        return parts.reduce<Polynomial | undefined>((p, q) => (p && isSmall(p) ? times(p, q) : undefined), constant(1));
      case '/': {
        const inverse = this.inverse(parts[1]);
        return inverse && times(parts[0], inverse);
      }
      default:
        return undefined;
    }
  }

  private inverse(p: Polynomial): Polynomial | undefined {
    if (p.length !== 1 || ![...p[0].powers.keys()].every((id) => this.nonZero.has(id))) return undefined;
    const powers = new Map([...p[0].powers].map(([id, power]) => [id, -power]));
    return [{ coefficient: Q.div(1, p[0].coefficient), powers }];
  }
}

/** Whether p = -k q for some k > 0, and neither is zero. */
function isOpposite(p: Polynomial, q: Polynomial): boolean {
  const first = p.at(0);
  const partner = first && q.find(({ powers }) => keyOf(powers) === keyOf(first.powers));
  if (!first || !partner) return false;
  const k = Q.neg(Q.div(first.coefficient, partner.coefficient));
  return Q.sign(k) > 0 && collect([...p, ...times(constant(k), q)]).length === 0;
}

export interface Condition {
  readonly atom: Term;
  readonly holds: boolean;
}

const isZero = (term: Term): boolean => term.op === 'number' && term.payload === 0;

/**
 * Whether no values meet all the conditions, since two sides that must differ are one polynomial, or since the product
 * of two that are not negative must be negative. `false` only means that neither is seen.
 */
export function contradictByAlgebra(all: readonly Condition[], budget: Budget): boolean {
  const conditions = all
    .filter(({ atom: { args, op } }) => op === '<' || op === '<=' || (op === '=' && isNumeric(args[0].sort)))
    .slice(0, MOST_CONDITIONS);
  const unequal = conditions.flatMap(({ atom, holds }) => (atom.op === '=' && !holds ? [atom.args] : []));
  const nonZero = unequal.flatMap(([a, b]) => (isZero(b) ? a.id : isZero(a) ? b.id : []));
  const expansion = new Expansion(new Set(nonZero), budget);
  if (unequal.some(([a, b]) => expansion.difference(a, b).length === 0)) return true;

  const signs = conditions.flatMap(({ atom: { args, op }, holds }) => {
    if (op === '=') return [];
    const value = holds ? expansion.difference(args[0], args[1]) : expansion.difference(args[1], args[0]);
    return { value, isPositive: (op === '<') === holds };
  });
  return signs.some((a, i) =>
    signs.slice(i).some((b) => {
      budget.spend(a.value.length * b.value.length);
      const product = times(a.value, b.value);
      return signs.some((c) => (c.isPositive || (a.isPositive && b.isPositive)) && isOpposite(c.value, product));
    }),
  );
}
