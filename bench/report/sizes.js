import { join } from 'node:path'
import { sizeOf } from '../../scripts/lib/bundle.js'
import { buildPackages } from '../../scripts/lib/run.js'
import { readJson, root } from '../../scripts/lib/workspace.js'
import { markdownTable } from './tables.js'

/** The budgets that the README quotes, each with its words there. */
const QUOTED = {
  'proxy alone': '`proxy` alone',
  Basics: 'the basics',
  'All of core': 'all of the main entry',
}

/** The size of each import that has a budget, as a table, and of a few in a sentence. */
export async function sizes() {
  buildPackages()
  const body = []
  for (const budget of readJson(join(root, 'scripts/size-budgets.json'))) {
    body.push([budget.name, `${((await sizeOf(budget)) / 1000).toFixed(1)} kB`])
  }
  const quoted = body.filter(([name]) => name in QUOTED).map(([name, size]) => `${size} for ${QUOTED[name]}`)
  return {
    table: markdownTable(['Import', 'Size'], body),
    summary: `Minified and gzipped, it is ${new Intl.ListFormat('en').format(quoted)}.`,
  }
}
