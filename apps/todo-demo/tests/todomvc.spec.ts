import { expect, inEachPane, starters, test } from './support/demo.js'

const [store, tick, edit, fern] = starters

test.beforeEach(({ demo }) => demo.open())

inEachPane((framework) => {
  test('a new title is trimmed and shown as text in every pane, and a blank one is ignored', async ({
    demo,
  }) => {
    const pane = demo.pane(framework)
    const markup = '<img src=x onerror="throw 1"> &amp; 🌿'
    await pane.add('   ')
    await pane.add(`  ${markup}  `)
    await demo.expectTitles([...starters, markup])
    expect(await pane.row(4).locator('label').textContent()).toBe(markup)
    await expect(pane.find('.new-todo')).toHaveValue('')
    await expect(demo.page.locator('main img')).toHaveCount(0)
  })

  test('ticking, toggle all, deleting and clearing keep the counter right', async ({ demo }) => {
    const pane = demo.pane(framework)
    await pane.tick(1)
    await demo.expectDone([store, tick])
    await demo.expectEverywhere('.todo-count', ['2 items left'])
    await pane.press(2, 'Delete')
    await demo.expectEverywhere('.todo-count', ['1 item left'])

    await pane.find('.toggle-all').check()
    await demo.expectDone([store, tick, fern])
    await demo.expectEverywhere('.todo-count', ['0 items left'])
    await expect(demo.page.locator('.toggle-all:checked')).toHaveCount(4)
    await pane.find('.toggle-all').uncheck()
    await demo.expectDone([])
    await expect(pane.find('.clear-completed')).toBeHidden()

    await pane.tick(0)
    await pane.find('.clear-completed').click()
    await demo.expectTitles([tick, fern])
    await pane.find('.toggle-all').check()
    await pane.find('.clear-completed').click()
    await demo.expectTitles([])
    await expect(demo.page.locator('.footer:visible, .toggle-all:visible')).toHaveCount(0)
  })

  test('Enter or blur saves an edit, Escape cancels it, and an empty one deletes', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    await pane.type(0, '  By Enter ')
    await expect(page.locator('li.editing')).toHaveCount(1)
    await expect(pane.row(0).locator('.toggle')).toBeHidden()
    await page.keyboard.press('Enter')
    await pane.type(1, 'By blur')
    await page.locator('h1').click()
    await pane.type(2, 'Never saved')
    await page.keyboard.press('Escape')
    await pane.type(3, ' ')
    await page.keyboard.press('Enter')

    await demo.expectTitles(['By Enter', 'By blur', edit])
    expect(await pane.row(0).locator('label').textContent()).toBe('By Enter')
    await expect(page.locator('.edit')).toHaveCount(0)
  })

  test('filters follow the address, the back button and a reload', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    await pane.root.getByRole('link', { name: 'Active' }).click()
    await expect(page).toHaveURL(/#\/active$/)
    await pane.tick(0)
    await demo.expectTitles([edit, fern])
    await pane.root.getByRole('link', { name: 'Completed' }).click()
    await demo.expectTitles([store, tick])
    await page.goBack()
    await demo.expectEverywhere('.filters .selected[aria-current=true]', ['Active'])
    await page.reload()
    await demo.expectTitles([edit, fern])
    await pane.root.getByRole('link', { name: 'All' }).click()
    await demo.expectTitles(starters)
  })

  test('an over-long title is refused with a message, and stays in its field', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    const long = 'x'.repeat(121)
    await pane.add(long)
    await expect(demo.notice()).toContainText('too long: 121 characters. Shorten it to 120.')
    await expect(pane.find('.new-todo')).toHaveValue(long)
    await demo.button('Dismiss').click()

    await pane.type(3, long)
    await page.keyboard.press('Enter')
    await expect(demo.notice()).toContainText('too long')
    await demo.expectTitles(starters)
    await expect(demo.button('Undo')).toBeDisabled()

    await page.keyboard.press('Backspace')
    await page.keyboard.press('Enter')
    await demo.expectTitles([store, tick, edit, 'x'.repeat(120)])
    await expect(demo.notice()).toBeEmpty()
  })

  test('a todo is ticked, edited mid-word and deleted by keyboard alone', async ({ demo, page }) => {
    const pane = demo.pane(framework)
    const press = async (...keys: string[]) => {
      for (const key of keys) await page.keyboard.press(key)
    }
    await pane.find('.new-todo').focus()
    await press('Tab', 'Space')
    await demo.expectDone([])

    await press('Tab', 'Enter')
    await expect(pane.find('.edit')).toBeFocused()
    await press('Home', 'Delete', 'S', 'h', 'Enter')
    await demo.expectTitles(['Shake one store', tick, edit, fern])
    await expect(pane.row(0).getByRole('button', { name: 'Edit' })).toBeFocused()
    await expect(pane.row(0).locator('.actions')).toHaveCSS('opacity', '1')

    await press('Tab', 'Tab', 'Tab', 'Enter')
    await demo.expectTitles([tick, edit, fern])
  })
})
