import { expect, test, type Page } from '@playwright/test'

async function run(page: Page, options: Record<string, string>) {
  const errors: unknown[] = []
  page.on('pageerror', (error) => errors.push(error))
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  await page.goto(`/?${new URLSearchParams({ page: 'tearing', ...options })}`)
  await page.getByRole('button').click()
  await expect(page.locator('li.done')).toHaveCount(20)
  const report = await page.evaluate(() => (window as any).report)
  expect(report.wasInterrupted).toBe(true)
  expect(errors).toEqual([])
  return { ...report, counts: [...new Set(await page.locator('li').allTextContents())] }
}

for (const via of ['useTransition', 'useDeferredValue']) {
  for (const on of ['mount', 'update']) {
    test.describe(`${via}, on ${on} @slow`, () => {
      for (const hook of ['useSnapshot', 'useSelector', 'observer']) {
        test(`${hook} never commits two values of one property`, async ({ page }) => {
          expect(await run(page, { via, on, hook, write: 'read' })).toMatchObject({
            tears: [],
            counts: ['1'],
          })
        })

        test(`${hook} keeps the render interruptible through a write that nobody reads`, async ({ page }) => {
          expect(await run(page, { via, on, hook, write: 'unread' })).toMatchObject({ longestRun: 1 })
        })
      }

      test('reading the store with no hook does tear', async ({ page }) => {
        const { tears } = await run(page, { via, on, hook: 'none', write: 'read' })
        expect(tears).toContainEqual(['0', '1'])
      })
    })
  }
}
