import { defineConfig } from 'vitest/config';

const EXAMPLES = 'test/examples/**/*.test.ts';

const SUITE = { include: ['test/**/*.test.ts'], exclude: [EXAMPLES], hookTimeout: 120_000 };
// They install and build for long, and rewrite dist/ under any test that runs beside them.
const EXAMPLES_SUITE = { include: [EXAMPLES], fileParallelism: false, hookTimeout: 600_000 };

export default defineConfig(({ mode }) => ({
  // Vite would load graphql's ES build beside the CommonJS one that Yoga loads, and mask our errors.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    ...(mode === 'examples' ? EXAMPLES_SUITE : SUITE),
    testTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 }, requireAssertions: true },
    env: { APOLLO_TELEMETRY_DISABLED: 'true', NEXT_TELEMETRY_DISABLED: '1' },
  },
}));
