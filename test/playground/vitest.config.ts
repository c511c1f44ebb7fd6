// The browser test has its own command, so that `npm test` needs only Node.
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/playground/*.browser.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
