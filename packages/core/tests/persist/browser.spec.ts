import { expect, test, type Page } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { loaded, openTab, reload } from './tabs.js'

/** What page/main.ts puts on `window`. */
declare const app: any

const summaryOf = (page: Page) =>
  page.evaluate(() => ({
    name: app.state.name,
    theme: app.state.theme,
    ids: app.state.todos.map((todo: any) => todo.id),
  }))

/** Longer than any test, so that only the page's closing can cause a save. */
const NEVER = '1000000'

for (const storage of ['localStorage', 'sessionStorage', 'indexedDB']) {
  test(`${storage}: rich values survive a reload`, async ({ context }) => {
    const page = await openTab(context, { storage })
    await page.evaluate(() => {
      app.state.name = 'Farn 🌿'
      app.state.due = new Date(5)
      app.state.tags.add(7n)
      return app.saved.flush()
    })
    await reload(page)
    const values = await page.evaluate(() => [app.state.name, app.state.due, ...app.state.tags])
    expect(values).toEqual(['Farn 🌿', new Date(5), 7n])
    expect(await page.evaluate(() => app.statusAtStart)).toBe(storage === 'indexedDB' ? 'loading' : 'ready')
  })
}

for (const storage of ['localStorage', 'indexedDB']) {
  test(`${storage}: edits in two tabs at the same moment survive, outside each other's undo`, async ({
    context,
  }) => {
    const tabs = [await openTab(context, { storage }), await openTab(context, { storage })]
    const edit = ([field, moment]: readonly [string, number]) => {
      // Spinning keeps this tab from hearing of the other's save first.
      while (Date.now() < moment);
      app.state[field] = 'set'
      app.state.todos.push({ id: field })
      return app.saved.flush()
    }
    const moment = Date.now() + 300
    await Promise.all(
      ['name', 'theme'].map((field, index) => tabs[index].evaluate(edit, [field, moment] as const)),
    )
    const all = { name: 'set', theme: 'set', ids: expect.arrayContaining(['name', 'theme']) }
    for (const tab of tabs) await expect.poll(() => summaryOf(tab)).toEqual(all)

    const undone = await tabs[0].evaluate(() => {
      const last = app.history.index
      app.history.goTo(0)
      const summary = [app.state.name, app.state.theme, ...app.state.todos.map((todo: any) => todo.id)]
      app.history.goTo(last)
      return summary
    })
    expect(undone).toEqual(['', 'set', 'theme'])
    for (const tab of tabs) expect(await summaryOf(await reload(tab))).toEqual(all)
  })

  test(`${storage}: two tabs that keep saving at once lose nothing, and agree on the order`, async ({
    context,
  }) => {
    const tabs = [await openTab(context, { storage }), await openTab(context, { storage })]
    const addMany = async (first: number) => {
      for (let id = first; id < first + 40; id++) {
        app.state.todos.push({ id })
        await app.saved.flush()
        await new Promise((resolve) => setTimeout(resolve))
      }
    }
    await Promise.all(tabs.map((tab, index) => tab.evaluate(addMany, index * 40)))
    await expect(async () => {
      const [first, second] = await Promise.all(tabs.map(summaryOf))
      expect(first).toEqual(second)
      expect(first.ids.sort((a: number, b: number) => a - b)).toEqual([...Array(80).keys()])
    }).toPass({ timeout: 30_000 })
  })

  test(`${storage}: a full quota is reported, and saving resumes when there is room`, async ({
    context,
    baseURL,
  }) => {
    const page = await context.newPage()
    const browser = await context.newCDPSession(page)
    await browser.send('Storage.overrideQuotaForOrigin', { origin: baseURL!, quotaSize: 1_000_000 })
    await page.goto(`/?storage=${storage}`)
    await loaded(page)
    await page.evaluate(async () => {
      app.state.name = 'saved'
      await app.saved.flush()
      // Random text, since IndexedDB compresses.
      app.state.todos.push({ id: 1, photo: Array.from({ length: 500_000 }, Math.random).join('') })
    })
    await expect.poll(() => page.evaluate(() => app.errors)).toEqual(['QuotaExceededError'])
    expect(await page.evaluate(() => [app.saved.status, app.state.todos.length])).toEqual(['error', 1])

    await page.evaluate(() => delete app.state.todos[0].photo)
    await expect.poll(() => page.evaluate(() => app.saved.status)).toBe('ready')
    expect(await summaryOf(await reload(page))).toEqual({ name: 'saved', theme: '', ids: [1] })
  })
}

test('localStorage: a save over one that the tab has not seen yet is repaired', async ({ context }) => {
  const storage = 'localStorage'
  const [first, second] = [await openTab(context, { storage }), await openTab(context, { storage })]
  const moment = Date.now() + 500
  const saveAt = async ([field, time]: readonly [string, number]) => {
    while (Date.now() < time);
    app.state[field] = 'set'
    await app.saved.flush()
  }
  await Promise.all([
    second.evaluate(saveAt, ['theme', moment + 500] as const),
    first.evaluate(saveAt, ['name', moment] as const),
  ])
  for (const tab of [first, second])
    await expect.poll(() => summaryOf(tab)).toEqual({ name: 'set', theme: 'set', ids: [] })
})

test('sessionStorage: an edit is saved when its tab is reloaded at once', async ({ context }) => {
  const page = await openTab(context, { storage: 'sessionStorage', throttle: NEVER })
  await page.evaluate(() => (app.state.name = 'last words'))
  expect((await summaryOf(await reload(page))).name).toBe('last words')
})

test('indexedDB: a write made while the database opens stays on top of the saved data', async ({
  context,
}) => {
  const page = await openTab(context, { storage: 'indexedDB' })
  await page.evaluate(() => {
    Object.assign(app.state, { name: 'Fern', theme: 'sepia' })
    return app.saved.flush()
  })
  const next = await openTab(context, { storage: 'indexedDB', theme: 'dark' })
  for (const tab of [next, page])
    await expect.poll(() => summaryOf(tab)).toEqual({ name: 'Fern', theme: 'dark', ids: [] })
})

// The fixture is a copy of the database that the first release made. Never regenerate it.
test("the first release's database opens whole, and takes further saves", async ({ context }) => {
  const database = JSON.parse(readFileSync(new URL('fixtures/indexed-db-1.json', import.meta.url), 'utf8'))
  const earlier = await openTab(context, { storage: 'sessionStorage' })
  await earlier.evaluate(async ({ name, version, stores }) => {
    const request = indexedDB.open(name, version)
    request.onupgradeneeded = () => {
      for (const [storeName, texts] of Object.entries<object>(stores)) {
        const store = request.result.createObjectStore(storeName)
        for (const [key, text] of Object.entries(texts)) store.put(text, key)
      }
    }
    await new Promise((resolve) => (request.onsuccess = resolve))
    request.result.close()
  }, database)

  const page = await openTab(context, { storage: 'indexedDB' })
  const contents = () =>
    page.evaluate(() => ({ ...app.state, tags: [...app.state.tags], errors: app.errors }))
  const todos = [
    { id: 1, title: 'Water' },
    { id: 2, title: 'Repot' },
  ]
  const stored = {
    name: 'Farn 🌿',
    theme: 'dark',
    todos,
    fields: {},
    tags: [7n],
    due: new Date(5),
    errors: [],
  }
  expect(await contents()).toEqual(stored)

  await page.evaluate(() => {
    app.state.theme = 'light'
    return app.saved.flush()
  })
  await reload(page)
  expect(await contents()).toEqual({ ...stored, theme: 'light' })
})
