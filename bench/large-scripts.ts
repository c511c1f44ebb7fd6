// Scripts of a given size for the reading benchmark. They have no check-sat, so a solver only reads them.

const NAMES = 2000;
const BINDINGS_PER_LET = 50;

/** Random well-sorted pieces over the declared names, the same on every run. */
class Pieces {
  private state = 1;

  below(limit: number): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  readonly element = (): string => `x${this.below(NAMES)}`;
  readonly declaredSet = (): string => `s${this.below(NAMES)}`;

  set(leaf: () => string): string {
    const operator = ['set.union', 'set.inter', 'set.minus'][this.below(3)];
    return `(${operator} ${leaf()} ${this.below(4) === 0 ? `(set.singleton ${this.element()})` : leaf()})`;
  }

  formula(leaf: () => string): string {
    return `(or (set.member ${this.element()} ${this.set(leaf)}) (not (set.subset ${leaf()} ${this.set(leaf)})))`;
  }
}

function declarations(): string {
  const pair = (_: unknown, i: number): string => `(declare-const x${i} E)\n(declare-const s${i} (Set E))\n`;
  return `(set-logic ALL)\n(declare-sort E 0)\n${Array.from({ length: NAMES }, pair).join('')}`;
}

function manyAssertions(bytes: number): string {
  const pieces = new Pieces();
  let text = declarations();
  while (text.length < bytes) text += `(assert ${pieces.formula(pieces.declaredSet)})\n`;
  return text;
}

/** Nested lets that name sets and formulas over earlier names, as a verifier's printer shares subterms. */
function oneAssertion(bytes: number): string {
  const pieces = new Pieces();
  let text = `${declarations()}(assert\n`;
  let depth = 0;
  for (; text.length < bytes; depth++) {
    const leaf = (): string =>
      depth > 0 && pieces.below(2) ? `?t${pieces.below(depth * BINDINGS_PER_LET)}` : pieces.declaredSet();
    let sets = '';
    let conjuncts = depth > 0 ? `?f${depth - 1}` : 'true';
    for (let i = 0; i < BINDINGS_PER_LET; i++) {
      sets += `(?t${depth * BINDINGS_PER_LET + i} ${pieces.set(leaf)}) `;
      conjuncts += ` ${pieces.formula(leaf)}`;
    }
    text += `(let (${sets}(?f${depth} (and ${conjuncts})))\n`;
  }
  return `${text}?f${depth - 1}${')'.repeat(depth)})\n`;
}

export const SHAPES: ReadonlyMap<string, (bytes: number) => string> = new Map([
  ['many assertions', manyAssertions],
  ['one assertion', oneAssertion],
]);
