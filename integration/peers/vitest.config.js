// Runs each adapter's conformance tests, and the tests of `@frond/yjs`, on the versions that a folder here installs.
import react from '@vitejs/plugin-react'
import vue from '@vitejs/plugin-vue'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import solid from 'vite-plugin-solid'
import { versionAlias } from '../../packages/solid/tests/support/alias.js'
import { unitTestConfig } from '../../scripts/lib/vitest.js'
import { frameworks, readJson, root } from '../../scripts/lib/workspace.js'
import { testingLibraryAlias } from './testing-library.js'

/** Svelte's plugin for this Vite needs a later Svelte, and would compile with the root's. */
function svelte(install) {
  const { compile, compileModule } = createRequire(join(install, 'package.json'))('svelte/compiler')
  return {
    name: 'svelte',
    transform(code, filename) {
      if (filename.endsWith('.svelte')) return compile(code, { filename }).js
      if (/\.svelte(\.test)?\.[jt]s$/.test(filename)) return compileModule(code, { filename }).js
    },
  }
}

const adapterTests = ['tests/{conformance,like-state.svelte,hydration*}.test.*']
const inDom = { include: adapterTests, environment: 'jsdom' }

/** By package. */
const settings = {
  react: () => ({ plugins: [react()], resolve: { alias: testingLibraryAlias }, test: inDom }),
  vue: () => ({ plugins: [vue()], test: inDom }),
  svelte: (install) => ({
    plugins: [svelte(install)],
    resolve: { conditions: ['browser', 'development'] },
    test: inDom,
  }),
  solid: () => ({ plugins: [solid()], resolve: versionAlias(1), test: inDom }),
  // The released binding in that file is loaded by Node, and so gets the root's Yjs.
  yjs: () => ({ test: { exclude: ['**/node_modules/**', '**/second-release.test.ts'] } }),
}

function projectsOf(folder) {
  const install = join(import.meta.dirname, folder)
  const versions = readJson(join(install, 'package.json')).devDependencies
  const installed = Object.entries({ ...frameworks, yjs: 'yjs' }).filter(([, peer]) => peer in versions)
  return installed.map(([name, peer]) => {
    const { plugins, resolve, test } = settings[name](install)
    return unitTestConfig({
      root: install,
      plugins,
      // These resolve from the install, whoever imports them.
      resolve: { ...resolve, dedupe: Object.keys(versions) },
      server: { fs: { allow: [root] } },
      test: {
        ...test,
        name: `${peer} ${versions[peer]}`,
        dir: join(root, 'packages', name),
        setupFiles: '../setup.js',
        provide: { peer, version: versions[peer], reactMajor: versions.react?.split('.')[0] },
        server: {
          deps: { inline: [/solid/, /svelte/, '@testing-library/react', /node_modules\/(y-|@y\/)/] },
        },
      },
    })
  })
}

export default { test: { projects: ['lowest', 'next'].flatMap(projectsOf) } }
