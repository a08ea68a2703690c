import { expect, frameworks, inEachPane, starters, test } from './support/demo.js'

const suggested = ['Mist the moss', 'Repot the ivy']

inEachPane((framework) => {
  test('a deadline counts down, survives a reload, turns overdue, and is one undo step', async ({
    demo,
    page,
  }) => {
    await page.clock.install({ time: '2030-01-31T08:00:00Z' })
    await demo.open()
    await page.clock.pauseAt('2030-01-31T09:00:00Z')
    await demo.pane(framework).press(3, 'Set deadline')
    await demo.button('In a minute').click()
    await demo.expectEverywhere('.countdown', ['1m 0s'])
    await page.clock.runFor(1000)
    await demo.expectEverywhere('.countdown', ['59s'])
    await page.clock.runFor(2100)
    await demo.expectEverywhere('.countdown', ['57s'])
    await demo.expectEverywhere('.updates', ['4 row updates'])

    await demo.button('Undo').click()
    await demo.expectEverywhere('.countdown', [])
    await expect(demo.button('Undo')).toBeDisabled()
    await page.clock.runFor(7000)
    await demo.button('Redo').click()
    await demo.expectEverywhere('.countdown', ['50s'])

    await page.clock.setSystemTime('2030-01-31T09:00:40Z')
    await page.reload()
    await demo.expectEverywhere('.countdown:not(.overdue)', ['20s'])
    await page.clock.runFor(20_000)
    await demo.expectEverywhere('.countdown.overdue', ['Overdue'])
  })

  test('an attached file shows its name and size, and can be removed and brought back', async ({ demo }) => {
    await demo.open()
    const pane = demo.pane(framework)
    await demo.chooseFile(() => pane.press(3, 'Attach file'), '<b>care.txt', 'x'.repeat(2500))
    await demo.expectEverywhere('li:last-child .attachment', ['<b>care.txt 2.5 kB'])
    await expect(demo.page.locator('#snapshot')).toContainText(
      '"file": { "name": "<b>care.txt", "size": 2500 }',
    )
    await pane.press(3, 'Remove file')
    await demo.expectEverywhere('.attachment', [])
    await demo.button('Undo').click()
    await demo.expectEverywhere('.attachment', ['<b>care.txt 2.5 kB'])
  })

  test('suggestions show loading, failure, and a result after a retry', async ({ demo, page }) => {
    let answer = deferred()
    await page.route('**/suggestions.json', async (route) => route.fulfill({ body: await answer.promise }))
    await demo.open()
    await demo.expectEverywhere('.suggestions p', ['Loading…'])
    answer.resolve('["Cut short')
    await demo.expectEverywhere('.suggestions p', ['The answer was not a list of titles. Retry'])

    answer = deferred()
    await demo.pane(framework).root.getByRole('button', { name: 'Retry' }).click()
    await demo.expectEverywhere('.suggestions p', ['Loading…'])
    answer.resolve('["Prune"]')
    await demo.expectEverywhere('.suggestions :is(p, button)', ['Prune'])
    await demo.pane(framework).find('.suggestion').click()
    await demo.expectTitles([...starters, 'Prune'])
  })
})

function deferred() {
  let resolve!: (body: string) => void
  const promise = new Promise<string>((settle) => (resolve = settle))
  return { promise, resolve }
}

test('the switch fails the suggestions, and only the latest request counts', async ({ demo, page }) => {
  await demo.open()
  await demo.expectEverywhere('.suggestion', suggested)
  const failing = page.getByRole('switch', { name: 'Fail the fetch' })
  await failing.check()
  await demo.expectEverywhere('.suggestions p', ['The request failed (simulated). Retry'])
  await failing.uncheck()
  await failing.check()
  await failing.uncheck()
  await demo.expectEverywhere('.suggestions :is(p, button)', suggested)
})

test('a deadline is picked in local time, and can be removed', async ({ demo, page }) => {
  await page.clock.setFixedTime('2030-01-31T09:00:00Z')
  await demo.open()
  await demo.pane('vue').press(1, 'Set deadline')
  await page.getByLabel('Or at').fill('2030-02-01T12:30')
  await page.keyboard.press('Enter')
  await demo.expectEverywhere('.countdown', ['1d 2h 30m 0s'])

  await demo.pane('solid').press(1, 'Set deadline')
  await expect(page.getByLabel('Or at')).toHaveValue('2030-02-01T12:30')
  await demo.button('Remove deadline').click()
  await demo.expectEverywhere('.countdown', [])
})

test('a deadline that is reopened and set again keeps its seconds, in every pane', async ({ demo, page }) => {
  await page.clock.setFixedTime('2030-01-31T09:00:25Z')
  await demo.open()
  await demo.pane('react').press(1, 'Set deadline')
  await demo.button('In a minute').click()
  for (const framework of frameworks) {
    await demo.pane(framework).press(1, 'Set deadline')
    await demo.button('Set').click()
    await demo.expectEverywhere('.countdown', ['1m 0s'])
  }
  await demo.button('Undo').click()
  await demo.expectEverywhere('.countdown', [])
})

