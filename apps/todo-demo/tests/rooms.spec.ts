import AxeBuilder from '@axe-core/playwright'
import { join } from './support/clients.js'
import { expect, fixture, starters } from './support/demo.js'
import { meet, test } from './support/visitors.js'

test('a second browser opens the link, and all eight panes follow', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  expect(ann.room()).toMatch(/^[\da-f]{32}$/)
  for (const each of [ann, bob]) await expect(each.people()).toHaveText([/ \(you\)$/, /\d$/])

  await ann.pane('react').tick(1)
  await bob.expectDone(starters.slice(0, 2))
  await bob.expectEverywhere('.updates', [/^5 row updates/])
  await bob.pane('vue').add('From Bob')
  await ann.pane('svelte').type(2, 'Renamed')
  await ann.page.keyboard.press('Enter')
  await bob.pane('solid').press(3, 'Delete')
  for (const each of [ann, bob]) await each.expectTitles([...starters.slice(0, 2), 'Renamed', 'From Bob'])

  await ann.button('Undo').click()
  for (const each of [ann, bob]) await each.expectTitles([...starters.slice(0, 3), 'From Bob'])

  await bob.page.getByRole('link', { name: 'Vue', exact: true }).click()
  await expect(bob.page.locator('.todo-list li label')).toHaveText([...starters.slice(0, 3), 'From Bob'])
  await bob.page.getByRole('link', { name: 'Leave' }).click()
  await bob.expectTitles(starters)
  await expect(ann.people()).toHaveCount(1)
})

test('a room starts as a copy of the saved list, and only a room loads Yjs', async ({ visit }) => {
  const ann = await visit()
  const scripts: Promise<string>[] = []
  ann.page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()))
  const hasYjs = async () =>
    (await Promise.all(scripts)).some((text) => text.includes('Yjs was already imported'))
  await ann.open()
  await ann.import(fixture('export-v1.json'))
  const titles = JSON.parse(String(fixture('export-v1.json'))).todos.map(({ title }: any) => title)
  await ann.expectTitles(titles)
  await ann.chooseFile(() => ann.pane('vue').press(0, 'Attach file'), 'notes.txt', 'a')
  expect(await hasYjs()).toBe(false)

  await ann.share()
  expect(await hasYjs()).toBe(true)
  ann.page.removeAllListeners('response')
  await ann.pane('react').add('In the room')
  await ann.expectEverywhere('.attachment b', ['notes.txt'])
  await ann.page.goBack()
  await ann.expectTitles(titles)
  await ann.page.goForward()
  await ann.expectTitles([...titles, 'In the room'])

  await ann.open('/?room=abc')
  await expect(ann.notice()).toContainText('That link to a room is incomplete')
  await ann.expectTitles(titles)
})

test('a visitor whose clock is behind gets the room’s list, and empties nobody’s', async ({ visit }) => {
  const [ann, bob] = [await visit(), await visit()]
  await ann.open()
  await bob.page.clock.setSystemTime(Date.now() - 3_600_000)
  await bob.enter(await ann.share())
  await bob.pane('react').add('From Bob')
  for (const each of [ann, bob]) await each.expectTitles([...starters, 'From Bob'])
})

test('offline edits survive a reload, and merge later', async ({ visit }) => {
  const [ann, bob] = await meet(visit)
  await bob.setOffline(true)
  for (const each of [ann, bob]) await expect(each.people()).toHaveCount(1)
  await bob.pane('solid').add('Offline')
  await bob.pane('react').tick(3)
  await ann.pane('vue').press(1, 'Delete')
  await ann.pane('vue').type(2, 'Water it well')
  await ann.page.keyboard.press('Enter')

  await bob.page.reload()
  await bob.expectStatus('Offline')
  await bob.expectTitles([...starters, 'Offline'])
  await ann.expectTitles([starters[0], starters[2], 'Water it well'])

  await bob.setOffline(false)
  for (const each of [ann, bob]) {
    await each.expectTitles([starters[0], starters[2], 'Water it well', 'Offline'])
    await each.expectDone([starters[0], 'Water it well'])
  }
  await bob.setOffline(true)
  await bob.setOffline(false)
  for (const each of [ann, bob]) await expect(each.people()).toHaveCount(2)
})

