import { appendAt } from '../../term/grouping.js';
import { OPERATORS } from '../../term/operators.js';
import { isLiteralValue, type Term } from '../../term/term.js';
import { Classes, type Node } from '../classes.js';
import type { Gate } from '../gates.js';
import type { Kernel, Rule } from '../kernel.js';
import { negate, type Clause } from '../terms.js';

interface Application {
  readonly node: Node;
  readonly args: readonly Node[];
}

/** Draws the consequences of some literals, with no case split. It looks into only the terms that are opened. */
class Closure {
  private readonly classes: Classes;
  private readonly opened = new Map<Node, Application>();
  /** By a hash of the classes that their arguments had. */
  private readonly signatures = new Map<number, Application[]>();

  constructor(private readonly kernel: Kernel) {
    this.classes = new Classes(kernel);
  }

  /** One of the literals is true. A `distinct` may be long, so only `unfold` opens it. */
  assume(clause: Clause): void {
    const { classes } = this;
    const literals = clause.map((literal) => classes.ofLiteral(literal));
    for (const { term } of literals) if (term.op !== 'distinct') this.open(term);
    if (literals.length === 1) classes.affirm(literals[0]);
    else this.disjunction(classes.true, [...new Set(literals)]);
  }

  /** Opens a term, and adds its gate if it has one. */
  unfold(term: Term): void {
    const atom = this.classes.of(term).term;
    this.open(atom);
    const gate = atom.sort.kind === 'Bool' ? this.kernel.gates.of(atom) : undefined;
    if (gate) this.addGate(gate);
  }

  isContradictory(): boolean {
    const { classes } = this;
    classes.close();
    do if (!classes.isContradictory) this.separate();
    while (classes.close());
    return classes.isContradictory;
  }

  private open(term: Term): void {
    const { classes } = this;
    // The arguments of a binder or a witness are text, and no values.
    if (term.args.length === 0 || OPERATORS[term.op].isOpaque) return;
    const node = classes.of(term);
    if (this.opened.has(node)) return;
    const application = { node, args: term.args.map((part) => classes.of(part)) };
    this.opened.set(node, application);
    classes.watch(term.op === '=' ? [node, ...application.args] : application.args, () => {
      this.findCongruent(application);
      this.interpret(application);
    });
  }

  private findCongruent(application: Application): void {
    const { node, args } = application;
    const { op, payload, sort } = node.term;
    const roots = args.map(({ root }) => root);
    this.kernel.terms.budget.spend(roots.length >> 2);
    if (op === '=' && roots[0].key > roots[1].key) roots.reverse();
    const hash = roots.reduce((sum, { key }) => (Math.imul(sum, 0x9e3779b1) + key) & 0x3fffffff, op.length);
    const matches = (others: readonly Node[]): boolean =>
      others.length === roots.length && others.every(({ root }, i) => root === roots[i]);
    const twin = this.signatures.get(hash)?.find(({ args: others, node: { term } }) => {
      if (term.op !== op || term.payload !== payload || term.sort !== sort) return false;
      return matches(others) || (op === '=' && matches([others[1], others[0]]));
    });
    if (twin) this.classes.merge(node, twin.node);
    if (twin !== application) appendAt(this.signatures, hash, application);
  }

  private interpret({ node, args: [a, b, c] }: Application): void {
    const { classes } = this;
    const { term } = node;
    const made = a.root.value?.term;
    if (term.op === '=') {
      if (classes.truth(node) > 0) classes.merge(a, b);
      else if (classes.truth(node) < 0 && b.opposite) classes.merge(a, b.opposite);
      if (a.root === b.root) classes.affirm(node);
      else if (classes.clash(a, b)) classes.affirm(node.opposite!);
    } else if (term.op === 'ite') {
      if (classes.truth(a) !== 0 || b.root === c.root) classes.merge(node, classes.truth(a) < 0 ? c : b);
    } else if (term.op === 'dt.is' && made) {
      classes.affirm(made.payload === term.payload ? node : node.opposite!);
    } else if (term.op === 'dt.field' && made?.payload === term.payload.owner) {
      classes.merge(node, classes.of(made.args[term.payload.index]));
    }
  }

  private addGate({ inputs, kind, output }: Gate): void {
    const { classes } = this;
    const [whole, ...parts] = [output, ...inputs].map((literal) => classes.ofLiteral(literal));
    if (kind === 'or') return parts.length === 1 ? classes.merge(whole, parts[0]) : this.disjunction(whole, parts);
    const [condition, yes, no] = parts;
    classes.watch([whole, ...parts], () => {
      if (classes.truth(condition) !== 0 || yes.root === no.root)
        classes.merge(whole, classes.truth(condition) < 0 ? no : yes);
      if (classes.clash(whole, yes)) classes.affirm(condition.opposite!);
      if (classes.clash(whole, no)) classes.affirm(condition);
    });
  }

  /** Unit propagation through the clauses that say that `whole` is the disjunction of the parts. */
  private disjunction(whole: Node, parts: readonly Node[]): void {
    const { classes } = this;
    classes.watch([whole, ...parts], () => {
      this.kernel.terms.budget.spend(parts.length >> 2);
      const open = parts.filter((part) => classes.truth(part) >= 0);
      if (open.length === 0) classes.affirm(whole.opposite!);
      else if (open.length === 1) classes.merge(whole, open[0]);
      else if (open.some((part) => classes.truth(part) > 0)) classes.affirm(whole);
      else if (classes.truth(whole) < 0) for (const part of open) classes.affirm(part.opposite!);
    });
  }

  /** The arguments of a true `distinct` are in different classes, and so are literal values. */
  private separate(): void {
    const { classes, kernel } = this;
    const nodes = [...classes.nodes.values()];
    const comparisons = [...this.opened.values()].filter(
      ({ node: { term } }) => term.op === '=' || term.op === 'distinct',
    );
    const keepApart = (members: readonly Node[]): void => {
      kernel.terms.budget.spend(nodes.length + comparisons.length);
      const roots = new Set(members.map(({ root }) => root));
      classes.isContradictory ||= roots.size < members.length;
      for (const { args, node } of comparisons) {
        const areApart =
          args.every(({ root }) => roots.has(root)) && new Set(args.map(({ root }) => root)).size === args.length;
        if (areApart) classes.affirm(node.term.op === '=' ? node.opposite! : node);
      }
    };
    keepApart(nodes.filter(({ term }) => isLiteralValue(term)));
    for (const node of nodes) {
      if (node.term.op !== 'distinct' || node !== classes.of(node.term) || classes.truth(node) <= 0) continue;
      const keys = kernel.operandKeys(node.term);
      classes.isContradictory ||= keys.size < node.term.args.length;
      keepApart(nodes.filter(({ key }) => keys.has(key)));
    }
  }
}

/** The premises and the negated clause are contradictory by congruence closure, with the terms unfolded. */
export const congruence: Rule = (kernel, { clause, premises, terms }) => {
  const closure = new Closure(kernel);
  for (const literal of clause) closure.assume([negate(literal)]);
  for (const premise of premises) closure.assume(premise);
  for (const term of terms) closure.unfold(term);
  return closure.isContradictory();
};
