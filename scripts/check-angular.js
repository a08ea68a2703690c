// Runs the adapter's unit tests on the lowest and the newest Angular. Then each one's own compiler builds an app from
// the packed packages, and a browser uses it. To run only one: `npm run test:angular -- newest`.
import { cpSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { canRunBrowserTests } from './lib/browser.js'
import { latestNode } from './lib/latest-node.js'
import { installPacked } from './lib/project.js'
import { Failure, main, node } from './lib/run.js'
import { root } from './lib/workspace.js'

const suite = join(root, 'integration/angular')

/** The Node that each install runs on. The newest Angular refuses Node 20. */
const runners = new Map(Object.entries({ lowest: node, newest: latestNode }))

/**
 * @param {string} name
 * @param {(args: string[], options: import('./lib/run.js').Options) => unknown} runNode
 * @returns {Promise<void>}
 */
async function check(name, runNode) {
  const install = join(suite, name)
  const env = { ...process.env, FROND_ANGULAR: install, NG_CLI_ANALYTICS: 'false' }
  await installPacked(install, ['core', 'angular'])
  runNode([join(root, 'node_modules/vitest/vitest.mjs'), 'run'], { cwd: suite, env })

  // Sources find their packages by looking upwards, so each install gets a copy of the app.
  const app = join(install, 'dist')
  rmSync(app, { recursive: true, force: true })
  cpSync(join(suite, 'app'), app, { recursive: true })
  cpSync(join(root, 'packages/core/conformance/browser/page.js'), join(app, 'src/shared-page.js'))
  const ng = join(install, 'node_modules/@angular/cli/bin/ng.js')
  for (const mode of ['zoneless', 'zones']) runNode([ng, 'build', '--configuration', mode], { cwd: app, env })

  const playwright = join(root, 'node_modules/@playwright/test/cli.js')
  if (canRunBrowserTests()) runNode([playwright, 'test'], { cwd: suite, env })
}

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : [...runners.keys()]
  for (const name of names) {
    const runNode = runners.get(name)
    if (!runNode) throw new Failure(`There is no install "${name}". Choose from: ${[...runners.keys()]}.`)
    console.log(`Checking the ${name} Angular`)
    await check(name, runNode)
  }
})
