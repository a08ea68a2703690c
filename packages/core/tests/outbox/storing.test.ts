import { readFileSync } from 'node:fs'
import { proxy, upsert } from '@frond/core'
import { deserialize, persist } from '@frond/core/persist'
import { connect } from '@frond/core/sync'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { deferred } from '../support/async.js'
import { changeSetsOf } from '../support/observers.js'
import { issue, memoryStorage, newDb, openTracker, settle } from './tracker.js'

const key = 'outbox'

const storages = [
  { listsKeys: true, isAsync: false },
  { listsKeys: true, isAsync: true },
  { listsKeys: false, isAsync: false },
  { listsKeys: false, isAsync: true },
]

describe.each(storages)('a stored queue (%o)', (kind) => {
  it('is shown and sent after a reload, with the same keys, and leaves nothing behind', async () => {
    const storage = memoryStorage(kind)
    const before = openTracker({ key, storage })
    const id = before.outbox.tempId()
    before.outbox.mutate('like', 1)
    before.outbox.mutate('create', issue(id, 'New'))
    before.outbox.mutate('rename', { id, title: 'Newer' })
    await before.accept()
    before.outbox.dispose()

    const { outbox, find, titles, sent, accept } = openTracker({ key, storage })
    outbox.mutate('like', 2)
    await outbox.ready
    expect([titles(), find(1).likes]).toEqual([['Issue 1', 'Issue 2', 'Newer'], 0])
    await accept({ id: 3 })
    await accept()
    await accept()
    expect(sent.map(({ input }) => input)).toEqual([issue(id, 'New'), { id: 3, title: 'Newer' }, 2])
    expect([sent[0].key, storage.texts.size]).toEqual([before.sent[1].key, 0])
  })

  it('has the real ids', async () => {
    const storage = memoryStorage(kind)
    const before = openTracker({ key, storage })
    const id = before.outbox.tempId()
    before.outbox.mutate('create', issue(id))
    before.outbox.mutate('like', id)
    await before.accept({ id: 3 })
    const { outbox } = openTracker({ key, storage })
    await outbox.ready
    expect(outbox.pending).toMatchObject([{ name: 'like', input: 3 }])
  })

  it('is sent, and shown when its rows arrive, if the page starts without them', async () => {
    const storage = memoryStorage(kind)
    openTracker({ key, storage }).outbox.mutate('like', 1)
    await settle()
    const { db, outbox, find, sent, refusals } = openTracker({ key, storage, db: proxy({ issues: [] }) })
    await settle()
    outbox.receive(() => upsert(db.issues, [issue(2)]))
    outbox.receive(() => upsert(db.issues, [issue(1)]))
    expect([find(1).likes, sent.length, refusals]).toEqual([1, 1, []])
  })

  it('loses no mutation of a second page that cannot hear the first', async () => {
    const storage = memoryStorage(kind)
    const tabs = [openTracker({ key, storage }), openTracker({ key, storage })]
    for (const [index, { outbox }] of tabs.entries()) {
      await settle()
      outbox.mutate('like', index + 1)
    }
    await settle()
    const { outbox } = openTracker({ key, storage })
    await outbox.ready
    expect(outbox.pending.map(({ input }: any) => input).sort()).toEqual([1, 2])
  })

  it('reports a full storage once, sends all the same, and saves when there is room', async () => {
    const storage = Object.assign(memoryStorage(kind), { isFull: true })
    const { outbox, errors, accept } = openTracker({ key, storage })
    outbox.mutate('like', 1)
    outbox.mutate('like', 2)
    await settle()
    expect(errors.map(String)).toEqual([expect.stringMatching(/could not save.*quota.*has room/)])
    storage.isFull = false
    await accept()
    const after = openTracker({ key, storage })
    await after.outbox.ready
    expect(after.outbox.pending).toMatchObject([{ input: 2 }])
  })

  it('keeps and reports a mutation that the app no longer has', async () => {
    const storage = memoryStorage(kind)
    const mutations = { archive: { apply() {} } }
    const before = openTracker({ key, storage, mutations })
    before.outbox.mutate('archive', { id: 1 })
    before.outbox.mutate('like', 1)
    await settle()
    const later = openTracker({ key, storage })
    await later.accept()
    expect(later.refusals).toMatchObject([{ name: 'archive', input: { id: 1 } }])
    expect([later.refusals[0].error.message, later.sent[0].name]).toEqual([
      expect.stringContaining('Define it again'),
      'like',
    ])
    const mended = openTracker({ key, storage, mutations })
    await settle()
    expect(mended.sent).toMatchObject([{ name: 'archive' }])
  })

  it.each([
    ['{"outb', 'could not load'],
    ['{"outbox":2}', 'newer release'],
    ['{"todos":[]}', 'not stored by an outbox'],
  ])('keeps and reports the text %s', async (text, message) => {
    const storage = memoryStorage(kind)
    const name = kind.listsKeys ? `${key}#mutation:a` : key
    storage.texts.set(name, text)
    const { outbox, errors, sent, accept } = openTracker({ key, storage })
    outbox.mutate('like', 1)
    await accept()
    expect([errors[0].message, sent.length, storage.texts.get(name)]).toEqual([
      expect.stringContaining(message),
      1,
      text,
    ])
  })

  it('opens in format 1', async () => {
    const fixture = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8')
    const storage = memoryStorage(kind)
    for (const entry of Object.entries<string>(JSON.parse(fixture)[kind.listsKeys ? 'ownKeys' : 'oneText']))
      storage.texts.set(...entry)
    const { db, outbox, titles, refusals, refuse } = openTracker({ key, storage })
    await outbox.ready
    expect([titles()[2], db.comments[0].at]).toEqual(['Répot 🌱', new Date(5)])
    await refuse()
    expect(refusals.map(({ name }) => name)).toEqual(['create', 'comment'])
  })
})

