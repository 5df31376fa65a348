import { defineConfig } from 'vitest/config';

const EXAMPLES = 'test/examples/**/*.test.ts';
const RELEASED = 'test/released/*.test.ts';

const SUITE = { include: ['test/**/*.test.ts'], exclude: [EXAMPLES, RELEASED], hookTimeout: 120_000 };
// They install and build for long, and rewrite dist/ under any test that runs beside them.
const EXAMPLES_SUITE = { include: [EXAMPLES], fileParallelism: false, hookTimeout: 600_000 };
const SUITES = { examples: EXAMPLES_SUITE, released: { ...SUITE, include: [RELEASED], exclude: [] } };

export default defineConfig(({ mode }) => ({
  // Vite would load graphql's ES build beside the CommonJS one that Yoga loads, and mask our errors.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    ...(SUITES[mode] ?? SUITE),
    testTimeout: 60_000,
    expect: { poll: { timeout: 20_000, interval: 20 }, requireAssertions: true },
    env: { APOLLO_TELEMETRY_DISABLED: 'true', NEXT_TELEMETRY_DISABLED: '1' },
  },
}));
