import { svelte } from '@sveltejs/vite-plugin-svelte'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { defineConfig } from 'vitest/config'
import { frondRelease, frondSource } from './lib/vite.js'
import { unitTestConfig } from './lib/vitest.js'

/**
 * A project that runs one release's program, with `@frond/*` resolved by the given plugin.
 * @param {string} commit
 * @param {string} packages What the project's name calls the packages.
 * @param {import('vite').Plugin} frond
 * @returns {import('vitest/config').UserWorkspaceConfig}
 */
const program = (commit, packages, frond) => ({
  plugins: [frond, svelte({ configFile: false })],
  resolve: { conditions: ['browser', 'development'] },
  test: {
    name: `program for ${commit}, on ${packages}`,
    include: [`tests/programs/${commit}/*.test.js`],
    environment: 'jsdom',
    testTimeout: 60_000,
    // Node would load the frameworks' server builds, and cannot compile runes.
    server: { deps: { inline: [/solid/, /svelte/, /@frond/] } },
  },
})

const releases = readdirSync(join(import.meta.dirname, 'tests/programs'))

export default defineConfig({
  test: {
    projects: [
      unitTestConfig({ test: { name: 'tooling', include: ['tests/*.test.js'] } }),
      // The run on the release itself shows that the program asks only for what that release did.
      ...releases.flatMap((commit) => [
        program(commit, 'that release', frondRelease(commit)),
        program(commit, 'the sources', frondSource()),
      ]),
    ],
  },
})