it("shares nothing between a server's outboxes that have one key", async () => {
  const request = vi.fn()
  vi.stubGlobal('navigator', { locks: { request } })
  onTestFinished(() => void vi.unstubAllGlobals())
  const [ann, bob] = [0, 1].map(() => openTracker({ key, storage: memoryStorage() }))
  ann.outbox.mutate('like', 1)
  await ann.accept()
  expect([ann.find(1).likes, bob.find(1).likes, request.mock.calls]).toEqual([1, 0, []])
})

describe('persist', () => {
  function save(db: object, storage: any) {
    const saved = persist(db, { key: 'db', storage, syncTabs: false })
    onTestFinished(saved.dispose)
    return async () => (await saved.flush(), deserialize<any>(storage.texts.get('db')))
  }

  it("saves the server's state and plain writes, and a mutation once it is accepted", async () => {
    const { db, outbox, find, accept } = openTracker()
    const savedData = save(db, memoryStorage())
    outbox.mutate('like', 1)
    outbox.mutate('create', issue('new'))
    outbox.receive(() => (find(1).likes = 10))
    db.selected = 2
    const sets = changeSetsOf(db)
    expect(await savedData()).toMatchObject({ issues: [{ likes: 10 }, { id: 2 }], selected: 2 })
    await accept()
    expect(await savedData()).toMatchObject({ issues: [{ likes: 11 }, { id: 2 }] })
    expect(sets).toEqual([])
  })

  it('saves that the server has removed a default, which a pending mutation puts back', async () => {
    const storage = memoryStorage()
    const [db, reloaded]: any[] = [proxy({ rows: { a: 1 } }), proxy({ rows: { a: 1 } })]
    const { outbox } = openTracker({ db, mutations: { set: { apply: () => (db.rows.a = 2) } } })
    const savedData = save(db, storage)
    outbox.mutate('set')
    outbox.receive(() => delete db.rows.a)
    await savedData()
    save(reloaded, storage)
    expect(reloaded.rows).toEqual({})
  })

  it('has loaded before a stored mutation is sent', async () => {
    const storage = memoryStorage()
    const before = openTracker({ key, storage })
    const savedBefore = save(before.db, storage)
    before.outbox.receive(() => (before.find(1).likes = 10))
    before.outbox.mutate('like', 1)
    await savedBefore()

    const { db, find, sent, accept } = openTracker({ key, storage })
    const loading = deferred()
    save(db, { ...storage, getItem: (name: string) => loading.promise.then(() => storage.getItem(name)) })
    await settle()
    expect(sent).toEqual([])
    loading.resolve(undefined)
    await accept()
    expect(find(1).likes).toBe(11)
  })

  it('saves a push that a pending mutation hides', async () => {
    const { db, outbox, find } = openTracker()
    const savedData = save(db, memoryStorage())
    outbox.mutate('rename', { id: 1, title: 'Mine' })
    db.selected = 1
    await savedData()
    outbox.receive(() => (find(1).title = 'Theirs'))
    expect((await savedData()).issues[0].title).toBe('Theirs')
  })

  it.each([
    [true, true],
    [true, false],
    [false, true],
    [false, false],
  ])('loads beneath the stored queue (persist first: %s, async: %s)', async (isFirst, isAsync) => {
    const storage = memoryStorage({ isAsync })
    const before = openTracker({ key, storage })
    const savedBefore = save(before.db, storage)
    before.outbox.receive(() => upsert(before.db.issues, [{ ...issue(3), likes: 10 }]))
    before.outbox.mutate('like', 3)
    before.outbox.mutate('create', issue('new'))
    await savedBefore()

    const db = newDb()
    if (isFirst) save(db, storage)
    const { find, titles, refuse } = openTracker({ db, key, storage })
    if (!isFirst) save(db, storage)
    await settle()
    expect([find(3).likes, titles().length]).toEqual([11, 4])
    await refuse()
    await refuse()
    expect([find(3).likes, titles().length]).toEqual([10, 3])
  })
})

describe('a sync engine', () => {
  const share = (db: object) => connect(db, { operation: 'share', onWrites() {} })

  it('is refused on the same paths, in either order', () => {
    const { db, outbox } = openTracker()
    expect(() => share(db.issues)).toThrow(/createOutbox\(\) and share\(\) cannot both keep issues/)
    outbox.dispose()
    const connection = share(db.issues)
    expect(() => openTracker({ db })).toThrow('cannot both keep issues')
    connection.dispose()
  })
})
