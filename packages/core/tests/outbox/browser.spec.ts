// Real tabs, storages and locks. The server is a route.

import { expect, test, type BrowserContext, type Page } from '@playwright/test'
import { close, loaded, openTab, reload } from '../persist/tabs.js'

declare const app: any

async function serve(context: BrowserContext) {
  const server = { isUp: true, delay: 0, received: [] as any[], busy: 0, mostAtOnce: 0 }
  await context.route('/api', async (route) => {
    if (!server.isUp) return route.abort()
    const request = route.request().postDataJSON()
    server.received.push(request)
    server.mostAtOnce = Math.max(server.mostAtOnce, ++server.busy)
    await new Promise((resolve) => setTimeout(resolve, server.delay))
    server.busy--
    const status = request.input === 'forbidden' ? 403 : 200
    await route.fulfill({ status, json: { id: 'real', author: 'Ada' } })
  })
  return server
}

const shown = (page: Page) =>
  page.evaluate(() => ({
    issues: JSON.parse(JSON.stringify(app.db.issues)),
    pending: app.outbox.pending.length,
  }))

const createAndLike = (page: Page) =>
  page.evaluate(() => {
    const id = app.outbox.tempId()
    app.outbox.mutate('create', { id, title: 'New', likes: 0 })
    app.outbox.mutate('like', id)
  })

const created = { id: 'real', title: 'New', likes: 1, author: 'Ada' }

for (const storage of ['localStorage', 'indexedDB']) {
  const open = (context: BrowserContext) => openTab(context, { storage, outbox: '' })

  test(`a reload shows the pending changes once, and sends them (${storage})`, async ({ context }) => {
    const server = Object.assign(await serve(context), { isUp: false })
    const page = await open(context)
    await createAndLike(page)
    await page.evaluate(() => app.flush())
    await reload(page)
    expect(await shown(page)).toMatchObject({ issues: [{ id: 1 }, { title: 'New', likes: 1 }], pending: 2 })
    server.isUp = true
    await expect.poll(() => shown(page)).toMatchObject({ issues: [{ id: 1 }, created], pending: 0 })
    expect(server.received.map(({ name, input }) => input.title ?? `${name} ${input}`)).toEqual([
      'New',
      'like real',
    ])
    await page.evaluate(() => app.flush())
    expect(await shown(await reload(page))).toMatchObject({ issues: [{ id: 1 }, created], pending: 0 })
  })

  test(`two tabs show one queue, and send each mutation once (${storage})`, async ({ context }) => {
    const server = Object.assign(await serve(context), { delay: 300 })
    const tabs = [await open(context), await open(context)]
    await context.setOffline(true)
    await createAndLike(tabs[0])
    await expect.poll(() => shown(tabs[1])).toMatchObject({ pending: 2 })
    await tabs[1].evaluate(() => ['a', 'forbidden'].forEach((tag) => app.outbox.mutate('tag', tag)))
    await tabs[1].evaluate(() => void app.outbox.mutate('like', 1))
    await expect.poll(() => shown(tabs[0])).toMatchObject({ pending: 5 })
    expect(server.received).toEqual([])

    await context.setOffline(false)
    for (const tab of tabs)
      await expect.poll(() => shown(tab), { timeout: 20_000 }).toMatchObject({ pending: 0 })
    for (const tab of [...tabs, ...tabs]) await tab.evaluate(() => app.flush())
    const issues = [{ id: 1, title: 'First', likes: 1, tags: ['a'] }, created]
    for (const tab of [...tabs, await open(context)])
      await expect.poll(() => shown(tab)).toEqual({ issues, pending: 0 })
    expect(server.received.map(({ name }) => name)).toEqual(['create', 'like', 'tag', 'tag', 'like'])
    expect([server.mostAtOnce, await tabs[1].evaluate(() => app.refusals)]).toEqual([1, ['tag']])
  })

  test(`another tab goes on when one closes in the middle of a request (${storage})`, async ({ context }) => {
    const server = Object.assign(await serve(context), { delay: 1000 })
    const [closing, staying] = [await open(context), await open(context)]
    await createAndLike(closing)
    await expect.poll(() => server.received.length).toBe(1)
    await close(closing)
    server.delay = 0
    await expect.poll(() => shown(staying)).toMatchObject({ issues: [{ id: 1 }, created], pending: 0 })
    expect(new Set(server.received.map(({ key }) => key)).size).toBe(2)
  })

  test(`a mutation outlives a tab that closes at once (${storage})`, async ({ context }) => {
    const server = Object.assign(await serve(context), { isUp: false })
    const page = await open(context)
    await createAndLike(page)
    await close(page)
    server.isUp = true
    const next = await open(context)
    await expect.poll(() => shown(next)).toMatchObject({ issues: [{ id: 1 }, created], pending: 0 })
  })

  test(`a burst of mutations outlives a tab that reloads in the same task (${storage})`, async ({
    context,
  }) => {
    Object.assign(await serve(context), { isUp: false })
    const page = await open(context)
    const reloaded = page.waitForEvent('load')
    await page.evaluate(() => {
      for (let count = 0; count < 200; count++) app.outbox.mutate('like', 1)
      location.reload()
    })
    await reloaded
    expect(await shown(await loaded(page))).toMatchObject({ issues: [{ likes: 200 }], pending: 200 })
  })
}
