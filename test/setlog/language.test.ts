import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { setlog, type SetlogOptions } from '../../src/library/setlog.js';

const PROGRAM = `
  in_difference(X, S1, S2) :- X in S1 & X nin S2.
  p(1). p(2). p(3).  /* a comment */
  edge(a,b). edge(a,c). edge(b,c).
  subsetof_p(S) :- forall(Y in S, p(Y)).
  setof_p({Y : p(Y)}).
  same(X, X).
  wrap(X, f(X)).
  nat(0). nat(N) :- nat(M), N is M + 1.
  even(0). even(N) :- N > 0 & M is N - 1 & neg(even(M)).
  loop :- loop.
`;

/** The paper's definitions, which hide the built-in ones. */
const QUANTIFIED = `
  subset(S1, S2) :- forall(X in S1, X in S2).
  disj(D, S1, S2) :- forall(Z in D, Z in S1 & Z nin S2).
`;

function answers(goal: string, program = PROGRAM, options: SetlogOptions = {}): string[] {
  const stream = setlog(program, goal, options);
  const texts = [...stream].map(({ text }) => text);
  expect(stream.incomplete).toBeUndefined();
  return texts;
}

it.each([
  ['S = {X|T}', 'S = {c1}, X = c1, T = {}'],
  ['L = [a|T]', 'L = [a], T = []'],
  ['S = {a|T} & T neq {}', 'S = {a,c1}, T = {c1}'],
  ['X = c1 & Y = f(Z)', 'X = c1, Y = f(c2), Z = c2'],
])('the ground instance of %s has plain tails and new constants', (goal, expected) => {
  expect(answers(goal, '', { ground: true })).toEqual([expected]);
});

describe('the programs of the papers', () => {
  it('D1, D2: in_difference', () => {
    expect(answers('in_difference(X,{1,2},{1,3})')).toEqual(['X = 2']);
    expect(answers('in_difference(X,S,{1,3})')).toEqual(['S = {X|_1}, X neq 1, X neq 3']);
  });

  it('D3: a quantifier over an unknown set ends', () => {
    expect(answers('subset(A,{a})', QUANTIFIED)).toEqual(['A = {}', 'A = {a}']);
  });

  it('D4: subset and disj by quantifiers', () => {
    expect(answers('subset({a},{})', QUANTIFIED)).toEqual([]);
    expect(answers('subset({a,b},{b,c,a})', QUANTIFIED)).toEqual(['true']);
    expect(answers('disj(D,{1,2,3},{2})', QUANTIFIED).sort()).toEqual(['D = {1,3}', 'D = {1}', 'D = {3}', 'D = {}']);
  });

  it('D7: sets with the same members differ only by their kernels', () => {
    const differ = (x: string, y: string) => `{a|X} neq {a|Y} & X = ${x} & Y = ${y}`;
    const within = (a: string, b: string) => `neg(exists(Z, Z in {a|${a}} & Z nin {a|${b}}))`;
    const sameMembers = `${within('X', 'Y')} & ${within('Y', 'X')}`;
    expect(answers(`${sameMembers} & ${differ('k1', 'k2')}`)).toEqual(['X = k1, Y = k2']);
    expect(answers(`${sameMembers} & ${differ('{b|k}', '{a,b|k}')}`)).toEqual([]);
    // `forall` and `subset` ask for the kernel {}, which leaves no way to differ.
    const mutual = '{a|X} neq {a|Y} & subset({a|X},{a|Y}) & subset({a|Y},{a|X})';
    expect(answers(mutual)).toEqual([]);
    expect(
      answers(`forall(Z in X, Z in {a,b}) & forall(Z in Y, Z in {a,b}) & X = {b} & ${mutual}`, QUANTIFIED),
    ).toEqual([]);
    expect(answers(`${mutual} & X = k1 & Y = k2`, QUANTIFIED)).toEqual([]);
  });

  it('D11: every subset of an extension, or all of it', () => {
    expect(answers('subsetof_p(S)')).toHaveLength(8);
    expect(answers('setof_p(S)')).toEqual(['S = {1,2,3}']);
    expect(answers('setof_p({1,2})')).toEqual([]);
  });
});

