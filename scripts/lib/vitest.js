import { mergeConfig } from 'vitest/config'
import { frondSource } from './vite.js'

/** @typedef {import('vitest/config').ViteUserConfig} Config */

/**
 * The Vitest configuration that all workspaces share, merged with one workspace's own.
 * @param {Config} [own]
 * @returns {Config}
 */
export function unitTestConfig(own = {}) {
  /** @type {Config} */
  const shared = {
    plugins: [frondSource()],
    test: {
      include: own.test?.include ? [] : ['tests/**/*.test.{ts,tsx}'],
      // While V8 optimises a closure in the background, it holds what that captured, which looks like a leak.
      execArgv: ['--expose-gc', '--no-concurrent-recompilation'],
      // Only a hung test should reach this, however busy the machine is.
      testTimeout: 60_000,
      coverage: { provider: 'v8', include: ['src/**'] },
    },
  }
  return mergeConfig(shared, own)
}