test('pages ride out a server that is killed and started again', async ({ visit, server }) => {
  const [ann, bob] = await meet(visit)
  await server.stop('SIGKILL')
  await ann.expectStatus('Connecting…')
  await ann.pane('react').add('Meanwhile')
  await bob.pane('svelte').tick(1)
  await server.restart()
  for (const each of [ann, bob]) {
    await each.expectTitles([...starters, 'Meanwhile'])
    await each.expectDone(starters.slice(0, 2))
    await expect(each.people()).toHaveCount(2)
  }
})

test('whatever another client writes, the page goes on working', async ({ visit, server }) => {
  const ann = await visit()
  await ann.open()
  await ann.share()
  const eve = await join(server.url, ann.room())
  await expect.poll(() => eve.todos.length).toBe(4)

  eve.provider.setAwarenessField('name', '<b>Eve</b>')
  await expect(ann.people().last()).toHaveText('<b>Eve</b>')
  eve.provider.setAwarenessField('name', { toString: 1 })
  await expect(ann.people().last()).toHaveText('Guest')

  const loop: any = { id: 'loop', title: 'Loop', done: 1n }
  loop.self = loop
  eve.todos[0].title = { toString: 1 }
  eve.todos[1].deadline = { toString: 1 }
  eve.todos[2].file = { name: {}, size: 1n }
  eve.todos.push(null, 5, [], new Map(), eve.todos[3], loop)
  eve.todos.push({ id: 'fern', title: 'Twin', done: false }, { title: 'x'.repeat(200), done: false })
  const titles = [...starters.slice(1), 'Loop', 'Twin', 'x'.repeat(120)]
  await ann.expectTitles(titles)
  await expect(ann.notice()).toContainText('malformed todos')
  await expect(ann.problem()).toBeHidden()

  eve.doc.getMap('frond').set('nonsense', { a: 1 })
  await expect(ann.problem()).toContainText('Part of this room could not be read')
  await ann.pane('solid').add('Still works')
  await ann.page.reload()
  await ann.expectTitles([...titles, 'Still works'])

  await join(server.url, ann.room(), { version: 2 })
  await expect(ann.problem()).toContainText('A newer release')
  await ann.expectTitles([...titles, 'Still works'])
})

test('a change that does not fit takes the page offline, and Undo mends that', async ({ visit, server }) => {
  const ann = await visit()
  await ann.open('/?only=solid')
  await ann.share()
  const other = await join(server.url, ann.room())
  other.doc.getMap('other').set('filler', 'a'.repeat(3_950_000))
  await expect.poll(() => other.provider.unsyncedChanges).toBe(0)

  await ann.button('Add 1,000').click()
  await expect(ann.problem()).toContainText('do not fit in the room')
  await expect(ann.offlineSwitch()).toBeChecked()
  await ann.button('Undo').click()
  await ann.pane('solid').add('Small')
  await ann.setOffline(false)
  await expect(ann.problem()).toBeHidden()
  await expect.poll(other.titles).toEqual([...starters, 'Small'].sort())
})

test('the room’s bar is accessible, and fits a narrow screen', async ({ visit }) => {
  const ann = await visit()
  await ann.open()
  await ann.share()
  await ann.page.setViewportSize({ width: 380, height: 800 })
  expect(await ann.page.evaluate(() => document.documentElement.scrollWidth)).toBe(380)
  for (const colorScheme of ['light', 'dark'] as const) {
    await ann.page.emulateMedia({ colorScheme })
    expect((await new AxeBuilder({ page: ann.page }).include('#room').analyze()).violations).toEqual([])
  }
})
