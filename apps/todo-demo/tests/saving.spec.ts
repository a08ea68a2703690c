// "Tick all and save". The clock is paused, so each test decides when the simulated server answers.
import { type Demo, expect, starters, test } from './support/demo.js'
import { meet, test as inRoom } from './support/visitors.js'

const [store, tick, edit, fern] = starters

async function startSave(demo: Demo, { failing = true } = {}) {
  await demo.page.getByRole('switch', { name: 'Fail the save' }).setChecked(failing)
  await demo.page.clock.install({ time: Date.now() })
  await demo.page.clock.pauseAt(Date.now() + 60_000)
  await demo.button('Tick all and save').click()
  await expect(demo.button('Saving…')).toBeVisible()
}

test.describe('alone', () => {
  test.beforeEach(({ demo }) => demo.open())

  test('a refused save leaves no tick after a reload in the middle of it', async ({ demo, page }) => {
    await startSave(demo)
    await demo.pane('vue').add('Meanwhile')
    await page.reload()
    await demo.expectDone(starters)
    await demo.finishSave()
    await expect(demo.notice()).toContainText('failed')
    await demo.expectDone([store])
    await page.reload()
    await demo.expectTitles([...starters, 'Meanwhile'])
    await demo.expectDone([store])
  })

  test('a refused save that was undone cannot be redone, and a tick by hand stays', async ({ demo }) => {
    await startSave(demo)
    await demo.button('Undo').click()
    await demo.expectDone([store])
    await demo.pane('svelte').tick(3)
    await demo.finishSave()
    await demo.expectDone([store, fern])
    await expect(demo.button('Redo')).toBeDisabled()
    await demo.button('Undo').click()
    await demo.expectDone([store])
    await expect(demo.button('Undo')).toBeDisabled()
  })

  test('Clear completed spares the todos whose ticks may be refused', async ({ demo }) => {
    await startSave(demo)
    await demo.pane('solid').find('.clear-completed').click()
    await expect(demo.notice()).toContainText('Kept 3 todos')
    await demo.finishSave()
    await demo.expectTitles([tick, edit, fern])
    await demo.button('Undo').click()
    await demo.expectTitles(starters)
    await demo.expectDone([store])
  })

  test('Undo takes back an accepted save, and no older edit', async ({ demo }) => {
    await demo.pane('react').tick(1)
    await startSave(demo, { failing: false })
    await demo.finishSave()
    await demo.button('Undo').click()
    await demo.expectDone([store, tick])
    await demo.finishSave()
    await demo.expectDone([store, tick])
    await demo.button('Redo').click()
    await demo.expectDone(starters)
  })
})

inRoom('in a room, a refused save ticks nothing for anyone, even if its sender leaves', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  await startSave(ann)
  await bob.pane('vue').tick(3)
  await ann.expectDone([store, fern])
  await ann.finishSave()
  await expect(ann.notice()).toContainText('nothing was ticked')

  await ann.button('Tick all and save').click()
  await ann.page.getByRole('link', { name: 'Leave' }).click()
  await ann.expectDone([store])
  await expect(bob.people()).toHaveCount(1)
  await bob.expectDone([store, fern])
})

inRoom('in a room, Undo takes back an accepted save, and nobody else’s tick', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  await startSave(ann, { failing: false })
  await bob.pane('vue').tick(3)
  await ann.expectDone([store, fern])
  await ann.finishSave()
  await bob.expectDone(starters)
  await ann.button('Undo').click()
  for (const each of [ann, bob]) await each.expectDone([store, fern])
})

inRoom('a room that is made during a save starts without its ticks', async ({ visit }) => {
  const [ann, bob] = [await visit(), await visit()]
  await ann.open()
  await startSave(ann)
  await bob.enter(await ann.share())
  await bob.expectTitles(starters)
  for (const each of [ann, bob]) await each.expectDone([store])
})
