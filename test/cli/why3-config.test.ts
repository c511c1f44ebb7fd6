import { expect, test } from 'vitest';
import { withProver } from '../../src/cli/why3/config.js';

const install = (config: string) => withProver(config, { command: ['node'], driver: 'syllog.drv', version: '1' });

test.each(['\n# Last words\n#[prover]\n\n# name = "old"\n', '# No line end', '\n# Mine\n[editor mine]\n'])(
  'renewing the entry keeps %j after it',
  (rest) => {
    const config = install('[main]\nmagic = 14\n') + rest;
    expect(install(config.replace('syllog.drv', 'moved.drv'))).toBe(config);
  },
);

test('renewing the entry keeps a comment inside it', () => {
  const config = install('[main]\nmagic = 14\n');
  expect(install(config.replace('driver =', '# A note\ndriver ='))).toBe(`${config}# A note\n`);
});
