import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Vite would load graphql's ES build beside the CommonJS one that Yoga loads, and mask our errors.
  resolve: { alias: [{ find: /^graphql$/, replacement: 'graphql/index.js' }] },
  test: {
    include: ['test/**/*.test.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 20_000, interval: 20 }, requireAssertions: true },
    env: { APOLLO_TELEMETRY_DISABLED: 'true', NEXT_TELEMETRY_DISABLED: '1' },
  },
});
