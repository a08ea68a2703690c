// Runs the React adapter's tests on each version that a folder here installs, in both of React's builds.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { unitTestConfig } from '../../../scripts/lib/vitest.js'
import { readJson, root } from '../../../scripts/lib/workspace.js'
import { testingLibraryAlias } from '../testing-library.js'

const here = import.meta.dirname

function projectOf(minor, build) {
  const install = join(here, minor)
  const version = readJson(join(install, 'package.json')).devDependencies.react
  const setupFiles = ['../../setup.js', join(root, 'packages/react/tests/support/setup.ts')]
  return unitTestConfig({
    root: install,
    oxc: { jsx: { development: build === 'development' } },
    resolve: {
      // These resolve from the install, for any importer that is an ES module and is inlined.
      dedupe: ['react', 'react-dom'],
      alias: testingLibraryAlias,
    },
    server: { fs: { allow: [root] } },
    test: {
      name: `react ${minor} ${build}`,
      dir: here,
      include: ['adapter.test.js'],
      environment: 'jsdom',
      setupFiles: build === 'production' ? ['../production.js', ...setupFiles] : setupFiles,
      provide: { peer: 'react', version, install, build, reactMajor: minor.split('.')[0] },
      server: { deps: { inline: ['@testing-library/react', 'valtio'] } },
    },
  })
}

const minors = readdirSync(here).filter((name) => /^\d/.test(name))
const projects = minors.flatMap((minor) => [projectOf(minor, 'development'), projectOf(minor, 'production')])

export default { test: { projects } }
