import { defineConfig } from 'vitest/config';

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'browser' ? 'test/browser/*.test.js' : 'test/*.test.js'],
    setupFiles: process.env.NODE_V8_COVERAGE ? ['test/support/coverage.js'] : [],
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the build itself, as it does for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
}));
