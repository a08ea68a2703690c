import { expect } from '@playwright/test'
import { holdScript, test } from './fixtures.js'
import { shopOn } from './shop-page.js'

test('hydrates on a server component’s promise that has already settled', async ({ page }) => {
  const shop = shopOn(page)
  const release = await holdScript(page, 'Your basket')
  await shop.open()
  await shop.add('Staghorn')
  // The promise's result is the last thing that the server streams.
  await page.waitForFunction(() => document.readyState !== 'loading')
  await expect(shop.basket).toContainText('Asking the courier…')

  await release()

  await expect(shop.basket).toContainText('Delivery to guest takes two days.')
})
