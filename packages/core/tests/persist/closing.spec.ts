// Real tabs that are really closed. FROND_ROUNDS and FROND_SEED make the seeded tests longer, or different.

import { expect, test, type BrowserContext, type Page } from '@playwright/test'
import { close, loaded, openTab, reload } from './tabs.js'

declare const app: any

const ROUNDS = Number(process.env.FROND_ROUNDS ?? 8)
const SEED = Number(process.env.FROND_SEED ?? 1)

function generator(seed: number) {
  return (below: number) => Math.floor(((seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647) * below)
}

interface Move {
  kind: 'add' | 'delete' | 'edit' | 'set' | 'flush' | 'pause'
  pick: number
  name: string
}

/** Runs in a tab, and gives a record of what it did. Only an item's own tab edits it, and any tab may delete it. */
async function play([moves, tab, moment]: readonly [Move[], string, number]) {
  const done: [kind: string, target: string, value?: string][] = []
  await new Promise((resolve) => setTimeout(resolve, moment - Date.now()))
  for (const { kind, pick, name } of moves) {
    const { todos, fields } = app.state
    if (kind === 'add') {
      todos.splice(pick % (todos.length + 1), 0, { id: name, owner: pick % 3 ? undefined : tab, title: '' })
      done.push([kind, name])
    } else if (kind === 'set') done.push([kind, tab, (fields[tab] = name)])
    else if (kind === 'flush') void app.saved.flush()
    if (kind === 'flush' || kind === 'pause') await new Promise((resolve) => setTimeout(resolve, pick % 8))
    // An edit that meets a deletion may rightly keep the item, so items that are edited are deleted by their own tab.
    const choice = todos.filter((todo: any) => todo.owner === tab || (kind === 'delete' && !todo.owner))
    const todo = choice[choice.length - 1 - (pick % choice.length)]
    if (kind === 'edit' && todo) done.push([kind, todo.id, (todo.title = name)])
    if (kind === 'delete' && todo) done.push([kind, todos.splice(todos.indexOf(todo), 1)[0].id])
  }
  return done
}

const stateOf = (page: Page) =>
  page.evaluate(() => ({
    titles: Object.fromEntries(app.state.todos.map((todo: any) => [todo.id, todo.title])),
    count: app.state.todos.length,
    fields: { ...app.state.fields },
    errors: app.errors,
  }))

async function playRounds(context: BrowserContext, storage: string, tabCount: number) {
  const random = generator(SEED * 7919 + tabCount)
  const KINDS = [
    'add',
    'add',
    'add',
    'delete',
    'delete',
    'delete',
    'edit',
    'set',
    'flush',
    'flush',
    'pause',
  ] as const
  const counts = { rounds: ROUNDS, add: 0, delete: 0, edit: 0, set: 0, closes: 0, reloads: 0 }
  const titles: Record<string, string> = {}
  const fields: Record<string, string> = {}
  const tabs: Page[] = []
  while (tabs.length < tabCount) tabs.push(await openTab(context, { storage }))
  let names = 0

  for (let round = 0; round < ROUNDS; round++) {
    const moment = Date.now() + 60
    // In one round of three, no tab stays to repair anything.
    const allLeave = random(3) === 0
    const turns = tabs.map(async (page, index) => {
      const moves = Array.from({ length: 4 + random(12) }, () => ({
        kind: KINDS[random(KINDS.length)],
        pick: random(1000),
        name: `n${names++}`,
      }))
      const ending = random(allLeave ? 2 : 4)
      const done = await page.evaluate(play, [moves, `tab${index}`, moment] as const)
      if (ending === 0) await close(page).then(() => counts.closes++)
      if (ending === 1) await reload(page).then(() => counts.reloads++)
      return done
    })
    const done = (await Promise.all(turns)).flat()
    for (const [kind, target, value = ''] of done) {
      counts[kind as 'add']++
      if (kind !== 'delete') (kind === 'set' ? fields : titles)[target] = value
    }
    for (const [kind, target] of done) if (kind === 'delete') delete titles[target]

    for (const [index, page] of tabs.entries())
      if (page.isClosed()) tabs[index] = await openTab(context, { storage })
    const expected = { titles, count: Object.keys(titles).length, fields, errors: [] }
    for (const page of tabs) await expect.poll(() => stateOf(page), `round ${round}`).toEqual(expected)
    if ((round + 1) % 10 === 0)
      console.log(`${storage}, ${tabCount} tabs:`, JSON.stringify({ ...counts, rounds: round + 1 }))
  }
  console.log(`${storage}, ${tabCount} tabs:`, JSON.stringify(counts))
  expect(Math.min(counts.add, counts.delete, counts.closes, counts.reloads)).toBeGreaterThan(0)
}

for (const storage of ['localStorage', 'indexedDB']) {
  for (const tabCount of [3, 5]) {
    test(`${storage}: ${tabCount} tabs that edit, reload and close at random lose and revive nothing @slow`, async ({
      context,
    }) => {
      test.setTimeout(90_000 + ROUNDS * 15_000)
      await playRounds(context, storage, tabCount)
    })
  }

  test(`${storage}: a lone tab's edit survives its closing and its reloading`, async ({ context }) => {
    const query = { storage, throttle: '1000000' }
    const page = await openTab(context, query)
    await page.evaluate(() => (app.state.name = 'reloaded'))
    await (await reload(page)).evaluate(() => (app.state.name += ', closed'))
    await close(page)
    const next = await openTab(context, query)
    await expect.poll(() => next.evaluate(() => app.state.name)).toBe('reloaded, closed')
  })

  test(`${storage}: an edit survives a closing in which pagehide saves nothing`, async ({ context }) => {
    await context.addInitScript(() => {
      for (const type of ['pagehide', 'visibilitychange'])
        addEventListener(type, (event) => event.stopImmediatePropagation(), true)
    })
    const query = { storage, throttle: '1000000' }
    const page = await openTab(context, query)
    await page.evaluate(() => (app.state.name = 'closed'))
    await close(page)
    const next = await openTab(context, query)
    await expect.poll(() => next.evaluate(() => app.state.name)).toBe('closed')
  })

  for (const isAwaited of [true, false]) {
    test(`${storage}: clear() holds against another tab (awaited: ${isAwaited})`, async ({ context }) => {
      const [leaving, other] = [await openTab(context, { storage }), await openTab(context, { storage })]
      await other.evaluate(() => app.state.todos.push({ id: 'note' }))
      await expect.poll(() => leaving.evaluate(() => app.state.todos.length)).toBe(1)
      const cleared = leaving.waitForEvent('load')
      await leaving
        .evaluate(async (isAwaited) => {
          const clearing = app.saved.clear()
          if (isAwaited) await clearing
          location.reload()
        }, isAwaited)
        .catch(() => {})
      await cleared.then(() => loaded(leaving))
      await expect.poll(() => other.evaluate(() => app.state.todos.length)).toBe(0)
      await other.evaluate(() => (app.state.name = 'next user'))
      await expect
        .poll(() => leaving.evaluate(() => [app.state.name, app.state.todos.length]))
        .toEqual(['next user', 0])
    })
  }

  test(`${storage}: an open tab carries along what a newer release stores`, async ({ context }) => {
    const old = await openTab(context, { storage, include: 'theme' })
    const newer = await openTab(context, { storage, include: 'theme,todos' })
    await newer.evaluate(() => app.state.todos.push({ id: 'note' }) && app.saved.flush())
    await close(newer)
    await old.evaluate(() => (app.state.theme = 'dark'))
    await close(old)
    const next = await openTab(context, { storage, include: 'theme,todos' })
    await expect
      .poll(() => next.evaluate(() => [app.state.theme, app.state.todos.length]))
      .toEqual(['dark', 1])
  })
}

for (const how of ['deletes', 'upgrades']) {
  test(`indexedDB: saving goes on after another tab ${how} the database`, async ({ context }) => {
    const page = await openTab(context, { storage: 'indexedDB' })
    await page.evaluate(() => ((app.state.name = 'before'), app.saved.flush()))
    const other = await context.newPage()
    await other.goto('/elsewhere.html')
    await other.evaluate((how) => {
      const request = how === 'deletes' ? indexedDB.deleteDatabase('frond') : indexedDB.open('frond', 7)
      return new Promise((resolve) => (request.onsuccess = () => resolve(request.result?.close())))
    }, how)
    await page.evaluate(() => ((app.state.theme = 'after'), app.saved.flush()))
    expect(await (await reload(page)).evaluate(() => [app.state.name, app.state.theme])).toEqual([
      'before',
      'after',
    ])
  })
}

test('indexedDB: saving goes on after the browser has closed the connection', async ({
  context,
  baseURL,
}) => {
  const page = await openTab(context, { storage: 'indexedDB' })
  const browser = await context.newCDPSession(page)
  await browser.send('Storage.clearDataForOrigin', { origin: baseURL!, storageTypes: 'indexeddb' })
  await page.evaluate(() => void (app.state.name = 'after'))
  await expect
    .poll(() =>
      page.evaluate(() =>
        app.saved.flush().then(
          () => app.saved.status,
          () => 'error',
        ),
      ),
    )
    .toBe('ready')
  expect(await (await reload(page)).evaluate(() => app.state.name)).toBe('after')
})

test('indexedDB: a save ends even if the browser closes the connection during it', async ({
  context,
  baseURL,
}) => {
  const page = await openTab(context, { storage: 'indexedDB' })
  const browser = await context.newCDPSession(page)
  for (let round = 0; round < 10; round++) {
    // It saves without a pause, so the closing meets a transaction.
    await page.evaluate(() => {
      app.isStopped = false
      app.saving = (async () => {
        while (!app.isStopped) {
          app.state.name += '.'
          await app.saved.flush().catch(() => new Promise((resolve) => setTimeout(resolve)))
        }
      })()
    })
    await browser.send('Storage.clearDataForOrigin', { origin: baseURL!, storageTypes: 'indexeddb' })
    await page.evaluate(() => ((app.isStopped = true), app.saving))
    await page.evaluate((round) => void (app.state.name = `round ${round}`), round)
    expect(await (await reload(page)).evaluate(() => app.state.name)).toBe(`round ${round}`)
  }
})

test('indexedDB: a page that gets no answer says so, lets other tabs save, and loses no edit @slow', async ({
  context,
}) => {
  const [stuck, other] = [
    await openTab(context, { storage: 'indexedDB' }),
    await openTab(context, { storage: 'indexedDB' }),
  ]
  const cause = await stuck.evaluate(() => {
    indexedDB.open = () => ({}) as IDBOpenDBRequest
    IDBDatabase.prototype.transaction = () => {
      throw new DOMException('Closed', 'InvalidStateError')
    }
    app.state.name = 'kept'
    return app.saved.flush().catch((error: any) => error.cause.message)
  })
  expect(cause).toContain('Reload the page')
  await other.evaluate(() => ((app.state.theme = 'dark'), app.saved.flush()))
  await reload(stuck)
  await expect.poll(() => stuck.evaluate(() => [app.state.name, app.state.theme])).toEqual(['kept', 'dark'])
})
