// Runs the property tests on new seeds: one, or as many as the first argument says. Further arguments choose files, as
// in Vitest: `npm run test:seeds -- 20 persist`. A fault that a new seed finds is rarely the last change's, so it is
// reported, and does not fail the run.
import { randomInt } from 'node:crypto'
import { relative } from 'node:path'
import { startVitest } from 'vitest/node'
import { Failure, main, run } from './lib/run.js'
import { root } from './lib/workspace.js'

/**
 * A property test is one that reads FUZZ_SEED, or imports a file that does.
 * @param {string[]} filters
 * @returns {Promise<import('vitest/node').Vitest>}
 */
function runPropertyTests(filters) {
  const search = ['grep', '--untracked', '--files-with-matches', 'env.FUZZ_SEED', '--', 'packages', 'apps']
  const related = run('git', search, { stdio: 'pipe' }).trim().split('\n')
  const projects = ['{packages,apps}/*/vitest.config.js']
  return startVitest('test', filters, {
    root,
    config: false,
    watch: false,
    maxWorkers: '100%',
    related,
    projects,
  })
}

/**
 * @param {import('vitest/node').TestModule} file
 * @returns {string}
 */
function commandFor({ project, moduleId }) {
  const workspace = relative(root, project.config.root)
  return `(cd ${workspace} && FUZZ_SEED=${process.env.FUZZ_SEED} npx vitest run ${relative(project.config.root, moduleId)})`
}

await main(async () => {
  const [count = '1', ...filters] = process.argv.slice(2)
  if (!/^[1-9]\d*$/.test(count))
    throw new Failure(`"${count}" is not a number of seeds. Try: test:seeds -- 20`)

  const seeds = Array.from({ length: Number(count) }, () => randomInt(2, 1_000_000))
  const commands = []
  for (const seed of seeds) {
    console.log(`\n=== FUZZ_SEED=${seed} ===`)
    process.env.FUZZ_SEED = String(seed)
    const { state } = await runPropertyTests(filters)
    const [testModules, unhandledErrors] = [state.getTestModules(), state.getUnhandledErrors()]
    if (testModules.length === 0)
      throw new Failure('No property test was found. Check the names of the files.')
    // An error outside any test may be any file's.
    commands.push(...testModules.filter((file) => !file.ok() || unhandledErrors.length > 0).map(commandFor))
  }

  process.exitCode = 0
  if (commands.length === 0)
    return console.log(`\nThe property tests pass on new seeds: ${seeds.join(', ')}.`)
  console.log(
    `\nA NEW SEED FOUND A FAULT. That does not fail this run. To repeat it:\n${commands.join('\n')}`,
  )
})
