import { expect } from '@playwright/test'
import { holdScript, test } from './fixtures.js'
import { shopOn } from './shop-page.js'

test('hydrates the React, Svelte and Solid islands after the Vue island’s write', async ({ page }) => {
  const shop = shopOn(page)
  const postage = page.getByRole('region', { name: 'Postage' })
  const releases = await Promise.all(
    ['Your basket', 'in the basket', 'Towards free postage'].map((text) => holdScript(page, text)),
  )
  await shop.open()
  await shop.add('Staghorn')
  await shop.add('Maidenhair')
  await expect(shop.count).toHaveText('0 in the basket')
  await expect(postage).toContainText('Spend €40 more')

  for (const release of releases) await release()

  await expect(shop.basket).toContainText('Total: €46')
  await expect(shop.count).toHaveText('2 in the basket')
  await expect(postage.getByRole('paragraph')).toHaveText(['Free for guest.'])
  await shop.remove('Staghorn')
  await expect(postage.getByRole('paragraph')).toHaveText(['Spend €26 more, and it is free.'])
})

test('hydrates the Vue island after the React island’s write', async ({ page }) => {
  const shop = shopOn(page)
  await shop.open()
  await shop.add('Staghorn')
  await shop.add('Maidenhair')
  await expect(shop.count).toHaveText('2 in the basket')
  await expect(shop.basket).toContainText('Total: €46')
  const release = await holdScript(page, '"Shelf"')
  await page.reload({ waitUntil: 'commit' })
  await shop.remove('Staghorn')
  await expect(shop.count).toHaveText('1 in the basket')

  await release()

  await shop.add('Maidenhair')
  await expect(shop.basket.getByRole('listitem')).toHaveText([/2 × Maidenhair/])
})

test('hydrates the next page’s islands, which the server rendered with an empty basket', async ({ page }) => {
  const shop = shopOn(page)
  const postage = page.getByRole('region', { name: 'Postage' })
  await shop.open()
  await shop.add('Staghorn')
  await expect(shop.count).toHaveText('1 in the basket')
  await expect(shop.basket).toContainText('Total: €32')
  await expect(postage).toContainText('Spend €8 more')

  await shop.goTo('Mosses')
  await shop.add('Haircap')

  await expect(postage).toContainText('Free for guest.')
  await expect(shop.basket).toContainText('Total: €40')
  await expect(shop.count).toHaveText('2 in the basket')
})
