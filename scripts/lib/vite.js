import { join } from 'node:path'
import { releaseBuild } from './release-build.js'
import { root } from './workspace.js'

/**
 * A Vite plugin that resolves `@frond/*` to the sources, so that tests and dev servers need no build.
 * A production build is left to use each package's `dist`, as a user's would.
 * @returns {import('vite').Plugin}
 */
export function frondSource() {
  const alias = [
    { find: '@frond/core/conformance', replacement: join(root, 'packages/core/conformance/index.ts') },
    { find: /^@frond\/core\/(\w+)$/, replacement: join(root, 'packages/core/src/$1/index.ts') },
    { find: /^@frond\/(\w+)$/, replacement: join(root, 'packages/$1/src/index.ts') },
  ]
  return { name: 'frond-source', apply: 'serve', config: () => ({ resolve: { alias } }) }
}

/**
 * A Vite plugin that resolves `@frond/*` to a release, which is built when it is first imported.
 * @param {string} commit
 * @returns {import('vite').Plugin}
 */
export function frondRelease(commit) {
  return {
    name: 'frond-release',
    enforce: 'pre',
    resolveId(specifier) {
      const [scope, name, entry = ''] = specifier.split('/')
      return scope === '@frond' ? join(releaseBuild(commit, name), entry, 'index.js') : undefined
    },
  }
}
