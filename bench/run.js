import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { ensureInstalled } from '../scripts/lib/install.js'
import { root } from '../scripts/lib/workspace.js'
import { printList } from './report/terminal.js'
import { readOptions, usage, UsageError } from './runner/options.js'
import { bench } from './runner/paths.js'
import { plan } from './runner/plan.js'
import { loadResults } from './runner/results.js'

try {
  const options = readOptions(process.argv.slice(2))
  if (options.help) console.log(usage)
  else if (options.list) printList()
  else {
    const lines = plan(options)
    if (!existsSync(join(root, 'node_modules'))) ensureInstalled(root)
    if (!options.docs) {
      ensureInstalled(bench)
      // These need the packages that may have only just been installed.
      if (options.instructions) await (await import('./runner/instructions.js')).countAll(lines, options)
      else if (!(await (await import('./runner/measure.js')).measureAll(lines, options))) process.exitCode = 1
    }
    if (options.docs || options.publish) {
      const { writeDocs } = await import('./report/docs.js')
      await writeDocs(loadResults(options), options)
    }
  }
} catch (error) {
  if (!(error instanceof UsageError)) throw error
  console.error(error.message)
  process.exitCode = 2
}
