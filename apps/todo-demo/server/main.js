// Serves the built demo until it is told to stop. `npm start` builds first, and then runs this.
import { serve } from './serve.js'
import { readSettings } from './settings.js'

try {
  const server = await serve(readSettings())
  for (const signal of ['SIGINT', 'SIGTERM'])
    process.on(signal, async () => process.exit((await server.close()) ? 0 : 1))
  console.log(`The demo is at ${server.url}`)
} catch (error) {
  console.error(`The demo could not be served: ${Object(error).message}`)
  process.exitCode = 1
}