it.each<[string, ...string[]]>([
  ['X = a or X = b ; X = a', 'X = a', 'X = b'],
  ['p(X), X > 2', 'X = 3'],
  ['edge(_,_)', 'true'],
  ['same(X, f(X))'],
  ['wrap(X, X)'],
  ['exists(X, X = f(X))'],
  ['exists([X,Y], f(X,X) = f(Y,g(Y)))'],
  ['exists(X, X neq a & X = a)'],
  ['X = {a,b} or X = {b,a,a}', 'X = {a,b}'],
  ['exists([A,B], X = {f(A),g(B)} or X = {g(A),f(B)})', 'X = {f(_1),g(_2)}'],
  ['exists([A,B], X = f(A,B,A) or X = f(A,B,B))', 'X = f(_1,_2,_1)', 'X = f(_1,_2,_2)'],
  ['X neq Y or Y neq X', 'X neq Y'],
  ['X neq a or X neq b', 'X neq a', 'X neq b'],
  ['X = 1 & _ neq a', 'X = 1'],
  ['X is 4294967296 * 4294967296 - 1', 'X = 18446744073709551615'],
  ['X is -7 div 2 & Y is -7 mod 2 & Z is max(abs(-3), -(1+1))', 'X = -4, Y = 1, Z = 3'],
  ['X is Y + 1 & X > 2 & p(Y)', 'X = 3, Y = 2', 'X = 4, Y = 3'],
  ['exists([X,Y], X is Y + 1 & X = 5 & Y = 1)'],
  ['forall(X in {1,2}, X = Y)'],
  ['forall(X in {1,2}, exists(Y, X = Y))', 'true'],
  ['forall(X in {a,b}, edge(X,_))', 'true'],
  ['X = 7 & forall(X in {1}, p(X))', 'X = 7'],
  ['forall([A,B] in {[1,2],[2,3]}, A < B)', 'true'],
  ['forall(X in {1,2}, forall(Y in {2,3}, X < Y))'],
  ['forall(X in S, X > 0) & S = {1,2}', 'S = {1,2}'],
  ['forall(X in S, X > 1) & subset(S, {1,2})', 'S = {}', 'S = {2}'],
  ['neg(p(X)) & X in {3,4}', 'X = 4'],
  ['neg(edge(c,_)) & not(neg(p(1)))', 'true'],
  ['neg(nat(3))'],
  ['even(10000)', 'true'],
  ['S = {Y : edge(X,Y)} & X in {a,c}', 'S = {b,c}, X = a', 'S = {}, X = c'],
  ['exists(X, f(X,S) = f(b,{Y : edge(X,Y)}))', 'S = {c}'],
  ['S = [{a : p(4)}]', 'S = [{}]'],
  ['S = {T : exists(X, edge(X,_) & T = {Y : edge(X,Y)})}', 'S = {{b,c},{c}}'],
  ['4 nin {X : p(X)}', 'true'],
])('%s', (goal, ...expected) => expect(answers(goal).sort()).toEqual(expected.sort()));

it.each(['-(3)', '-3', '-(-3)', '1--3', '1--(0)', '-(3)*4', '-(3*4)', '2-(3-4)', '--a', '(a in b)', "'-'", '7 mod -2'])(
  '%s is printed as it is read',
  (term) => expect(answers(`X = ${term}`)).toEqual([`X = ${term}`]),
);

it("a program's own predicate hides a built-in one, even from earlier clauses", () => {
  expect(answers('q', 'q :- subset(a, b). subset(a, b).')).toEqual(['true']);
});

it('a ground instance satisfies the goal', () => {
  const [{ bindings }] = setlog(PROGRAM, 'in_difference(X,S,{1,3})', { ground: true });
  expect(answers(`neg(neg(in_difference(${bindings.X},${bindings.S},{1,3})))`)).toEqual(['true']);
});

it('gives answers lazily, and stops a runaway goal', () => {
  const [first, second] = setlog(PROGRAM, 'nat(N)');
  expect([first.bindings, second.bindings]).toEqual([{ N: '0' }, { N: '1' }]);
  const runaway = setlog(PROGRAM, 'loop');
  expect([...runaway]).toEqual([]);
  expect(runaway.incomplete).toMatch(/^the depth limit of 2000000 calls was reached in loop\/0/);
});

