import { expect, inEachPane, starters, test } from './support/demo.js'

const [store, tick, edit, fern] = starters
const long = 'Carry the tall fern from the north window over to the bathroom shelf before the frost'

test.beforeEach(({ demo }) => demo.open())

inEachPane((framework) => {
  test('a double-click on any word opens the editor, and one on Delete deletes one todo', async ({
    demo,
    page,
  }) => {
    const pane = demo.pane(framework)
    await pane.type(0, long)
    await page.keyboard.press('Enter')
    const lineEnds = await pane
      .row(0)
      .locator('label')
      .evaluate((label) => {
        const range = new Range()
        range.selectNodeContents(label)
        return [...range.getClientRects()].map(({ right, top }) => [right - 3, top + 8])
      })
    expect(lineEnds.length).toBeGreaterThan(2)
    for (const [x, y] of lineEnds) {
      await page.mouse.dblclick(x, y)
      await expect(pane.find('.edit')).toHaveValue(long)
      await page.keyboard.press('Escape')
    }

    await pane.row(1).locator('.destroy').dblclick({ delay: 30 })
    await demo.expectTitles([long, edit, fern])
    await pane.root.getByRole('link', { name: 'Active' }).click()
    await pane.row(0).locator('.toggle').dblclick({ delay: 30 })
    await demo.expectTitles([fern])
  })

  test('a click that closes an editor counts, though the rows shift', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    for (const [title, row, done] of [
      [long, 2, [long, edit]],
      ['Short', 3, ['Short', edit, fern]],
      ['', 1, [tick, edit, fern]],
    ] as const) {
      await pane.type(0, title)
      await pane.row(row).locator('.toggle').click({ delay: 100 })
      await demo.expectDone([...done])
      await expect(page.locator('.edit')).toHaveCount(0)
    }
  })

  test('a new todo is scrolled to, or the page says where it went', async ({ demo }) => {
    const pane = demo.pane(framework)
    for (const title of [long, long, 'Last']) await pane.add(title)
    await expect(pane.row(6)).toBeInViewport({ ratio: 0.9 })
    await pane.find('.suggestion').first().click()
    await expect(pane.row(7)).toBeInViewport({ ratio: 0.9 })
    await expect(demo.notice()).toBeEmpty()

    await pane.root.getByRole('link', { name: 'Completed' }).click()
    await pane.add('Unseen')
    await expect(demo.notice()).toHaveText('Added “Unseen” under Active.')
  })

  test('the focus stays in the pane when its control goes', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    await pane.row(2).locator('.destroy').press('Enter')
    await expect(pane.row(2).locator('.destroy')).toBeFocused()
    await page.keyboard.press('Enter')
    await expect(pane.row(1).locator('.destroy')).toBeFocused()
    await demo.expectTitles([store, tick])
    await pane.find('.clear-completed').press('Enter')
    await expect(pane.row(0).locator('.toggle')).toBeFocused()
    await pane.row(0).locator('.destroy').press('Enter')
    await expect(pane.find('.new-todo')).toBeFocused()
  })

  test('the arrow keys move a todo, among the rows that the filter shows', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    await pane.grip(0).press('ArrowUp')
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('ArrowDown')
    await demo.expectTitles([tick, edit, store, fern])
    await expect(pane.grip(2)).toBeFocused()
    await expect(page.locator('#moved')).toHaveText(`${store} is now number 3 of 4.`)

    await pane.root.getByRole('link', { name: 'Active' }).click()
    await demo.expectTitles([tick, edit, fern])
    await pane.grip(2).press('ArrowUp')
    await demo.expectTitles([tick, fern, edit])
    await page.keyboard.press('Home')
    await demo.expectTitles([fern, tick, edit])
    await page.keyboard.press('End')
    await page.goto('/')
    await demo.expectTitles([tick, edit, fern, store])
  })

  test('a drag moves a todo in one undo step, and Escape calls it off', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    await pane.grip(3).dragTo(pane.row(1), { steps: 4 })
    await demo.expectTitles([store, fern, tick, edit])
    await demo.button('Undo').click()
    await demo.expectTitles(starters)

    await pane.grip(0).hover()
    await page.mouse.down()
    await pane.row(2).hover()
    await expect(pane.row(2)).toHaveAttribute('data-drop', 'after')
    await page.keyboard.press('Escape')
    await page.mouse.up()
    await expect(page.locator('[data-drop], [data-dragged]')).toHaveCount(0)
    await demo.expectTitles(starters)
    await expect(demo.button('Undo')).toBeDisabled()
  })
})

test('a drag past the list’s edge scrolls it', async ({ demo, page }) => {
  const titles = Array.from({ length: 30 }, (_, index) => `Todo ${index}`)
  const todos = titles.map((title) => ({ title, done: false }))
  await demo.import(JSON.stringify({ format: 'frond-todos', version: 1, todos }))
  const pane = demo.pane('svelte')
  await demo.expectTitles(titles)
  await pane.grip(0).hover()
  await page.mouse.down()
  await pane.find('.suggestions').hover()
  await expect(pane.row(29)).toHaveAttribute('data-drop', 'after')
  await page.mouse.up()
  await demo.expectTitles([...titles.slice(1), titles[0]])
})

test('a todo that is added from far below the lists is announced', async ({ demo, page }) => {
  await page.setViewportSize({ width: 1280, height: 400 })
  await demo.button('Add a 10-second deadline').evaluate((button) => button.scrollIntoView())
  await demo.button('Add a 10-second deadline').click()
  await expect(demo.notice()).toHaveText('Added “Take the tea out” at the top of the list.')
})

test('the keyboard skips from pane to pane, and past the last', async ({ demo, page }) => {
  await page.getByRole('link', { name: 'React' }).press('Tab')
  for (const framework of ['react', 'vue', 'svelte', 'solid']) {
    await expect(demo.pane(framework).root.getByRole('button', { name: 'Skip this list' })).toBeFocused()
    await page.keyboard.press('Enter')
  }
  await page.keyboard.press('Tab')
  await expect(demo.button('Add a 10-second deadline')).toBeFocused()
})
