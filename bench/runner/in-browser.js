import { writeFileSync } from 'node:fs'
import { chromium } from 'playwright-core'
import { launchOptions } from '../../scripts/lib/browser.js'

/** The table is hidden, so that style, layout and paint take no time from the script. */
const PAGE = '<!doctype html><div id="app" hidden></div><script type="module" src="/app.js"></script>'

/** Cross-origin isolation sharpens `performance.now()` from 100 µs to 5 µs. */
const headers = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
}

/** Opens a job's page, with a `cpuTime` function that tells how long its main thread has run, in milliseconds. */
async function openPage(context, file) {
  await context.route('**/*', (route) =>
    route.request().url().endsWith('/app.js')
      ? route.fulfill({ path: file, headers })
      : route.fulfill({ body: PAGE, contentType: 'text/html', headers }),
  )
  const page = await context.newPage()
  const session = await context.newCDPSession(page)
  await session.send('Performance.enable')
  await page.exposeFunction('cpuTime', async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000
  })
  return { page, session }
}

/** @returns {Promise<import('./turns.js').Worker>} */
async function start(browser, file, job) {
  const context = await browser.newContext()
  const { page, session } = await openPage(context, file)
  const thrown = new Promise((resolve) => page.on('pageerror', resolve))
  const orThrown = (promise) => Promise.race([promise, thrown.then((error) => Promise.reject(error))])
  return {
    async warmUp() {
      await page.goto('http://localhost/', { timeout: 0 })
      await orThrown(page.evaluate((job) => globalThis.warmUp(job), job))
    },
    turn: () => orThrown(page.evaluate(() => globalThis.sampler.turn())),
    check: () => orThrown(page.evaluate(() => globalThis.sampler.check())),
    async startProfile() {
      await session.send('Profiler.enable')
      await session.send('Profiler.setSamplingInterval', { interval: 100 })
      await session.send('Profiler.start')
    },
    stopProfile: async (to) =>
      writeFileSync(to, JSON.stringify((await session.send('Profiler.stop')).profile)),
    close: () => context.close(),
  }
}

/** Returns a host that gives each job a new browser context, which has a renderer process of its own. */
export async function open() {
  const { args, ...options } = launchOptions()
  const browser = await chromium.launch({ ...options, args: [...args, '--js-flags=--expose-gc'] })
  return {
    runtime: `Chromium ${browser.version()}`,
    start: (file, job) => start(browser, file, job),
    close: () => browser.close(),
  }
}