it('reads long and deep terms', () => {
  const program = `long([${'X,'.repeat(50_000)}X]). deep(${'f('.repeat(50_000)}{Y : Y = 1}${')'.repeat(50_000)}).`;
  expect(answers('long([a|_]) & deep(f(_))', program)).toEqual(['true']);
});

it.each([
  ['q :- mebmer(1).\nmember(_).', 'q', 'program:1:6: unknown predicate mebmer/1; did you mean member/1?'],
  ['', 'subset(A)', 'goal:1:1: unknown predicate subset/1; did you mean subset/2?'],
  ['q.\nr :- q', 'q', 'program:2:1: this clause never ends'],
  ['q(.', 'q', 'program:1:3: expected a term'],
  ['X in Y.', 'true', "program:1:3: 'in' cannot be defined"],
  ['', 'X', 'goal:1:1: a variable cannot be a goal'],
  ['', 'S = {X : X = 1, true}', "goal:1:8: ':' belongs in"],
  ['', 'X = (a,b)', 'goal:1:7: this joins goals'],
  ['', `${'neg('.repeat(300)}true${')'.repeat(300)}`, 'nested over 200 deep'],
  ['', 'X is 7/2', 'divides integers with div'],
  ['', 'X is 1.5', 'goal:1:6: this number has a fraction'],
  ['', 'X \\= 1', 'X neq Y'],
  ['', '\\+ true', 'neg(Goal)'],
  ['', 'true, !', 'there is no cut'],
  ['', 'X is 1 + * 2', "expected a term, but found '*'"],
  ['', 'X is 1 div 0', 'goal:1:3: this divides by zero'],
  ['', 'X is 1 + f(a)', 'goal:1:3: f/1 is not an integer'],
  ['q(X) :-\n  X < 1.', 'q(_)', 'program:2:5: this arithmetic needs a variable'],
  ['', 'neg(X = a)', 'goal:1:1: this negation needs a variable'],
  ['', 'S = {X : X = Y}', 'goal:1:5: this set needs a variable'],
  ['', 'S = {X : X neq a}', 'goal:1:5: this set has a member with an unbound variable'],
  [":- consult('x').", 'true', 'program:1:4: cannot read x'],
])('locates the fault in %j with goal %s', (program, goal, message) => {
  expect(() => answers(goal, program)).toThrow(message);
});

it('consults each file once, relative to the file that names it', () => {
  const files: Record<string, string> = {
    'a/main': ":- consult('lib/one'). q(0).",
    'a/lib/one': ":- consult('./two'). :- consult('../main'). q(1).",
    'a/lib/two': ":- consult('one'). q(2).",
  };
  const options = { file: 'a/main', load: (path: string) => files[path] };
  expect(answers('q(X)', files['a/main'], options)).toEqual(['X = 2', 'X = 1', 'X = 0']);
});

describe('the examples', () => {
  const example = (name: string, goal: string) => answers(goal, readFileSync(`examples/setlog/${name}.slog`, 'utf8'));

  it('colouring', () => {
    expect(example('colouring', 'colouring(australia, {red,green,blue}, C)')).toHaveLength(6);
    expect(example('colouring', 'colouring(triangle, {red,green}, C)')).toEqual([]);
  });

  it('library', () => {
    expect(example('library', 'initial(S) & violated(S)')).toEqual([]);
    expect(example('library', 'operation(Op) & breaks(Op, Before, After)')).toEqual([]);
    expect(example('library', 'breaks(donate(_), _, _)')).toEqual(['true']);
    expect(example('library', 'exists(I, initial(I) & after([buy(a),buy(b),lend(a)], I, state(_,S,L)))')).toEqual([
      'S = {b}, L = {a}',
    ]);
  });

  it('river', () => {
    const moves = (first: string, second: string) =>
      `Moves = [over(goat),back(alone),over(${first}),back(goat),over(${second}),back(alone),over(goat)]`;
    expect(example('river', 'crossings(Moves)').sort()).toEqual([moves('cabbage', 'wolf'), moves('wolf', 'cabbage')]);
  });
});
