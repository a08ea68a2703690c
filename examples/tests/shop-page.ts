import { expect, type Page } from '@playwright/test'

/** The parts of the shop, which are the same in every example. */
export function shopOn(page: Page) {
  return {
    greeting: page.getByText('Hello,'),
    count: page.getByText('in the basket'),
    shelf: page.getByRole('heading', { level: 1 }),
    basket: page.getByRole('region', { name: 'Basket' }),
    /** Does not wait for the page's scripts, which a test may be holding back. */
    open: (path = '/') => page.goto(path, { waitUntil: 'commit' }),
    add: (plant: string) => page.getByRole('button', { name: `Add ${plant}` }).click(),
    remove: (plant: string) => page.getByRole('button', { name: `Remove ${plant}` }).click(),
    async goTo(shelf: string) {
      await page.getByRole('link', { name: shelf }).click()
      await expect(this.shelf).toHaveText(shelf)
    },
  }
}
