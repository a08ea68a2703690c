// Checks that no export brings along a feature that it does not use, and holds each realistic import to its budget
// in size-budgets.json. With --update, sets the budgets to the present sizes. With --explain and a name, lists
// the files in that bundle.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { bundle, sizeOf } from './lib/bundle.js'
import { wrongFeatures } from './lib/features.js'
import { formatted } from './lib/format.js'
import { buildPackages, Failure, main } from './lib/run.js'
import { readJson, root } from './lib/workspace.js'

/**
 * @typedef {object} Budget
 * @property {string} name
 * @property {Record<string, string>} imports Maps entries to `*`, or to names in braces.
 * @property {string} [onTopOf] An entry that is bundled whole beside these imports, and not counted.
 * @property {number} bytes The budget.
 * @property {number} [ceiling] What the smallest apps may never exceed. --update does not raise it.
 */

const budgetFile = join(root, 'scripts/size-budgets.json')

/**
 * Leaves a little room, since zlib's output differs between versions of Node.
 * @param {number} size
 * @returns {number}
 */
const budgetFor = (size) => Math.ceil((size * 1.01 + 20) / 50) * 50

/**
 * @param {Budget[]} budgets
 * @param {string} name
 * @returns {Promise<void>}
 */
async function explain(budgets, name) {
  const budget = budgets.find((other) => other.name === name)
  if (!budget) throw new Failure(`No budget is named "${name}". See scripts/size-budgets.json.`)
  const { modules } = await bundle(budget.imports)
  console.log('Minified bytes, before gzip:')
  for (const [file, bytes] of modules.sort((a, b) => b[1] - a[1]))
    console.log(String(bytes).padStart(7), file)
}

await main(async () => {
  buildPackages()
  const { values } = parseArgs({ options: { update: { type: 'boolean' }, explain: { type: 'string' } } })
  /** @type {Budget[]} */
  const budgets = readJson(budgetFile)
  if (values.explain) return explain(budgets, values.explain)

  /** @type {Record<string, object>} */
  const table = {}
  const problems = await wrongFeatures(readJson(join(root, 'scripts/size-features.json')))
  for (const budget of budgets) {
    const size = await sizeOf(budget)
    if (values.update) budget.bytes = budgetFor(size)
    const { name, bytes, ceiling = Infinity } = budget
    table[name] = { 'min+gzip': size, budget: bytes }
    if (size > bytes) problems.push(`"${name}" is ${size - bytes} bytes over its budget.`)
    if (size > ceiling) problems.push(`"${name}" is ${size - ceiling} bytes over its ceiling.`)
  }
  console.table(table)
  if (values.update) writeFileSync(budgetFile, await formatted(budgetFile, JSON.stringify(budgets)))
  if (problems.length > 0)
    throw new Failure([...problems, 'See "Size budgets" in CONTRIBUTING.md.'].join('\n'))
})
