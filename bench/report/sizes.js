import { join } from 'node:path'
import { sizeOf } from '../../scripts/lib/bundle.js'
import { buildPackages } from '../../scripts/lib/run.js'
import { readJson, root } from '../../scripts/lib/workspace.js'
import { markdownTable } from './tables.js'

/** The size of each import that has a budget. */
export async function sizes() {
  buildPackages()
  const body = []
  for (const budget of readJson(join(root, 'scripts/size-budgets.json'))) {
    body.push([budget.name, `${((await sizeOf(budget)) / 1000).toFixed(1)} kB`])
  }
  return markdownTable(['Import', 'Size'], body)
}