test('suggestions that hang or are no list get a plain message, and a repeated one shows once @slow', async ({
  demo,
  page,
}) => {
  let body: string | undefined
  await page.route('**/suggestions.json', (route) => body && route.fulfill({ body }))
  await demo.open()
  await demo.expectEverywhere('.suggestions p', ['The server did not answer. Retry'])
  const answers = ['<!doctype html><p>Sign in', '{}', '[{ "title": "Prune" }]']
  for (const [index, answer] of answers.entries()) {
    body = answer
    await Promise.all([page.waitForResponse('**/suggestions.json'), demo.button('Retry').nth(index).click()])
    await demo.expectEverywhere('.suggestions p', ['The answer was not a list of titles. Retry'])
  }
  body = '["Prune", "Feed", "Prune"]'
  await demo.button('Retry').last().click()
  await demo.expectEverywhere('.suggestions :is(p, button)', ['Prune', 'Feed'])
})

test('undo and redo work by button and by key, and reset is a step too', async ({ demo, page }) => {
  await demo.open()
  await demo.pane('react').add('One')
  await page.keyboard.press('Control+z')
  await demo.expectTitles(starters)
  await page.keyboard.press('Control+Shift+z')
  await demo.expectTitles([...starters, 'One'])
  await page.keyboard.press('Meta+z')
  await demo.expectTitles(starters)
  await page.keyboard.press('Control+y')
  await expect(demo.button('Redo')).toBeDisabled()

  await page.keyboard.type('Half typed')
  await page.keyboard.press('Control+z')
  await expect(demo.pane('react').find('.new-todo')).not.toHaveValue('Half typed')
  await demo.expectTitles([...starters, 'One'])

  await demo.pane('svelte').tick(0)
  await demo.button('Reset').click()
  await demo.expectTitles(starters)
  await demo.expectDone([starters[0]])
  await demo.button('Undo').click()
  await demo.expectTitles([...starters, 'One'])
  await demo.expectDone([])
})

test('a failed simulated save reverts its own change and keeps an edit made meanwhile', async ({
  demo,
  page,
}) => {
  await page.clock.install({ time: '2030-01-31T08:00:00Z' })
  await demo.open()
  await page.clock.pauseAt('2030-01-31T09:00:00Z')
  await demo.button('Tick all and save').click()
  await demo.expectDone(starters)
  await demo.pane('vue').press(1, 'Delete')
  await demo.finishSave()
  await expect(demo.notice()).toHaveText('The simulated save failed, so the change was reverted.')
  await demo.expectTitles(starters.toSpliced(1, 1))
  await demo.expectDone([starters[0]])
  await demo.button('Undo').click()
  await demo.expectTitles(starters)
  await demo.expectDone([starters[0]])

  await page.getByRole('switch', { name: 'Fail the save' }).uncheck()
  await demo.button('Tick all and save').click()
  await demo.finishSave()
  await expect(demo.notice()).toContainText('succeeded')
  await demo.expectDone(starters)
})

test('the other cards add a deadline, meet the guard and attach a file', async ({ demo }) => {
  await demo.open()
  await demo.button('Add a 10-second deadline').click()
  await demo.expectEverywhere('li:first-child .countdown', [/^\d+s$|Overdue/])
  await demo.button('Undo').click()
  await demo.button('Add an over-long title').click()
  await expect(demo.notice()).toContainText('too long')
  await demo.expectTitles(starters)
  await demo.chooseFile(() => demo.button('Attach a file to the first todo').click(), 'a.txt', 'a')
  await demo.expectEverywhere('li:first-child .attachment', ['a.txt 1 byte'])
})

test('the panel shows the live snapshot and the latest JSON patches', async ({ demo, page }) => {
  await demo.open()
  const json = async (selector: string) => JSON.parse(await page.locator(selector).innerText())
  await demo.pane('solid').tick(3)
  await demo.pane('react').press(0, 'Delete')
  await expect
    .poll(() => json('#snapshot'))
    .toMatchObject({
      todos: [{ id: 'tick' }, { id: 'edit' }, { id: 'fern', done: true }],
      remaining: 2,
      suggestions: { titles: 'Promise (fulfilled)' },
    })
  expect(await json('#patches')).toEqual([
    { op: 'remove', path: '/todos/0' },
    { op: 'replace', path: '/todos/3/done', value: true },
  ])
})

test('Redux DevTools hears named actions, and its time travel moves every pane', async ({ demo, page }) => {
  await page.addInitScript(() => {
    const monitor: any = { log: [] }
    const connection = {
      init() {},
      send: (action: any, state: unknown) =>
        monitor.log.push({ type: action.type, state: JSON.stringify(state) }),
      subscribe: (listener: unknown) => void (monitor.tell = listener),
      unsubscribe() {},
      error: console.error,
    }
    Object.assign(window, { monitor, __REDUX_DEVTOOLS_EXTENSION__: { connect: () => connection } })
  })
  await demo.open()
  await demo.pane('vue').add('First')
  await demo.pane('vue').find('.toggle-all').check()
  await demo.expectDone([...starters, 'First'])
  await page.evaluate(() => {
    const { log, tell } = (window as any).monitor
    const { state } = log.find(({ type }: any) => type === 'Add')
    tell({ type: 'DISPATCH', payload: { type: 'JUMP_TO_ACTION' }, state })
  })
  await demo.expectDone([starters[0]])
  await demo.expectTitles([...starters, 'First'])
  await demo.expectEverywhere('.suggestion', suggested)
})
