import { expect } from '@playwright/test'
import { test } from './fixtures.js'
import { shopOn } from './shop-page.js'

test('shows the result of a promise that `load` streams', async ({ page }) => {
  const shop = shopOn(page)
  await shop.open()

  await expect(shop.basket).toContainText('Delivery to guest takes two days.')
})

test('shows the second of two writes that overlap an `await` in the markup', async ({ page }) => {
  const shop = shopOn(page)
  await shop.open()
  await shop.add('Maidenhair')
  await expect(shop.basket).toContainText('Total: €14 Postage is €5.')

  await page.getByRole('button', { name: 'Add Maidenhair' }).evaluate((button: HTMLElement) => {
    button.click()
    setTimeout(() => button.click(), 10)
  })

  await expect(shop.basket).toContainText('Total: €42 Postage is free.')
  await expect(shop.count).toHaveText('3 in the basket')
})
