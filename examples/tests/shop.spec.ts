import { expect } from '@playwright/test'
import { holdScript, test } from './fixtures.js'
import { shopOn } from './shop-page.js'

/** What a page shows before any script has run. */
const textOf = (html: string) =>
  html.replace(/<(script|style)\b.*?<\/\1>|<!--.*?-->/gs, '').replace(/(\s|<[^>]*>)+/g, ' ')

const asUser = (user: string) => ({ headers: { cookie: `user=${user}` } })

test('answers its first request with the whole page in HTML', async ({ request }) => {
  const response = await request.get('/?shelf=mosses', asUser('Ada'))

  expect(response.status()).toBe(200)
  const text = textOf(await response.text())
  expect(text).toContain('Hello, Ada 0 in the basket')
  expect(text).toContain('Mosses Cushion moss Grows in soft mounds €6')
  expect(text).toContain('Your basket Nothing here yet.')
})

test('gives each of 20 requests at once its own data, and none of the others’', async ({ request }) => {
  const visits = Array.from({ length: 20 }, (_, index) => ({
    user: `visitor${index}`,
    ...(index % 2 ? { shelf: 'ferns', plant: 'Staghorn' } : { shelf: 'mosses', plant: 'Haircap' }),
  }))

  await Promise.all(
    visits.map(async ({ user, shelf, plant }) => {
      const html = await (await request.get(`/?shelf=${shelf}`, asUser(user))).text()
      expect(textOf(html)).toContain(`Hello, ${user} `)
      // The data that is sent along counts too.
      expect(new Set(html.match(/visitor\d+|Staghorn|Haircap/g))).toEqual(new Set([user, plant]))
    }),
  )
})

test('hydrates a user’s name as text, whatever it holds', async ({ page, context, baseURL }) => {
  const user = '</script><b>Zoë & "$&"'
  await context.addCookies([{ name: 'user', value: encodeURIComponent(user), url: baseURL }])
  const shop = shopOn(page)
  await shop.open()
  await shop.add('Staghorn')

  await expect(shop.basket).toContainText('Total: €32')
  await expect(shop.greeting).toHaveText(`Hello, ${user}`)
})

test('hydrates the basket after a write, and then shows the write', async ({ page }) => {
  const shop = shopOn(page)
  const release = await holdScript(page, 'Your basket')
  await shop.open()
  await shop.add('Staghorn')
  await shop.add('Maidenhair')
  await expect(shop.count).toHaveText('2 in the basket')
  await expect(shop.basket).toContainText('Nothing here yet.')
  const fromServer = await shop.basket.elementHandle()

  await release()

  await expect(shop.basket.getByRole('listitem')).toHaveText([/1 × Staghorn/, /1 × Maidenhair/])
  await expect(shop.basket).toContainText('Total: €46')
  expect(await fromServer!.evaluate((element) => element.isConnected), 'the HTML was kept').toBe(true)
  await shop.remove('Staghorn')
  await expect(shop.basket).toContainText('Total: €14')
  await expect(shop.count).toHaveText('1 in the basket')
})

test('shows the saved basket after a reload, beside the server’s new data', async ({ page, baseURL }) => {
  const shop = shopOn(page)
  await shop.open()
  await shop.add('Staghorn')
  await shop.add('Staghorn')
  await expect(shop.basket).toContainText('Total: €64')
  await page.context().addCookies([{ name: 'user', value: 'Ada', url: baseURL }])
  const release = await holdScript(page, 'Your basket')

  await page.reload({ waitUntil: 'commit' })

  await expect(shop.count).toHaveText('2 in the basket')
  await release()
  await expect(shop.basket.getByRole('listitem')).toHaveText([/2 × Staghorn/])
  await expect(shop.basket).toContainText('Total: €64')
  await expect(shop.greeting).toHaveText('Hello, Ada')
})

test('takes new data on a navigation and on the way back, and keeps the basket', async ({ page }) => {
  const shop = shopOn(page)
  await shop.open()
  await shop.add('Staghorn')
  await expect(shop.basket).toContainText('Total: €32')
  const loadedAt = await page.evaluate(() => performance.timeOrigin)

  await shop.goTo('Mosses')
  await shop.add('Haircap')
  await expect(shop.basket.getByRole('listitem')).toHaveText([/1 × Staghorn/, /1 × Haircap/])

  await page.goBack()
  await expect(shop.shelf).toHaveText('Ferns')
  await shop.add('Staghorn')
  await expect(shop.basket.getByRole('listitem')).toHaveText([/2 × Staghorn/, /1 × Haircap/])
  await expect(shop.count).toHaveText('3 in the basket')
  expect(await page.evaluate(() => performance.timeOrigin), 'the page did not reload').toBe(loadedAt)
})

test('hydrates the basket after a write and a navigation', async ({ page }) => {
  const shop = shopOn(page)
  const release = await holdScript(page, 'Your basket')
  await shop.open()
  await shop.add('Staghorn')
  await page.getByRole('link', { name: 'Mosses' }).click()

  await release()

  await shop.add('Haircap')
  await expect(shop.basket.getByRole('listitem')).toHaveText([/1 × Staghorn/, /1 × Haircap/])
  await expect(shop.basket).toContainText('Total: €40')
})
