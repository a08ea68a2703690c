// Builds the current package. tsc never deletes, so the output of a removed file would otherwise be packed.
import { existsSync, rmSync } from 'node:fs'
import { dirname } from 'node:path'
import { main, tool } from './lib/run.js'
import { writeFiles } from './lib/scratch.js'
import { entriesOf } from './lib/workspace.js'

/**
 * What `require` gets. It leads to the ES module, since a CommonJS build would be a second copy of the state,
 * and of the types. TypeScript's `node16` predates `require` of an ES module: it objects, and resolves it.
 */
const commonJsEntry = {
  'index.cjs': "module.exports = require('./index.js')\n",
  'index.d.cts': "// @ts-ignore\nexport * from './index.js'\n",
}

await main(() => {
  rmSync('dist', { recursive: true, force: true })
  // Core's conformance suite imports core as a user does, so it is built after it.
  for (const project of ['tsconfig.build.json', 'conformance/tsconfig.build.json'].filter(existsSync))
    tool('typescript', 'tsc', ['--project', project], { cwd: process.cwd() })
  for (const { types } of entriesOf(process.cwd())) writeFiles(dirname(types), commonJsEntry)
})
