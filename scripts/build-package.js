// Builds the current package. tsc never deletes, so the output of a removed file would otherwise be packed.
import { rmSync } from 'node:fs'
import { main, tool } from './lib/run.js'

await main(() => {
  rmSync('dist', { recursive: true, force: true })
  tool('typescript', 'tsc', ['--project', 'tsconfig.build.json'], { cwd: process.cwd() })
})
