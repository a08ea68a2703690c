import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { connect } from 'node:net'
import { delimiter, join } from 'node:path'
import { test as base, expect, type Page } from '@playwright/test'
import { freePort } from '../../scripts/lib/playwright.js'
import { readJson } from '../../scripts/lib/workspace.js'
import { env, folderOf } from './examples.js'

/** Fails a test whose browser logs an error or a warning, in any tab. */
export const quietTest = base.extend<{ expectedComplaint: RegExp | undefined }>({
  expectedComplaint: [undefined, { option: true }],
  async context({ context, expectedComplaint }, use) {
    const complaints: string[] = []
    context.on('weberror', (event) => complaints.push(String(event.error().stack)))
    context.on('console', (message) => {
      if (expectedComplaint?.test(message.text())) return
      if (['error', 'warning'].includes(message.type())) complaints.push(message.text())
    })
    await use(context)
    expect(complaints, 'what the browser complained of').toEqual([])
  },
})

/** Also starts the project's example afresh for each test, and fails if its server complains. */
export const test = quietTest.extend({
  async page({ page }, use) {
    await use(page)
    // A framework may still be prefetching scripts, which `holdScript` would go on reading.
    await page.unrouteAll({ behavior: 'ignoreErrors' })
  },
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async baseURL({}, use, { project }) {
    const cwd = folderOf(project.name)
    const port = await freePort()
    // The `start` script without npm around it, which would not pass on the signal to stop.
    const [command, ...args] = readJson(join(cwd, 'package.json')).scripts.start.split(' ')
    const PATH = [join(cwd, 'node_modules/.bin'), process.env.PATH].join(delimiter)
    const server = spawn(command, args, {
      cwd,
      // Playwright sets FORCE_COLOR, and Node warns if that meets the user's NO_COLOR.
      env: { ...env, PATH, HOST: '127.0.0.1', PORT: port, FORCE_COLOR: undefined },
      stdio: ['ignore', 'ignore', 'pipe'],
    })
    const closed = once(server, 'close')
    let complaints = ''
    server.stderr.on('data', (text) => (complaints += text))
    try {
      await expect(() => knock(port)).toPass({ timeout: 60_000, intervals: [200] })
      await use(`http://127.0.0.1:${port}`)
    } finally {
      server.kill('SIGKILL')
      await closed
      expect(complaints, 'what the server complained of').toBe('')
    }
  },
})

/** Connects without a request, so that the test's own is the first that the server answers. */
async function knock(port: string) {
  const socket = connect(Number(port), '127.0.0.1')
  await once(socket, 'connect')
  socket.destroy()
}

/**
 * Keeps a part of the page from hydrating, by holding back the script that contains one of its texts.
 * The returned function waits until that script has been asked for, and lets it through.
 */
export async function holdScript(page: Page, text: string): Promise<() => Promise<void>> {
  let isHeld = false
  let release!: () => void
  const released = new Promise<void>((resolve) => (release = resolve))
  await page.route('**/*.js', async (route) => {
    const script = await (await route.fetch({ maxRetries: 2 })).text()
    if (script.includes(text)) {
      isHeld = true
      await released
    }
    await route.fallback()
  })
  return async () => {
    await expect.poll(() => isHeld, `a script with "${text}" is held`).toBe(true)
    release()
  }
}
