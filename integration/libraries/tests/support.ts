import { test as base, expect, type Page } from '@playwright/test'

declare global {
  const app: { state: any; history: any; saving: any }
  function drawnBars(): string[]
}

/** Fails a test whose page throws, or writes a warning or an error to the console. */
export const test = base.extend({
  async page({ page }, use) {
    const complaints: string[] = []
    page.on('pageerror', (error) => complaints.push(error.stack ?? error.message))
    page.on('console', (message) => {
      if (['warning', 'error'].includes(message.type())) complaints.push(message.text())
    })
    await use(page)
    expect(complaints).toEqual([])
  },
})

export const stepsIn = (page: Page) => page.evaluate(() => app.history.entries.length)

export const savedText = (page: Page) =>
  page.evaluate(() => app.saving.flush().then(() => localStorage.getItem('app')))

/** Checks that showing a store changes nothing, and that an edit is shown, undone, redone and saved. */
export async function checkEdit(page: Page, { shown, before, edit, after }) {
  await expect.poll(shown).toEqual(before)
  expect([await stepsIn(page), await savedText(page)]).toEqual([0, null])

  await edit()
  await expect.poll(shown).toEqual(after)
  expect(await stepsIn(page)).toBe(1)
  await page.evaluate(() => app.history.undo())
  await expect.poll(shown).toEqual(before)
  await page.evaluate(() => app.history.redo())
  await expect.poll(shown).toEqual(after)

  await savedText(page)
  await page.reload()
  await expect.poll(shown).toEqual(after)
}
