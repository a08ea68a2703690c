// Installs the packed packages into each example, checks its types, builds it and drives it in a browser.
// Name some examples to test only those: `npm run test:examples -- nuxt astro`.
import { join } from 'node:path'
import { canRunBrowserTests } from '../../scripts/lib/browser.js'
import { ensureInstalled } from '../../scripts/lib/install.js'
import { installPacked } from '../../scripts/lib/project.js'
import { buildPackages, Failure, main, npm, tool } from '../../scripts/lib/run.js'
import { readJson, root } from '../../scripts/lib/workspace.js'
import { env, examples, folderOf } from './examples.js'

const suites = [...examples, 'hot-reload']

/**
 * @param {string} example
 * @returns {Promise<void>}
 */
async function build(example) {
  console.log(`Installing, building and type-checking examples/${example}`)
  const cwd = folderOf(example)
  const { dependencies } = readJson(join(cwd, 'package.json'))
  const packages = Object.keys(dependencies).flatMap((name) => name.match(/^@frond\/(.+)/)?.[1] ?? [])
  await installPacked(cwd, packages)
  for (const script of ['build', 'check']) npm(['run', script], { cwd, env, stdio: 'pipe' })
}

await main(async () => {
  const chosen = process.argv.length > 2 ? process.argv.slice(2) : suites
  const unknown = chosen.find((name) => !suites.includes(name))
  if (unknown) throw new Failure(`There is no "${unknown}" to test. Choose from: ${suites.join(', ')}.`)

  ensureInstalled(root)
  buildPackages()
  const cwd = folderOf('tests')
  tool('typescript', 'tsc', [], { cwd })
  for (const name of chosen) if (examples.includes(name)) await build(name)
  if (!canRunBrowserTests()) return
  tool('@playwright/test', 'playwright', ['test', ...chosen.map((name) => `--project=${name}`)], { cwd })
})
