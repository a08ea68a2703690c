import { expect, test } from '@playwright/test'
import { openQuietly } from './open.js'

/** Declares the tests of a page whose store changes before it hydrates. See page.js for what the page shows. */
export function describeLateHydration() {
  openQuietly('/?name=Ada&late')

  test('values that have changed are shown in every binding', async ({ page }) => {
    await page.evaluate(() => {
      const { store, hydrate } = window.app
      store.user.name = 'Grace'
      store.settings.mail.weekly = true
      store.plants.add('Ivy')
      Object.assign(store.beds[0], { name: 'Herbs', photo: 'data:,herbs', isDry: false })
      store.tools.set('trowel', 4)
      hydrate()
    })

    await expect(page.locator('h1')).toHaveText('Hello, Grace')
    await expect(page.locator('input[type=text]')).toHaveValue('Grace')
    await expect(page.locator('input[type=search]')).toHaveValue('Grace')
    await expect(page.getByRole('checkbox')).toBeChecked()
    await expect(page.locator('li')).toHaveText(["Ada's fern", "Ada's moss", 'Ivy'])
    await expect(page.locator('figure')).toHaveText(['Herbs', 'Bed 2', 'Bed 3'])
    await expect(page.locator('img').first()).toHaveAttribute('src', 'data:,herbs')
    await expect(page.locator('output')).toHaveText('2 dry, 4 trowels')
    expect(await page.evaluate(() => window.app.served.every((element) => element.isConnected))).toBe(true)
  })

  test("rows that have moved keep the server's elements, and stay live", async ({ page }) => {
    await page.evaluate(() => {
      const { store, hydrate } = window.app
      window.first = document.querySelector('figure')
      store.beds.reverse()
      store.beds.splice(
        1,
        1,
        { id: 4, name: 'Bed 4', photo: 'data:,4' },
        { id: 5, name: 'Bed 5', photo: 'data:,5' },
      )
      hydrate()
    })
    await expect(page.locator('figure')).toHaveText(['Bed 3', 'Bed 4', 'Bed 5', 'Bed 1'])

    await page.evaluate(() => {
      window.app.store.beds[3].name = 'Roses'
      window.app.store.beds.shift()
    })
    await expect(page.locator('figure')).toHaveText(['Bed 4', 'Bed 5', 'Roses'])
    expect(await page.evaluate(() => window.first.isConnected && window.first.textContent.trim())).toBe(
      'Roses',
    )
  })

  test('what has been replaced or removed goes from the page', async ({ page }) => {
    await page.evaluate(() => {
      const { store, hydrate } = window.app
      Object.assign(store, { note: null, beds: [], user: { name: 'Hedy' } })
      hydrate()
    })

    await expect(page.locator('h1')).toHaveText('Hello, Hedy')
    await expect(page.locator('aside, figure')).toHaveCount(0)
    await expect(page.locator('output')).toHaveText('0 dry, 1 trowels')
  })

  test('a write made while hydrating starts from the live state', async ({ page }) => {
    await page.evaluate(() => {
      window.app.store.visits = 5
      window.app.hydrate()
    })

    await expect.poll(() => page.evaluate(() => window.app.store.visits)).toBe(6)
  })
}
