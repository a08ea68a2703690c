// Holds each realistic import to its budget in size-budgets.json, and checks that it brings along no feature
// that it does not use. With --update, sets the budgets to the present sizes. With --explain and a name, lists
// the files in that bundle.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { bundle, sizeOf } from './lib/bundle.js'
import { formatted } from './lib/format.js'
import { buildPackages, Failure, main } from './lib/run.js'
import { readJson, root } from './lib/workspace.js'

/** @typedef {import('./lib/bundle.js').Modules} Modules */

/**
 * @typedef {object} Budget
 * @property {string} name
 * @property {Record<string, string>} imports Maps entries to `*`, or to names in braces.
 * @property {string} [onTopOf] An entry that is bundled whole beside these imports, and not counted.
 * @property {string[]} [uses] The features that may be in the bundle.
 * @property {number} bytes The budget.
 */

const budgetFile = join(root, 'scripts/size-budgets.json')

/**
 * The files of each feature that must cost nothing until it is imported.
 * @type {Record<string, RegExp>}
 */
const features = {
  messages: /core\/dist\/errors\/(store|options|arguments)\./,
  transactions: /core\/dist\/change\/(transaction|rollback|guard)\./,
  replay: /core\/dist\/replay\//,
  edits: /core\/dist\/edit\//,
  drafts: /core\/dist\/draft\//,
  patches: /core\/dist\/patches\//,
  history: /core\/dist\/history\//,
  codec: /core\/dist\/persist\//,
  devtools: /core\/dist\/devtools\//,
}

/**
 * A feature that is listed and not found counts too: a pattern that has gone stale would prove nothing.
 * @param {Budget} budget
 * @param {Modules} modules
 * @returns {string[]}
 */
function wrongFeatures({ name, uses = [] }, modules) {
  return Object.entries(features).flatMap(([feature, pattern]) => {
    const found = modules.map(([file]) => file).filter((file) => pattern.test(file))
    if (uses.includes(feature))
      return found.length > 0 ? [] : `"${name}" is said to use ${feature}, and has none of it.`
    return found.length > 0 ? `"${name}" does not use ${feature}, yet has ${found.join(', ')}.` : []
  })
}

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
  const problems = []
  for (const budget of budgets) {
    const { size, modules } = await sizeOf(budget)
    if (values.update) budget.bytes = budgetFor(size)
    const { name, bytes } = budget
    table[name] = { 'min+gzip': size, budget: bytes }
    if (size > bytes) problems.push(`"${name}" is ${size - bytes} bytes over its budget.`)
    problems.push(...wrongFeatures(budget, modules))
  }
  console.table(table)
  if (values.update) writeFileSync(budgetFile, await formatted(budgetFile, JSON.stringify(budgets)))
  if (problems.length > 0)
    throw new Failure([...problems, 'See "Size budgets" in CONTRIBUTING.md.'].join('\n'))
})
