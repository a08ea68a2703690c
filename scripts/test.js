// Runs every check, or the named ones: `npm test -- lint types`. One that fails does not stop the rest.
import { ensureInstalled } from './lib/install.js'
import { Failure, main, node, runBrowserTests, tool, turbo } from './lib/run.js'
import { root } from './lib/workspace.js'

/** @type {Record<string, () => unknown>} */
const checks = {
  lint: () => tool('eslint', 'eslint', ['--max-warnings', '0']),
  format: () => tool('prettier', 'prettier', ['--check', '.']),
  types() {
    tool('typescript', 'tsc', [])
    turbo('check', '--continue')
  },
  unit: () => turbo('test', '--continue'),
  scripts: () => tool('vitest', 'vitest', ['run', '--root', 'scripts']),
  async browser() {
    // Imported late, since Playwright may only just have been installed.
    const { canRunBrowserTests } = await import('./lib/browser.js')
    if (!canRunBrowserTests()) return 'SKIPPED'
    return runBrowserTests('--grep-invert=@slow')
  },
  docs: () => node(['scripts/check-docs.js']),
  api: () => node(['scripts/api-report.js']),
  size: () => node(['scripts/size.js']),
  tarballs: () => node(['scripts/check-tarballs.js']),
}

/**
 * @param {string} name
 * @returns {Promise<'passed' | 'SKIPPED' | 'FAILED'>}
 */
async function outcomeOf(name) {
  console.log(`\n=== ${name} ===`)
  try {
    return (await checks[name]()) === 'SKIPPED' ? 'SKIPPED' : 'passed'
  } catch (error) {
    console.error(error instanceof Failure ? error.message : error)
    return 'FAILED'
  }
}

await main(async () => {
  const all = Object.keys(checks)
  const names = process.argv.length > 2 ? process.argv.slice(2) : all
  const unknown = names.find((name) => !all.includes(name))
  if (unknown) throw new Failure(`There is no check named "${unknown}". Choose from: ${all.join(', ')}.`)

  ensureInstalled(root)
  const summary = []
  for (const name of names) {
    const start = performance.now()
    const outcome = await outcomeOf(name)
    if (outcome === 'FAILED') process.exitCode = 1
    summary.push(`${outcome.padEnd(8)} ${name} (${Math.round((performance.now() - start) / 1000)} s)`)
  }
  console.log(`\n${summary.join('\n')}`)
})
