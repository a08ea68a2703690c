import { expect, test } from '@playwright/test'

/** Opens a page before each test, and fails the test on any warning or error in its console. */
export function openQuietly(url) {
  let complaints

  test.beforeEach(async ({ page }) => {
    complaints = []
    page.on('pageerror', (error) => complaints.push(error.message))
    page.on('console', (message) => /warning|error/.test(message.type()) && complaints.push(message.text()))
    await page.goto(url)
    await page.waitForFunction(() => window.app)
  })

  test.afterEach(() => expect(complaints).toEqual([]))
}
