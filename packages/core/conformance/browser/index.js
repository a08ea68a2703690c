import { expect, test } from '@playwright/test'
import { openQuietly } from './open.js'

export { describeLateHydration } from './late-hydration.js'

/** Declares the tests of a server-rendered page in a real browser. See page.js for what the page shows. */
export function describeInBrowser() {
  openQuietly('/?name=Ada')

  test('two requests at once share no data and leave no subscription', async ({ request }) => {
    const load = async (name) => (await request.get(`/?name=${name}`)).text()
    const [grace, hedy] = await Promise.all([load('Grace'), load('Hedy')])

    expect(grace).toContain('Hello, Grace')
    expect(grace).not.toContain('Hedy')
    expect(hedy).toContain('Hello, Hedy')
    expect(hedy).not.toContain('Grace')
    for (const html of [grace, hedy]) expect(html).toContain('data-subscriptions="0"')
  })

  test("hydration keeps the server's elements and makes them live", async ({ page }) => {
    await page.evaluate(() => {
      window.app.store.user.name = 'Grace'
      window.app.store.plants.add('Ivy')
    })

    await expect(page.locator('h1')).toHaveText('Hello, Grace')
    await expect(page.locator('li')).toHaveText(["Ada's fern", "Ada's moss", 'Ivy'])
    expect(await page.evaluate(() => window.app.served.every((element) => element.isConnected))).toBe(true)
  })

  for (const [binding, selector] of [
    ['useStore', 'input[type=text]'],
    ['usePath', 'input[type=search]'],
  ]) {
    test(`the caret stays in the middle of a field bound through ${binding}`, async ({ page }) => {
      const field = page.locator(selector)
      await field.focus()
      await field.evaluate((element) => element.setSelectionRange(1, 1))
      await page.keyboard.type('man')

      await expect(page.locator('h1')).toHaveText('Hello, Amanda')
      await expect(field).toHaveValue('Amanda')
      expect(await field.evaluate((element) => element.selectionStart)).toBe(4)
    })
  }

  test('a checkbox two levels down writes through, and subscribers and undo see it', async ({ page }) => {
    const checkbox = page.getByRole('checkbox')
    await checkbox.check()
    expect(await page.evaluate(() => window.app.paths)).toEqual(['settings.mail.weekly'])

    await page.evaluate(() => window.app.history.undo())
    await expect(checkbox).not.toBeChecked()
  })
}
