// Drives Firefox over WebDriver BiDi.
import { launch } from 'puppeteer-core'
import { findEngines } from '../../../scripts/lib/engines.js'

/** Firefox's own services, which would only knock at the proxy, or go round it to ask for a name. */
const quiet = {
  'app.normandy.enabled': false,
  'app.update.disabledForTesting': true,
  'datareporting.policy.dataSubmissionEnabled': false,
  'network.captive-portal-service.enabled': false,
  'network.connectivity-service.enabled': false,
  'network.dns.disablePrefetch': true,
  'network.trr.mode': 5,
  'toolkit.telemetry.enabled': false,
}

/** A tab in the background would otherwise wait a second for each timer. */
const promptTimers = {
  'dom.min_background_timeout_value': 4,
  'dom.min_background_timeout_value_without_budget_throttling': 4,
  'dom.timeout.enable_budget_timer_throttling': false,
}

const through = ({ hostname, port }) => ({
  'network.proxy.type': 1,
  'network.proxy.http': hostname,
  'network.proxy.http_port': Number(port),
  'network.proxy.ssl': hostname,
  'network.proxy.ssl_port': Number(port),
  'network.proxy.no_proxies_on': '127.0.0.1',
  'network.proxy.allow_hijacking_localhost': true,
  'network.proxy.allow_bypass': false,
  'network.proxy.failover_direct': false,
})

function tabOf(page) {
  const inFront = async (act) => (await page.bringToFront(), act())
  return {
    evaluate: (fn, ...args) => page.evaluate(fn, ...args),
    async element(fn, ...args) {
      const handle = await inFront(() => page.evaluateHandle(fn, ...args))
      return { click: () => handle.click(), submit: (text) => handle.type(`${text}\n`) }
    },
    reload: () => page.reload(),
    close: () => page.close({ runBeforeUnload: true }),
    screenshot: () => inFront(() => page.screenshot()),
  }
}

/** `settings` are preferences, as in about:config. */
export async function launchFirefox(proxy, viewport, settings = {}) {
  const browser = await launch({
    browser: 'firefox',
    executablePath: findEngines().firefox,
    extraPrefsFirefox: { ...quiet, ...promptTimers, ...through(proxy), ...settings },
    defaultViewport: viewport,
    timeout: 0,
  })
  return {
    async open(url) {
      const page = await browser.newPage()
      page.setDefaultTimeout(0)
      await page.goto(url)
      return tabOf(page)
    },
    close: () => browser.close(),
  }
}
