import { expect, test } from '@playwright/test'
import { launchOptions } from '../../../../scripts/lib/browser.js'
import { openTab } from './tabs.js'

declare const app: any

test.use({ launchOptions: { ...launchOptions(), ignoreDefaultArgs: ['--disable-back-forward-cache'] } })

for (const storage of ['localStorage', 'indexedDB']) {
  test(`${storage}: a page comes back from the back/forward cache, and catches up`, async ({ context }) => {
    // On a slow machine, a save would be under way as the page leaves, and the browser does not cache such a page.
    const page = await openTab(context, { storage, throttle: '600000' })
    const other = await openTab(context, { storage })
    await page.evaluate(() => (app.isSamePage = app.state.name = 'before leaving'))
    await page.goto('/elsewhere.html')
    await expect.poll(() => other.evaluate(() => app.state.name)).toBe('before leaving')
    await other.evaluate(() => ((app.state.theme = 'meanwhile'), app.saved.flush()))

    await page.evaluate(() => history.back())
    // Playwright loses track of a restored page, so this asks the browser itself.
    const session = await context.newCDPSession(page)
    const inPage = (expression: string) =>
      session.send('Runtime.evaluate', { expression }).then(
        ({ result }) => result.value,
        () => undefined,
      )
    await expect
      .poll(() => inPage('`${app.isSamePage}, ${app.state.theme}`'))
      .toBe('before leaving, meanwhile')
    await other.evaluate(() => (app.state.theme = 'later'))
    await expect.poll(() => inPage('app.state.theme')).toBe('later')
  })
}
