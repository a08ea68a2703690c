// Drives WebKitGTK over WebDriver. It has no headless mode, so it gets a display of its own.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { vi } from 'vitest'
import { findEngines } from '../../../scripts/lib/engines.js'
import { freePort } from '../../../scripts/lib/playwright.js'

const ENTER = '\uE007'

/** `stop` ends the program and all that it has started. */
function start(program, args, env) {
  const options = { env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'ignore'], detached: true }
  const child = spawn(program, args, options)
  const exited = once(child, 'exit')
  return { output: child.stdout.resume(), stop: () => (process.kill(-child.pid), exited) }
}

const commandsAt = (base) => async (method, path, body) => {
  const response = await fetch(base + path, { method, body: body && JSON.stringify(body) })
  const { value } = await response.json()
  if (!response.ok) throw new Error(`WebKit: ${method} ${path}: ${value.error}: ${value.message}`)
  return value
}

/** A session has one current window, so use one of its tabs at a time. */
function tabOf(session, handle) {
  const send = async (...command) => (await session('POST', '/window', { handle }), session(...command))
  const evaluate = (fn, ...args) =>
    send('POST', '/execute/sync', { script: `return (${fn})(...arguments)`, args })
  return {
    evaluate,
    async element(fn, ...args) {
      const [id] = Object.values(await evaluate(fn, ...args))
      return {
        click: () => send('POST', `/element/${id}/click`, {}),
        submit: (text) => send('POST', `/element/${id}/value`, { text: text + ENTER }),
      }
    },
    reload: () => send('POST', '/refresh', {}),
    close: () => send('DELETE', '/window'),
    screenshot: async () => Buffer.from(await send('GET', '/screenshot'), 'base64'),
  }
}

/** `settings` are MiniBrowser's flags. */
export async function launchWebKit(proxy, { width, height }, settings = []) {
  const { xvfb, webKitDriver, miniBrowser } = findEngines()
  const home = mkdtempSync(join(tmpdir(), 'frond-webkit-'))
  const display = start(xvfb, [
    '-displayfd',
    '1',
    '-nolisten',
    'tcp',
    '-screen',
    '0',
    `${width}x${height}x24`,
  ])
  const port = await freePort()
  const driver = start(webKitDriver, ['--host=127.0.0.1', `--port=${port}`], {
    DISPLAY: `:${parseInt(await once(display.output, 'data'))}`,
    GDK_BACKEND: 'x11',
    HOME: home,
    NO_AT_BRIDGE: '1',
    WEBKIT_DISABLE_COMPOSITING_MODE: '1',
  })
  async function close() {
    await driver.stop()
    await display.stop()
    rmSync(home, { recursive: true, maxRetries: 10 })
  }

  try {
    const server = `http://127.0.0.1:${port}`
    await vi.waitFor(() => commandsAt(server)('GET', '/status'), 120_000)
    const alwaysMatch = {
      'webkitgtk:browserOptions': { binary: miniBrowser, args: ['--automation', ...settings] },
      proxy: { proxyType: 'manual', httpProxy: proxy.host, sslProxy: proxy.host, noProxy: ['127.0.0.1'] },
      timeouts: { script: 240_000 },
    }
    const { sessionId } = await commandsAt(server)('POST', '/session', { capabilities: { alwaysMatch } })
    const session = commandsAt(`${server}/session/${sessionId}`)
    // The first window stays blank. It keeps the session, and its storage, when every tab has closed.
    const first = await session('GET', '/window')
    async function open(url) {
      await session('POST', '/window', { handle: first })
      const { handle } = await session('POST', '/window/new', { type: 'window' })
      await session('POST', '/window', { handle })
      await session('POST', '/window/rect', { x: 0, y: 0, width, height })
      await session('POST', '/url', { url })
      return tabOf(session, handle)
    }
    return { open, close }
  } catch (error) {
    await close()
    throw error
  }
}
