import { expect, it } from 'vitest';
import { typeErrors } from '../support/type-errors.js';

it('compiles well-sorted terms, and no ill-sorted one', () => {
  expect(typeErrors(['test/library/typings.ts'])).toBe('');
});
