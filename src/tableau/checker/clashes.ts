// A step is right if its premises and the denial of its conclusion cannot all hold, for the reason that it names.
import type { Rule } from '../proof.js';
import { claim, type Claim, type Formulas, type Node } from './formulas.js';

/** Undefined where the claims do not say. */
type Truth = boolean | undefined;

const not = (a: Truth): Truth => (a === undefined ? a : !a);
const all = (parts: Truth[]): Truth => (parts.includes(false) ? false : parts.includes(undefined) ? undefined : true);
const any = (parts: Truth[]): Truth => not(all(parts.map(not)));

/** `isGeneric` tells the witnesses that the rule `infinite` introduced on this branch. */
export function clash(
  rule: Rule,
  claims: readonly Claim[],
  formulas: Formulas,
  isGeneric: (node: Node) => boolean,
): boolean {
  const said = new Map(claims.map(({ node, holds }) => [node, holds]));
  const truth = (formula: Node | undefined): Truth => {
    const { node, holds } = formula ? claim(formula, true) : {};
    return node && (holds ? said.get(node) : not(said.get(node)));
  };
  const atom = (op: string, ...args: Node[]): Truth => truth(formulas.find(op, ...args));
  const memberships = (holds: boolean): (readonly Node[])[] =>
    claims.filter((own) => own.node.op === 'set.member' && own.holds === holds).map(({ node }) => node.args);

  /** The value that the rule gives a formula, from what the claims say of others. */
  function forced({ op, args }: Node): Truth {
    const [a, b, c] = args;
    const within = (operator: string): Truth[] | undefined =>
      op === 'set.member' && b.op === operator ? b.args.map((part) => atom('set.member', a, part)) : undefined;
    const unless = (refuted: boolean): Truth => (refuted ? false : undefined);
    switch (rule) {
      case 'constant':
        return op === 'true' || unless(op === 'false');
      case 'and':
      case 'or':
        return op === rule ? (op === 'and' ? all : any)(args.map(truth)) : undefined;
      case 'iff':
        return op === '=' && !a.isSet && truth(a) !== undefined ? (truth(a) ? truth(b) : not(truth(b))) : undefined;
      case 'ite': {
        const chosen = (ite: Node): Node | undefined =>
          ite.op === 'ite' && truth(ite.args[0]) !== undefined ? ite.args[truth(ite.args[0]) ? 1 : 2] : undefined;
        if (op === 'ite') return truth(a) === undefined ? undefined : truth(truth(a) ? b : c);
        return (op === '=' && (chosen(a) === b || chosen(b) === a)) || undefined;
      }
      case 'distinct':
        return op === rule
          ? all(args.flatMap((x, i) => args.slice(i + 1).map((y) => not(atom('=', x, y)))))
          : undefined;
      case 'empty':
        return unless(op === 'set.member' && b.op === 'set.empty');
      case 'singleton':
        return op === 'set.member' && b.op === 'set.singleton' ? a === b.args[0] || atom('=', a, b.args[0]) : undefined;
      case 'union':
        return any(within('set.union') ?? [undefined]);
      case 'intersection':
        return all(within('set.inter') ?? [undefined]);
      case 'difference': {
        const [left, right] = within('set.minus') ?? [];
        return all([left, not(right)]);
      }
      case 'subset':
        return unless(
          op === 'set.subset' && memberships(true).some(([x, s]) => s === a && atom('set.member', x, b) === false),
        );
      case 'reflexivity':
        return (op === '=' && a === b) || undefined;
      case 'substitution': {
        const alike = (x: Node, y: Node): boolean => x === y || (x === a && y === b) || (x === b && y === a);
        const differs = ([x, s]: readonly Node[]): boolean =>
          memberships(false).some(([y, t]) => alike(x, y) && alike(s, t));
        return unless(op === '=' && memberships(true).some(differs));
      }
      case 'extensionality':
        return (op === '=' && atom('set.subset', a, b) && atom('set.subset', b, a)) || undefined;
      case 'finite':
        return unless(op === 'set.member' && isGeneric(a) && atom('set.is_finite', b) === true);
      case 'finite-singleton':
        return (op === 'set.is_finite' && a.op === 'set.singleton') || undefined;
      default:
        return undefined;
    }
  }

  if (rule === 'contradiction') return claims.some(({ node, holds }) => said.get(node) !== holds);
  if (rule === 'cycle') {
    // If each set is in turn a member, following the memberships never ends.
    const elements = new Set(memberships(true).map(([element]) => element));
    return elements.size > 0 && memberships(true).every(([, set]) => elements.has(set));
  }
  return claims.some(({ node, holds }) => forced(node) === !holds);
}
