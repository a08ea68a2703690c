import type { BrowserContext, Page } from '@playwright/test'

/** What page/main.ts puts on `window`. */
declare const app: any

export async function loaded(page: Page) {
  await page.waitForFunction(() => 'app' in window)
  await page.evaluate(() => app.saved.ready)
  return page
}

export async function openTab(context: BrowserContext, query: Record<string, string>) {
  const page = await context.newPage()
  await page.goto(`/?${new URLSearchParams(query)}`)
  return loaded(page)
}

export const reload = (page: Page) => page.reload().then(() => loaded(page))

/** As the tab's own button does. */
export const close = (page: Page) =>
  Promise.all([page.waitForEvent('close'), page.close({ runBeforeUnload: true })])
