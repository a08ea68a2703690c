// Runs each adapter's conformance tests on the version of its framework that a folder here installs.
import react from '@vitejs/plugin-react'
import vue from '@vitejs/plugin-vue'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import solid from 'vite-plugin-solid'
import { versionAlias } from '../../packages/solid/tests/support/alias.js'
import { unitTestConfig } from '../../scripts/lib/vitest.js'
import { frameworks, readJson, root } from '../../scripts/lib/workspace.js'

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

const settings = {
  react: () => ({ plugins: [react()] }),
  vue: () => ({ plugins: [vue()] }),
  svelte: (install) => ({ plugins: [svelte(install)], resolve: { conditions: ['browser', 'development'] } }),
  solid: () => ({ plugins: [solid()], resolve: versionAlias(1) }),
}

function projectsOf(name) {
  const install = join(import.meta.dirname, name)
  const versions = readJson(join(install, 'package.json')).devDependencies
  const installed = Object.entries(frameworks).filter(([, framework]) => framework in versions)
  return installed.map(([adapter, framework]) => {
    const { plugins, resolve } = settings[adapter](install)
    return unitTestConfig({
      root: install,
      plugins,
      // These resolve from the install, whoever imports them.
      resolve: { ...resolve, dedupe: Object.keys(versions) },
      server: { fs: { allow: [root] } },
      test: {
        name: `${framework} ${versions[framework]}`,
        dir: join(root, 'packages', adapter),
        include: ['tests/{conformance,like-state.svelte,hydration*}.test.*'],
        environment: 'jsdom',
        setupFiles: '../setup.js',
        provide: { framework, version: versions[framework], reactMajor: versions.react?.split('.')[0] },
        server: { deps: { inline: [/solid/, /svelte/] } },
      },
    })
  })
}

export default { test: { projects: ['lowest', 'next'].flatMap(projectsOf) } }
