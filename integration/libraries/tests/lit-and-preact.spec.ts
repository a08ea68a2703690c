import { expect, type Page } from '@playwright/test'
import { checkEdit, test } from './support.js'

declare const renders: string[]
declare function countSignals(): number
declare function unmount(): void
declare function showSummary(): void
declare function showCounter(): void
declare function showOrder(): void
declare function deliver(news: string): void

const [GREEN, RED] = ['rgb(0, 128, 0)', 'rgb(255, 0, 0)']

const signalsIn = (page: Page) => page.evaluate(() => countSignals())

/** The components that have rendered since the last call. */
const takeRenders = (page: Page) => page.evaluate(() => renders.splice(0))

/** Opens a page that shows `garden.ts` before each test, and declares the tests that all such pages pass. */
function describeGarden(url: string): void {
  test.beforeEach(async ({ page }) => {
    await page.goto(url)
    await expect(page.getByRole('listitem')).toHaveText(['Fern', 'Moss'])
    await takeRenders(page)
  })

  test('shows, undoes and saves what is typed', ({ page }) =>
    checkEdit(page, {
      shown: () => page.locator('h1').allTextContents(),
      before: ['Garden'],
      edit: () => page.getByRole('textbox').fill('Fernery'),
      after: ['Fernery'],
    }))

  test('renders one row for an edit, and no old row for a new one', async ({ page }) => {
    await page.evaluate(() => void (app.state.plants[1].name = 'Ivy'))
    await expect(page.getByRole('listitem')).toHaveText(['Fern', 'Ivy'])
    expect(await takeRenders(page)).toEqual(['Ivy'])

    await page.evaluate(() => void app.state.plants.unshift({ id: 3, name: 'Oak' }))
    await expect(page.getByRole('listitem')).toHaveText(['Oak', 'Fern', 'Ivy'])
    expect(await takeRenders(page)).toEqual(['Garden', 'Oak'])
  })

  test('follows a write to a style', async ({ page }) => {
    await expect(page.locator('h1')).toHaveCSS('color', GREEN)
    await page.evaluate(() => void (app.state.look.color = 'red'))
    await expect(page.locator('h1')).toHaveCSS('color', RED)
  })

  test('keeps no signal once it is removed, even with an update pending', async ({ page }) => {
    await expect.poll(() => signalsIn(page)).toBeGreaterThan(0)
    await page.evaluate(() => {
      app.state.title = app.state.plants[0].name = 'Pending'
      unmount()
    })
    await expect.poll(() => signalsIn(page)).toBe(0)
  })
}

test.describe("Lit's SignalWatcher", () => {
  describeGarden('/?lit.ts')

  test('catches up and follows again when it is put back', async ({ page }) => {
    const garden = (await page.locator('garden-page').elementHandle())!
    await garden.evaluate((element) => {
      app.state.title = 'Fernery'
      element.remove()
    })
    await garden.evaluate((element) => document.body.append(element))
    await expect(page.locator('h1')).toHaveText('Fernery')
    await page.evaluate(() => void (app.state.plants[0].name = 'Oak'))
    await expect(page.getByRole('listitem')).toHaveText(['Oak', 'Moss'])
  })

  // When this fails, Lit has mended it, and the docs can drop their `shouldUpdate`.
  test('by itself subscribes again in an update that comes after its removal', async ({ page }) => {
    await page.evaluate(() => void (document.querySelector('#app')!.innerHTML = '<bare-title></bare-title>'))
    await expect(page.locator('bare-title')).toHaveText('Garden')
    await page.evaluate(() => {
      app.state.title = 'Pending'
      unmount()
    })
    expect(await signalsIn(page)).toBe(1)
  })

  test('is not needed to `watch` a path', async ({ page }) => {
    await page.evaluate(() => void (document.querySelector('#app')!.innerHTML = '<watched-title />'))
    await page.evaluate(() => void (app.state.title = 'Fernery'))
    await expect(page.locator('h2')).toHaveText('Fernery')
    expect(await takeRenders(page)).toEqual(['WatchedTitle'])
  })
})

for (const [version, install] of Object.entries({ 10: 'preact-10', 11: 'preact' })) {
  test.describe(`@preact/signals on Preact ${version}`, () => {
    describeGarden(`/${install}/?signals.tsx`)

    // Preact compares the old style with the new, and both are the store. The docs say to spread it.
    test('misses a write to a store that is given whole as a style', async ({ page }) => {
      await page.evaluate(() => void (app.state.look.color = 'red'))
      await expect(page.locator('h1')).toHaveCSS('color', RED)
      await expect(page.locator('h2')).toHaveCSS('color', GREEN)
    })

    test("shows Frond's signals as children and attributes, with no further render", async ({ page }) => {
      const button = page.getByRole('button')
      await page.evaluate(() => showSummary())
      await expect(button).toHaveText('Garden: 2 plants, 1 visits')

      await button.click()
      await page.evaluate(() => {
        app.state.title = 'Fernery'
        app.state.plants.pop()
      })
      await expect(button).toHaveText('Fernery: 1 plants, 2 visits')
      await expect(button).toHaveAttribute('title', 'Fernery')
      expect(await takeRenders(page)).toEqual(['Summary'])
    })
  })

  test.describe(`@frond/react on preact/compat ${version}`, () => {
    describeGarden(`/${install}/?compat.tsx`)

    test("observer keeps a memo's comparison, and a forwarded ref", async ({ page }) => {
      const [button, output] = [page.getByRole('button'), page.locator('output')]
      await page.evaluate(() => showCounter())
      await button.click()
      await expect(button).toHaveText('5 in output')
      await expect(output).toHaveText('Garden 0')
      await button.click()
      await expect(output).toHaveText('Garden 10')
      await page.evaluate(() => void (app.state.title = 'Fernery'))
      await expect(output).toHaveText('Fernery 10')
    })

    test('follows a selector, and a promise in a local store with and without Suspense', async ({ page }) => {
      const shown = page.locator('p, output')
      await page.evaluate(() => showOrder())
      await expect(shown).toHaveText(['2 plants, pending', 'Waiting'])
      await page.evaluate(() => {
        app.state.plants.pop()
        deliver('Delivered')
      })
      await expect(shown).toHaveText(['1 plants, fulfilled', 'Delivered'])
    })
  })
}
