// One person edits a title in each pane in turn, while another changes the list: from a second tab, or in a room.
import { Demo, expect, frameworks, starters } from './support/demo.js'
import { meet, test, type Visitor } from './support/visitors.js'

const [store, tick, edit, fern] = starters

// Each test goes through four panes in two pages.
test.slow()

async function openTwoTabs(visit: () => Promise<Visitor>) {
  const first = await visit()
  const second = new Demo(await first.page.context().newPage())
  for (const tab of [first, second]) await tab.open()
  return [first, second]
}

for (const [place, openBoth] of Object.entries({ 'in a room': meet, 'in two tabs': openTwoTabs })) {
  test.describe(place, { tag: openBoth === meet ? [] : ['@slow'] }, () => {
    test('an editor keeps its text, caret and focus while its row is moved', async ({ visit }) => {
      const [ann, bob] = await openBoth(visit)
      let title = store
      for (const framework of frameworks) {
        const pane = ann.pane(framework)
        await pane.type(0, '')
        await bob.pane('vue').grip(0).press('End')
        await ann.expectTitles([tick, edit, fern, title])
        await ann.page.keyboard.type(`By ${framework}`)
        await ann.page.keyboard.press('Home')
        await bob.page.keyboard.press('Home')
        await ann.expectTitles([title, tick, edit, fern])
        await expect(pane.row(0).locator('.edit')).toBeFocused()
        await ann.page.keyboard.type('Typed ')
        await ann.page.keyboard.press('Enter')
        title = `Typed By ${framework}`
        for (const each of [ann, bob]) await each.expectTitles([title, tick, edit, fern])
      }
    })

    test('an editor stays while its row leaves the filter', async ({ visit }) => {
      const [ann, bob] = await openBoth(visit)
      await ann.page.getByRole('link', { name: 'Active' }).first().click()
      await ann.expectTitles([tick, edit, fern])
      for (const framework of frameworks) {
        await ann.pane(framework).type(0, 'Half')
        await bob.pane('react').tick(1)
        await ann.expectEverywhere('.todo-count', ['2 items left'])
        await ann.page.keyboard.type(` of ${framework}`)
        await ann.page.keyboard.press('Enter')
        await ann.expectTitles([edit, fern])
        await bob.expectDone([store, `Half of ${framework}`])
        await bob.pane('react').tick(1)
        await ann.expectTitles([`Half of ${framework}`, edit, fern])
      }
    })

    test('an untouched editor follows a rename, and writes nothing', async ({ visit }) => {
      const [ann, bob] = await openBoth(visit)
      for (const framework of frameworks) {
        await ann.pane(framework).press(3, 'Edit')
        await bob.pane('solid').type(3, `Past ${framework}`)
        await bob.page.keyboard.press('Enter')
        await expect(ann.pane(framework).find('.edit')).toHaveValue(`Past ${framework}`)
        await ann.page.locator('h1').click()
        await expect(ann.page.locator('.edit')).toHaveCount(0)
        for (const each of [ann, bob]) await each.expectTitles([store, tick, edit, `Past ${framework}`])
      }
      await expect(ann.button('Undo')).toBeDisabled()
    })

    test('the text of a row that is deleted goes on as a new todo', async ({ visit }) => {
      const [ann, bob] = await openBoth(visit)
      for (const [index, framework] of frameworks.entries()) {
        await ann.pane(framework).type(0, 'Saved')
        await bob.pane('svelte').press(0, 'Delete')
        await expect(ann.notice()).toContainText(`“${starters[index]}” was deleted while you were editing it`)
        await ann.page.keyboard.type(` in ${framework}`)
        await ann.page.keyboard.press('Enter')
        await expect(bob.pane('svelte').row(3)).toHaveText(`Saved in ${framework}`)
      }
      await ann.expectTitles(frameworks.map((framework) => `Saved in ${framework}`))
    })
  })
}

test('a move and a rename that were made apart both count', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  await bob.setOffline(true)
  await bob.pane('react').grip(3).dragTo(bob.pane('react').row(0))
  await ann.pane('svelte').type(3, 'Mist the fern')
  await ann.page.keyboard.press('Enter')
  await bob.setOffline(false)
  for (const each of [ann, bob]) await each.expectTitles(['Mist the fern', store, tick, edit])
})

test('in a room Reset and Import ask first, and cost nobody their typing', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  const empty = JSON.stringify({ format: 'frond-todos', version: 1, todos: [] })
  await ann.pane('vue').add('Mine')
  await ann.pane('vue').type(4, 'Mine, and more')
  await bob.button('Reset').click()
  await bob.button('Cancel').click()
  await bob.import(empty)
  await expect(bob.page.getByRole('dialog')).toContainText('Import for everyone?')
  await bob.page.keyboard.press('Escape')
  await bob.expectTitles([...starters, 'Mine'])

  await bob.button('Reset').click()
  await bob.button('Reset for everyone').click()
  await ann.expectTitles(starters)
  await expect(ann.pane('vue').find('.new-todo')).toHaveValue('Mine, and more')

  await ann.pane('solid').type(0, 'Another')
  await bob.import(empty)
  await bob.button('Import for everyone').click()
  await ann.expectTitles([])
  await expect(ann.pane('solid').find('.new-todo')).toHaveValue('Another')
})
