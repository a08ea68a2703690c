// A page that closes while its writes wait for an asynchronous storage.

import { readFileSync } from 'node:fs'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { issue, memoryStorage, openTracker, settle } from './tracker.js'

const key = 'outbox'

beforeEach(() => void vi.stubGlobal('window', new EventTarget()))
afterEach(() => void vi.unstubAllGlobals())

const fire = (type: string) => window.dispatchEvent(new Event(type))

/** A tracker whose storage can `stall` as IndexedDB does in a closing page: then only notes arrive. */
async function openPage() {
  const storage = memoryStorage({ isAsync: true })
  let isStalled = false
  const stalling =
    (method: 'setItem' | 'removeItem') =>
    (name: string, text?: any): Promise<void> =>
      isStalled && !name.endsWith(':unsaved') ? new Promise(() => {}) : storage[method](name, text)
  const own = { ...storage, setItem: stalling('setItem'), removeItem: stalling('removeItem') }
  const page = openTracker({ key, storage: own })
  await page.outbox.ready
  async function reopen() {
    await settle()
    const next = openTracker({ key, storage })
    await next.outbox.ready
    return next
  }
  return { ...page, storage, reopen, stall: () => (isStalled = true) }
}

it('keeps the mutations that were made before it closed, and while it did', async () => {
  const { outbox, storage, stall, reopen } = await openPage()
  stall()
  outbox.mutate('like', 1)
  outbox.mutate('like', 2)
  fire('pagehide')
  outbox.mutate('rename', { id: 1, title: 'Last' })
  const next = await reopen()
  expect(next.db.issues).toMatchObject([{ likes: 1, title: 'Last' }, { likes: 1 }])
  for (let count = 0; count < 3; count++) await next.accept()
  expect([next.sent.length, storage.texts.size]).toEqual([3, 0])
})

it('does not repeat a mutation that has been answered, and keeps the id that it brought', async () => {
  const { outbox, accept, stall, reopen } = await openPage()
  const id = outbox.tempId()
  outbox.mutate('create', issue(id))
  outbox.mutate('like', id)
  await settle()
  stall()
  await accept({ id: 3 })
  fire('pagehide')
  expect((await reopen()).outbox.pending).toMatchObject([{ name: 'like', input: 3 }])
})

it('keeps the mutations of an outbox that has just been disposed of', async () => {
  const { outbox, stall, reopen } = await openPage()
  stall()
  outbox.mutate('like', 1)
  outbox.dispose()
  fire('pagehide')
  expect((await reopen()).find(1).likes).toBe(1)
})

it('leaves no note behind if the page stays', async () => {
  const { outbox, storage, accept } = await openPage()
  outbox.mutate('like', 1)
  outbox.mutate('like', 2)
  fire('beforeunload')
  await settle()
  expect([...storage.texts.keys()]).toEqual(Array(2).fill(expect.stringContaining('#mutation:')))
  await accept()
  await accept()
  expect(storage.texts.size).toBe(0)
})

it('opens the notes of format 1', async () => {
  const fixture = readFileSync(new URL('fixtures/format-1-notes.json', import.meta.url), 'utf8')
  const storage = memoryStorage({ isAsync: true })
  for (const entry of Object.entries<string>(JSON.parse(fixture))) storage.texts.set(...entry)
  const { sent, accept } = openTracker({ key, storage })
  await accept()
  expect([sent.map(({ name }) => name), storage.texts.size]).toEqual([['comment'], 0])
})
