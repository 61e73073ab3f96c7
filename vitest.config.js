import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { BaseSequencer } from 'vitest/node';

/** In a fresh clone Vitest starts the largest files first. These are small and slow, and would end the run alone. */
const SLOW_FILES = ['scenarios.test.js', 'new-rule.test.js', 'threads.test.js'];

class SlowFirstSequencer extends BaseSequencer {
  async sort(files) {
    const isSlow = ({ moduleId }) => SLOW_FILES.includes(path.basename(moduleId));
    return (await super.sort(files)).toSorted((left, right) => isSlow(right) - isSlow(left));
  }
}

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === 'browser' ? 'test/browser/*.test.js' : 'test/*.test.js'],
    setupFiles: process.env.NODE_V8_COVERAGE ? ['test/support/coverage.js'] : [],
    maxWorkers: '100%',
    sequence: { sequencer: SlowFirstSequencer },
    // Where this is set, each Node process loads all certificates as it starts. No test needs them.
    env: { NODE_EXTRA_CA_CERTS: '' },
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Node loads the build itself, as it does for a user.
    server: { deps: { external: [/\/dist\//] } },
  },
}));
