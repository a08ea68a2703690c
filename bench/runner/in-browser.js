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

async function measureInPage(context, file, job) {
  await context.route('**/*', (route) =>
    route.request().url().endsWith('/app.js')
      ? route.fulfill({ path: file, headers })
      : route.fulfill({ body: PAGE, contentType: 'text/html', headers }),
  )
  const page = await context.newPage()
  const thrown = new Promise((resolve, reject) => page.on('pageerror', reject))
  const measure = async () => {
    if (job.budget.cpu) await exposeCpuTime(page)
    await page.goto('http://localhost/')
    return page.evaluate((job) => globalThis.measure(job), job)
  }
  return Promise.race([thrown, job.profile ? profiled(page, measure, job.profile) : measure()])
}

/** Gives the page a function that tells how long its main thread has run, in milliseconds. */
async function exposeCpuTime(page) {
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable')
  await page.exposeFunction('cpuTime', async () => {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'ThreadTime').value * 1000
  })
}

async function profiled(page, measure, file) {
  const session = await page.context().newCDPSession(page)
  await page.exposeFunction('onWarm', async () => {
    await session.send('Profiler.enable')
    await session.send('Profiler.setSamplingInterval', { interval: 100 })
    await session.send('Profiler.start')
  })
  const summary = await measure()
  writeFileSync(file, JSON.stringify((await session.send('Profiler.stop')).profile))
  return summary
}

/** Returns a host that runs each job in a new browser context, which has a renderer process of its own. */
export async function open() {
  const { args, ...options } = launchOptions()
  const browser = await chromium.launch({ ...options, args: [...args, '--js-flags=--expose-gc'] })
  return {
    runtime: `Chromium ${browser.version()}`,
    close: () => browser.close(),
    async run(file, job) {
      const context = await browser.newContext()
      let timer
      const timeout = new Promise((resolve) => (timer = setTimeout(resolve, job.budget.timeout)))
      try {
        return await Promise.race([measureInPage(context, file, job), timeout])
      } finally {
        clearTimeout(timer)
        await context.close()
      }
    },
  }
}
