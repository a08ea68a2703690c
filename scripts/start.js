// Builds the demo and serves it on localhost, on $PORT if that is set.
import { join } from 'node:path'
import { ensureInstalled } from './lib/install.js'
import { Failure, main, turbo } from './lib/run.js'
import { root } from './lib/workspace.js'

/** @returns {number | undefined} */
function requestedPort() {
  const { PORT } = process.env
  if (!PORT) return undefined
  if (/^\d+$/.test(PORT) && Number(PORT) <= 65535) return Number(PORT)
  throw new Failure(`PORT is "${PORT}". Set it to a number up to 65535, or unset it.`)
}

await main(async () => {
  const port = requestedPort()
  ensureInstalled(root)
  turbo('build')

  // Imported late, since it may only just have been installed.
  const { preview } = await import('vite')
  const server = await preview({
    root: join(root, 'apps/todo-demo'),
    preview: { port, strictPort: port !== undefined },
  }).catch((error) => {
    throw new Failure(`The demo could not be served: ${error.message}`)
  })
  server.printUrls()
})
