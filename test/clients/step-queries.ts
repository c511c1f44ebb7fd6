// Turns the steps of a certificate into SMT-LIB queries. It imports nothing of the product.
import { printSexpr, readSexprs, type Sexpr } from '../random/sexpr.js';

export interface Query {
  /** The rule, or for a witness its kind too. */
  readonly rule: string;
  /** How many steps it stands for. */
  readonly steps: number;
  /** It is unsat if they hold. */
  readonly text: string;
}

/** A sort or a term in SMT-LIB, with the declarations that it needs, in order. */
interface Item {
  readonly text: string;
  readonly needs: readonly string[];
  readonly sort?: string;
}

const NOT_THEORY = ['input', 'resolution', 'trusted'];

const applied = (head: string, args: readonly string[]): string =>
  args.length > 0 ? `(${head} ${args.join(' ')})` : head;
const negative = (digits: string, suffix: string): string =>
  digits[0] === '-' ? `(- ${digits.slice(1)}${suffix})` : digits + suffix;
const textsOf = (items: readonly Item[]): string[] => items.map(({ text }) => text);
const needsOf = (items: readonly Item[]): string[] => [...new Set(items.flatMap(({ needs }) => needs))];
const symbol = (name: string): string => `|${name.slice(1, -1)}|`;

const joined = (op: string, neutral: string, items: readonly Item[]): Item => ({
  text: items.length > 1 ? applied(op, textsOf(items)) : (items.at(0)?.text ?? neutral),
  needs: needsOf(items),
});

function numeral(token: string, sort: string): string {
  const [top, bottom = '1'] = token.split('/');
  return sort === 'Int' ? negative(top, '') : `(/ ${negative(top, '.0')} ${bottom}.0)`;
}

class Translation {
  readonly queries: Query[] = [];
  private readonly items = new Map<string, Item>();
  /** By the name of a datatype: its constructors, each a name and then its fields. */
  private readonly datatypes = new Map<string, readonly (readonly Sexpr[])[]>();
  private readonly header: string[] = ['(set-logic ALL)'];
  private readonly witnesses = new Map<string, { kind: string; clauses: Item[] }>();

  /** A certificate only names its datatypes, so their declarations are taken from the script. */
  constructor(script: string) {
    for (const command of readSexprs(script.replace(/^;.*/gm, ''))) {
      if (command[0] !== 'declare-datatypes') continue;
      const [, names, bodies] = command as [string, string[][], Sexpr[][][]];
      names.forEach(([name], i) => this.datatypes.set(`|${name}|`, bodies[i]));
      this.header.push(printSexpr(command));
    }
  }

  read([id, ...rest]: readonly string[]): void {
    if (/^s\d/.test(id)) this.items.set(id, this.sort(rest));
    else if (/^t\d/.test(id)) this.items.set(id, this.term(id, rest));
    else if (/^c\d/.test(id)) this.step(id, rest);
  }

  /** The steps about a witness hold for some value of it, and that must be one value for all of them. */
  end(): void {
    for (const [id, { clauses, kind }] of this.witnesses) {
      if (clauses.length === 0) continue;
      const { needs, text } = joined('and', 'true', clauses);
      const claim = { text: `(exists ((${id} ${this.get(id).sort})) ${text})`, needs };
      this.ask(`witness ${kind}`, clauses.length, [], claim);
    }
  }

  private readonly get = (id: string): Item => this.items.get(id)!;

  private sort([kind, ...rest]: readonly string[]): Item {
    if (kind === 'BitVec') return { text: `(_ BitVec ${rest[0]})`, needs: [] };
    if (kind === 'declared') {
      const text = symbol(rest[0]);
      return { text, needs: this.datatypes.has(text) ? [] : [`(declare-sort ${text} 0)`] };
    }
    const parts = rest.map(this.get);
    return { text: applied(kind, textsOf(parts)), needs: needsOf(parts) };
  }

  private term(id: string, [sortId, op, ...rest]: readonly string[]): Item {
    const own = this.get(sortId);
    const sort = own.text;
    const payload = rest.filter((token) => token[0] !== 't');
    if (op === 'witness') {
      this.witnesses.set(id, { kind: payload[0].slice(1, -1), clauses: [] });
      return { text: id, sort, needs: [...own.needs, `(declare-const ${id} ${sort})`] };
    }
    const args = rest.slice(payload.length).map(this.get);
    const needs = needsOf([own, ...args]);
    if (op === 'apply')
      needs.push(`(declare-fun ${symbol(payload[0])} (${args.map((part) => part.sort).join(' ')}) ${sort})`);
    const head = this.head(op, payload, sort, args.at(0)?.sort ?? '');
    const parts = textsOf(args);
    if (head === 'true') return { text: head, sort, needs };
    // In cvc5 1.0.3 these take two arguments only.
    const isBinary = op === 'set.union' || op === 'set.inter';
    return { text: isBinary ? parts.reduce((a, b) => applied(op, [a, b])) : applied(head, parts), sort, needs };
  }

  private head(op: string, [first, second]: readonly string[], sort: string, firstSort: string): string {
    const maker = (of: string) => this.datatypes.get(of)?.[Number(first)];
    switch (op) {
      case 'apply':
        return symbol(first);
      case 'number':
        return numeral(first, sort);
      case 'bits':
        return sort.replace('BitVec', `bv${first}`);
      case 'set.empty':
      case 'set.universe':
        return `(as ${op} ${sort})`;
      case 'array.const':
        return `(as const ${sort})`;
      case 'dt.make':
        return printSexpr(maker(sort)?.[0] ?? 'tuple');
      case 'dt.is':
        // A tuple has one constructor, and cvc5 has no tester for it.
        return maker(firstSort) ? `(_ is ${printSexpr(maker(firstSort)![0])})` : 'true';
      case 'dt.field':
      case 'dt.kept':
        return printSexpr(maker(firstSort)?.[Number(second) + 1][0] ?? `(_ tuple.select ${second})`);
      default:
        return op;
    }
  }

  private step(id: string, tokens: readonly string[]): void {
    const at = tokens.findIndex((token) => token[0] === ':');
    const [rule, evidence] = [tokens[at].slice(1), tokens.slice(at + 1)];
    const literals = tokens.slice(0, at).map((token) => {
      const atom = this.get(token.replace('-', ''));
      return token[0] === '-' ? { ...atom, text: `(not ${atom.text})` } : atom;
    });
    const clause = joined('or', 'false', literals);
    this.items.set(id, clause);
    if (rule === 'witness') this.witnesses.get(evidence[0])!.clauses.push(clause);
    else if (!NOT_THEORY.includes(rule))
      this.ask(rule, 1, evidence.filter((token) => token[0] === 'c').map(this.get), clause);
  }

  private ask(rule: string, steps: number, premises: readonly Item[], claim: Item): void {
    const assertions = [...textsOf(premises), `(not ${claim.text})`].map((text) => `(assert ${text})`);
    const text = [...this.header, ...needsOf([...premises, claim]), ...assertions, '(check-sat)'].join('\n');
    this.queries.push({ rule, steps, text });
  }
}

/** For the certificates in a text, which must be typed and have no binders. */
export function stepQueries(script: string, certificates: string): Query[] {
  return certificates.split(/^\)$/m).flatMap((certificate) => {
    const translation = new Translation(script);
    for (const line of certificate.trim().split('\n')) translation.read(line.slice(1, -1).split(' '));
    translation.end();
    return translation.queries;
  });
}
