// Builds the demo, and serves it with its rooms. Its README has the settings.
import { ensureInstalled } from './lib/install.js'
import { main, turbo } from './lib/run.js'
import { root } from './lib/workspace.js'

await main(async () => {
  ensureInstalled(root)
  turbo('build')
  // Imported late, since what it needs may only just have been installed.
  await import('../apps/todo-demo/server/main.js')
})
