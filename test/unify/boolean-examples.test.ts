// The worked examples of Crone-Rawe, "Unification algorithms for Boolean rings", with their misprints corrected.
import { describe, expect, test } from 'vitest';
import { count, lines } from './support.js';

/** Every name is one letter, and neighbours are multiplied. */
const ring = (text: string) => text.replaceAll(/(?<=[a-z)}])(?=[a-z({])/gi, '*');

const LINEAR = 'Xa+Yad+Yae+Zab+Zc+Zd';
const QUADRATIC = 'bc+ab+aX+X+bXY+aY+acY';
const OF_SETS = '{c}XY+{a}X+{a}Y+{b}Y+{c}';

describe.each(['boolean', 'loewenheim'] as const)('%s', (theory) => {
  // The parameters x, y and z are constants here, so that the values must be a solution whatever they stand for.
  test.each([
    [LINEAR, 'X = x+ax+ady+aey+abz+acz+adz & Y = y & Z = z+cz+dz+acz+adz'],
    [LINEAR, 'X = x+adxy+aexy+abxz+cxz+dxz+ax & Y = y+axy+abyz+cyz+dyz+ady+aey & Z = z+adyz+aeyz+axz+abz+cz+dz'],
    ['aX+bY+a', 'X = x+bxy+by+ax+a & Y = y+axy+by+ay'],
    ['aX+bY+a', 'X = x+ax+bxy+aby+a & Y = y+axy+by+ay'],
    ['aX+bY+a', 'X = 1 & Y = 0'],
    ['aX+bY+a', 'X = a & Y = 0'],
    ['aXY+aX+bXY+a', 'X = a & Y = 0'],
    ['XY+(a+b)XZ+bVZ+Z+a+e', 'X = a+e & Y = 1 & Z = 0 & V = 0'],
    [QUADRATIC, 'X = bc+abc & Y = ab+abc'],
    [QUADRATIC, 'X = bc+abc+ax+abx+abcx+bxy+abxy+bcxy & Y = ab+abc+y+ay+acy+bcy+abcy'],
    [QUADRATIC, 'X = bc+abc+ax+abx+abcx+axy+bxy+acxy+bcxy+abcxy & Y = ab+abc+y+ay+acy+bcy+abcy+xy+axy+bxy+abxy+abcxy'],
    [OF_SETS, 'X = {c} & Y = {c}'],
    [OF_SETS, 'X = {c}+x+{a}x+{c}x+{a}y & Y = {c}+y+{b}y+{c}y'],
    [OF_SETS, 'X = {c}+x+{a}x+{c}x+{a}xy+{b}xy & Y = {c}+y+{a}y+{b}y+{c}y+{a}xy'],
  ])('%s = 0 is solved by %s', (term, values) => {
    expect(count(ring(`${values} & ${term} = 0`), theory)).toBe(1);
  });

  test('a misprinted solution is refused', () => {
    expect(count(ring(`X = ab+abc & Y = ab+abc & ${QUADRATIC} = 0`), theory)).toBe(0);
  });

  test('constant elimination', () => {
    const values = 'X = x+ab(y+z) & Y = y+az & V = v+cd';
    expect(count(ring(`${values} & X+abY = x & aV+adc = av`), theory)).toBe(1);
    // An application cannot occur in its own argument, so here the solver must do the eliminating.
    expect(count('A = f(X+A*b*Y) & C = g(a*V+a*d*C)', theory)).toBe(1);
  });

  test('a multi-equation', () => {
    expect(lines('f(X) = f(Y) & f(Y) = f(b)', theory)).toEqual(['X = b, Y = b']);
  });

  test.each([
    ['Xa+ab+ac XYc+Yb XYZa+XZb WXYac', 1],
    ['Xabc+ad Ybe Zcde Vacdf Wbf', 0],
  ])('each partial sum of %s has %i unifiers', (text, expected) => {
    const parts = text.split(' ');
    for (let length = 1; length <= parts.length; length++)
      expect(count(ring(`${parts.slice(0, length).join('+')} = 0`), theory)).toBe(expected);
  });

  test.each(['X', 'X+XY', 'X+XYZ+YZ', 'Y+VX+VXYZ+XYZ+XY', 'Y+UVWXYZ+UVXZ+VWX+VWXYZ+XY'])(
    '%s can equal a sum of constants',
    (term) => {
      for (const sum of ['a', 'a+b', 'a+b+c', 'a+b+c+d']) expect(count(ring(`${term} = ${sum}`), theory)).toBe(1);
    },
  );
});
