import { expect, test } from '@playwright/test'
import { describeInBrowser, describeLateHydration } from '../../../packages/core/conformance/browser/index.js'
import { openQuietly } from '../../../packages/core/conformance/browser/open.js'

declare const app: { store: any; served: Element[] }

test.describe('a server-rendered page', describeInBrowser)
test.describe('late hydration', describeLateHydration)

test.describe('the build', () => {
  openQuietly('/?name=Ada')

  test('has zones only where it should, and none of the messages for development', async ({ page }) => {
    expect(await page.evaluate(() => 'Zone' in window)).toBe(test.info().project.name === 'zones')
    const code = await (await page.request.get('/main.js')).text()
    expect(code).toContain('A development build gives the cause and the remedy')
    expect(code).not.toContain('needs a store')
  })

  test("a deferred block hydrates on the server's state, and then shows the live one", async ({ page }) => {
    const button = page.getByRole('button')
    await page.evaluate(() => void app.store.tools.set('trowel', 4))
    await expect(page.locator('output')).toHaveText('3 dry, 4 trowels')
    await expect(button).toHaveText('1 trowels')

    await button.click()
    await expect(button).toHaveText('4 trowels')
    // ngClass removes only the classes that it has added itself.
    await expect(button).toHaveClass('has-4')
    await expect(page.getByRole('paragraph')).toHaveText('fulfilled: Delivered, 1 ordered')
    expect(await page.evaluate(() => app.served.every((element) => element.isConnected))).toBe(true)
  })
})
