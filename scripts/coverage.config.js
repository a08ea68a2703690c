// Runs the packages' unit tests as one, since the adapters' tests reach parts of core that its own do not.
import { defineConfig } from 'vitest/config'
import { root } from './lib/workspace.js'

export default defineConfig({
  root,
  test: {
    projects: ['packages/*/vitest.config.js'],
    coverage: {
      enabled: true,
      include: ['packages/*/src/**/*.{ts,tsx}'],
      reporter: [['text', { skipFull: true }], 'text-summary', 'html'],
      reportOnFailure: true,
    },
  },
})
