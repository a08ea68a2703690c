// Both browsers behind one interface. A browser opens tabs, and a tab has `evaluate(fn, ...args)`, `reload()`,
// `close()`, `screenshot()`, and `element(fn, ...args)`, for the element that `fn` returns: `click()` and `submit(text)`.
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { launchFirefox } from './firefox.js'
import { listen } from './site.js'
import { launchWebKit } from './webkit.js'

const launchers = { Firefox: launchFirefox, WebKit: launchWebKit }
const viewport = { width: 1280, height: 900 }

export const engines = Object.keys(launchers)

/**
 * A browser for the tests around the call. A tab that a test leaves open is closed after it. A request for any host
 * but 127.0.0.1 goes to a proxy, which lists it in `refused`.
 */
export function useBrowser(engine, settings) {
  const refused = []
  let proxy, browser
  beforeAll(async () => {
    // A server with no listener for CONNECT hangs up on it, which refuses HTTPS.
    proxy = await listen((request, response) => (refused.push(request.url), response.writeHead(403).end()))
    browser = await launchers[engine](new URL(proxy.url), viewport, settings)
  })
  afterAll(async () => {
    await browser?.close()
    await proxy?.close()
  })

  async function open(url) {
    const tab = await browser.open(url)
    let closing
    const close = () => (closing ??= tab.close())
    onTestFinished(close)
    return { ...tab, close }
  }
  return { open, refused }
}
