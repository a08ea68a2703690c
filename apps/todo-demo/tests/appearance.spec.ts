import AxeBuilder from '@axe-core/playwright'
import type { Page } from '@playwright/test'
import { expect, frameworks, starters, test } from './support/demo.js'

async function expectAccessible(page: Page) {
  // Contrast cannot be judged in the middle of a flash.
  await page.waitForFunction(() => document.getAnimations().length === 0)
  const { violations } = await new AxeBuilder({ page }).analyze()
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([])
}

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe-core finds nothing in the ${colorScheme} theme, at rest or with everything showing @slow`, async ({
    demo,
    page,
  }) => {
    await page.emulateMedia({ colorScheme })
    await demo.open()
    await expect(page.locator('.suggestion')).toHaveCount(8)
    await expectAccessible(page)

    await page.evaluate(() => localStorage.setItem('frond-todos', '{'))
    await page.reload()
    await page.getByRole('switch', { name: 'Fail the fetch' }).check()
    await demo.chooseFile(() => demo.pane('vue').press(0, 'Attach file'), 'notes.txt', 'a')
    await demo.pane('react').press(1, 'Set deadline')
    await page.getByLabel('Or at').fill('2020-01-01T00:00')
    await expectAccessible(page)
    await page.keyboard.press('Enter')
    await demo.button('Add an over-long title').click()
    await demo.pane('solid').type(2, 'Editing')
    await expect(page.locator('.failure')).toHaveCount(4)
    await expectAccessible(page)
  })
}

test.describe('on a phone', () => {
  test.use({ viewport: { width: 380, height: 800 }, hasTouch: true, isMobile: true })

  test('every target is 44 px, and a row’s buttons stand apart', async ({ demo, page }) => {
    await demo.open()
    await demo.chooseFile(() => demo.pane('vue').press(0, 'Attach file'), 'a.txt', 'a')
    await expect(page.locator('.suggestion')).toHaveCount(8)
    const boxesOf = (selector: string) =>
      page
        .locator(selector)
        .filter({ visible: true })
        .evaluateAll((all) =>
          all.map((each) => ({ ...each.getBoundingClientRect().toJSON(), html: each.outerHTML })),
        )

    const targets = await boxesOf('button:not(.skip), a, input:not([role=switch]), label:has(input)')
    expect(targets.length).toBeGreaterThan(100)
    expect(targets.filter(({ width, height }) => Math.min(width, height) < 43.9)).toEqual([])
    for (const framework of frameworks) {
      const buttons = await boxesOf(`[data-framework=${framework}] li:first-child .actions button`)
      expect(buttons.slice(1).map(({ left }, index) => left - buttons[index].right)).toEqual([8, 8, 8])
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(380)
  })

  test('a finger drags a row by its grip', async ({ demo, page, context }) => {
    await demo.open()
    const session = await context.newCDPSession(page)
    const grip = demo.pane('react').grip(0)
    await grip.evaluate((each) => each.scrollIntoView({ block: 'center' }))
    const { x, y } = (await grip.boundingBox())!
    for (const [type, down] of [
      ['touchStart', 20],
      ['touchMove', 70],
      ['touchMove', 130],
    ] as const)
      await session.send('Input.dispatchTouchEvent', { type, touchPoints: [{ x: x + 20, y: y + down }] })
    await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    await demo.expectTitles([starters[1], starters[0], ...starters.slice(2)])
  })
})

test('nothing overflows sideways from 380 to 1600 px, even with long words', async ({ demo, page }) => {
  await demo.open()
  await demo.pane('react').add('W'.repeat(120))
  await demo.chooseFile(() => demo.pane('vue').press(0, 'Attach file'), `${'W'.repeat(100)}.txt`, 'a')
  await expect(page.locator('.attachment')).toHaveCount(4)
  for (const width of [380, 620, 800, 1140, 1280, 1600]) {
    await page.setViewportSize({ width, height: 900 })
    const overflowing = await page
      .locator('html, .toolbar, .pane-body, li, article')
      .evaluateAll((all) =>
        all.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.outerHTML),
      )
    expect(overflowing, `at ${width} px`).toEqual([])
  }
})
