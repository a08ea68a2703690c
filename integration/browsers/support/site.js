// Serves the pages of the tests, and the demo, on loopback.
import { build } from 'esbuild'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { startServer } from '../../../apps/todo-demo/tests/support/processes.js'

const project = join(import.meta.dirname, '..')

export async function listen(respond) {
  const server = createServer(respond).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `http://127.0.0.1:${server.address().port}/`,
    close: () => (server.close().closeAllConnections(), once(server, 'close')),
  }
}

/** An alias is resolved from this install, wherever the entry lies. */
const packages = [
  '@frond/core',
  '@frond/react',
  '@frond/vue',
  '@frond/yjs',
  'react',
  'react-test-renderer',
  'vue',
  'yjs',
]

export async function bundle(entry, options) {
  const { outputFiles } = await build({
    absWorkingDir: project,
    entryPoints: [entry],
    alias: Object.fromEntries(packages.map((name) => [name, name])),
    bundle: true,
    write: false,
    tsconfigRaw: {},
    ...options,
  })
  return outputFiles[0].text
}

/** Runs in a page. WebDriver has no way to hear the console, or an uncaught error. */
export function recordOutput() {
  Object.assign(window, { printed: [], uncaught: [] })
  console.log = (line) => window.printed.push(line)
  addEventListener('error', ({ message }) => window.uncaught.push(message))
  addEventListener('unhandledrejection', ({ reason }) => window.uncaught.push(String(reason)))
}

/** Serves a page that runs `code`, until the test ends. Each call makes a new origin. Gives its address. */
export async function servePage(code, headers) {
  const html = `<!doctype html><iframe name="otherRealm"></iframe>
    <script>(${recordOutput})()</script><script src="/main.js"></script>`
  const { url, close } = await listen((request, response) => {
    const [type, body] = request.url === '/main.js' ? ['javascript', code] : ['html', html]
    response.writeHead(200, { 'content-type': `text/${type};charset=utf-8`, ...headers }).end(body)
  })
  onTestFinished(close)
  return url
}

/** Serves the built demo and its rooms, until the test ends. Gives its address. */
export async function serveDemo() {
  const folder = mkdtempSync(join(tmpdir(), 'frond-rooms-'))
  const server = await startServer({ ROOMS_DIR: folder })
  onTestFinished(async () => {
    await server.stop()
    rmSync(folder, { recursive: true })
  })
  return server.url
}
