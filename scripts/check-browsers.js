// Uses the packed packages and the demo in Firefox and WebKit. Arguments go to Vitest.
import { join } from 'node:path'
import { findEngines } from './lib/engines.js'
import { installPacked } from './lib/project.js'
import { main, tool, turbo } from './lib/run.js'
import { root } from './lib/workspace.js'

const cwd = join(root, 'integration/browsers')

await main(async () => {
  // A missing browser is named before anything is built.
  findEngines()
  turbo('build', '--filter=@frond/todo-demo')
  await installPacked(cwd, ['core', 'react', 'vue', 'yjs'])
  tool('vitest', 'vitest', ['run', ...process.argv.slice(2)], { cwd })
})
