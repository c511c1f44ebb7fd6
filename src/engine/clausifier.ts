import type { Core } from '../sat/core.js';
import { negate, positive, variableOf, type Literal } from '../sat/literal.js';
import type { Budget } from '../term/budget.js';
import { OPERATORS } from '../term/operators.js';
import { isConnective, type Term } from '../term/term.js';
import { leavesOf, postOrder } from '../term/traverse.js';
import type { Congruence } from './congruence.js';
import type { Clause } from './inference.js';
import type { Node } from './node.js';
import type { Recorder } from './recorder.js';
import { TermMap } from './term-map.js';
import type { Trail } from './trail.js';

const NONE: readonly never[] = [];

export const visibleArguments = (term: Term): readonly Term[] => (OPERATORS[term.op].isOpaque ? NONE : term.args);

/** Whether a term is part of the Boolean skeleton, which the SAT core decides alone. */
export function isSkeleton(term: Term): boolean {
  const { args, op, sort } = term;
  return (
    isConnective(term) ||
    op === 'true' ||
    op === 'false' ||
    (op === 'apply' && args.length === 0 && sort.kind === 'Bool')
  );
}

/**
 * An assertion as a clause. An inner disjunction of at most `longest` cases is written out, even if other formulas share
 * it: a variable for it would have to be assigned whenever one of them is.
 */
export function clauseOf(formula: Term, longest: number): Clause {
  const isNegated = formula.op === 'not';
  const top = isNegated ? formula.args[0] : formula;
  const op = isNegated ? 'and' : 'or';
  const isInner = (part: Term): boolean => part.op === op;
  const casesOf = (part: Term): Term[] =>
    (isInner(part) && part.args.length <= longest && leavesOf(part, isInner, longest)) || [part];
  const parts = isInner(top) ? top.args.flatMap(casesOf) : [top];
  return isNegated ? { premises: parts, conclusions: NONE } : { premises: NONE, conclusions: parts };
}

/** Gives each formula a literal, by Tseitin's encoding, and each atom and term a node. */
export class Clausifier {
  readonly literals: TermMap<Literal>;
  readonly nodes: TermMap<Node>;
  /** By variable. Each new variable overwrites what a popped one left. */
  readonly atoms: (Node | undefined)[] = [];
  budget: Budget | undefined;

  constructor(
    private readonly core: Core,
    private readonly congruence: Congruence,
    scope: Trail,
    private readonly register: (node: Node) => void,
    private readonly recorder: Recorder | undefined,
  ) {
    this.literals = new TermMap(scope);
    this.nodes = new TermMap(scope);
    for (const node of [congruence.true, congruence.false]) {
      this.literals.set(node.term, node.literal!);
      this.nodes.set(node.term, node);
    }
    this.atoms[variableOf(congruence.true.literal!)] = congruence.true;
    recorder?.name(congruence.true.literal!, congruence.true.term);
  }

  literal(formula: Term): Literal {
    if (!this.literals.has(formula)) postOrder(formula, this.done, this.visit, visibleArguments);
    return this.literals.get(formula)!;
  }

  private readonly done = (term: Term): boolean => this.literals.has(term) || this.nodes.has(term);

  private readonly visit = (term: Term): void => {
    this.budget?.spend(4);
    if (isSkeleton(term)) {
      const literal = this.literals.set(term, this.encode(term));
      if (term.op !== 'not') this.recorder?.name(literal, term);
    } else {
      const args = visibleArguments(term).map(this.argumentNode);
      this.addNode(term, args, term.sort.kind === 'Bool' ? this.literals.set(term, this.newLiteral()) : undefined);
    }
  };

  /** A part of the skeleton that is the argument of a function gets a variable of its own, which the theories see. */
  private readonly argumentNode = (term: Term): Node => {
    const known = this.nodes.get(term);
    if (known) return known;
    const literal = this.literals.get(term)!;
    const proxy = this.newLiteral();
    this.core.addClause([negate(proxy), literal]);
    this.core.addClause([proxy, negate(literal)]);
    return this.addNode(term, NONE, proxy);
  };

  private addNode(term: Term, args: readonly Node[], literal: Literal | undefined): Node {
    const node = this.nodes.set(term, this.congruence.add(term, args, literal));
    if (literal !== undefined) {
      this.atoms[variableOf(literal)] = node;
      this.recorder?.name(literal, term);
    }
    this.register(node);
    return node;
  }

  private newLiteral(): Literal {
    const variable = this.core.newVariable(false);
    this.atoms[variable] = undefined;
    return positive(variable);
  }

  private encode(term: Term): Literal {
    const inputs = term.args.map((argument) => this.literals.get(argument)!);
    switch (term.op) {
      case 'not':
        return negate(inputs[0]);
      case 'or':
        return this.disjunction(inputs);
      case 'and':
        return negate(this.disjunction(inputs.map(negate)));
      case 'ite':
        return this.choice(inputs[0], inputs[1], inputs[2]);
      case '=':
        return this.choice(inputs[0], inputs[1], negate(inputs[1]));
      default:
        return this.newLiteral();
    }
  }

  private disjunction(inputs: Literal[]): Literal {
    const output = this.newLiteral();
    for (const input of inputs) this.core.addClause([negate(input), output]);
    inputs.push(negate(output));
    this.core.addClause(inputs);
    return output;
  }

  private choice(condition: Literal, yes: Literal, no: Literal): Literal {
    const output = this.newLiteral();
    this.core.addClause([negate(condition), negate(yes), output]);
    this.core.addClause([negate(condition), yes, negate(output)]);
    this.core.addClause([condition, negate(no), output]);
    this.core.addClause([condition, no, negate(output)]);
    return output;
  }
}
