import {
  createHistory,
  hydrateStore,
  liveGroups,
  liveList,
  merge,
  produceWithPatches,
  proxy,
  proxyOf,
  remove,
  restore,
  snapshot,
} from '@frond/core'
import { deserialize, persist, serialize } from '@frond/core/persist'
import { describe, expect, it, onTestFinished } from 'vitest'
import { memoryStorage } from '../persist/harness.js'
import { brief, changesOf, resultsOf } from '../support/observers.js'
import { ids, issue, issues } from './issues.js'

const openIn = (db: () => any) => liveList<any>(() => db().issues, { where: (row) => !row.done })

const stores = {
  'a field': () => {
    const db: any = proxy({ issues: issues(3), open: openIn(() => db) })
    return db
  },
  'a field that is assigned later': () => {
    const db: any = proxy({ issues: issues(3) })
    snapshot(db)
    db.open = openIn(() => db)
    return db
  },
  'a getter’s result': (): any =>
    proxy({
      issues: issues(3),
      get open() {
        return openIn(() => this)
      },
    }),
}

describe.each(Object.entries(stores))('as %s, a live list', (_, createStore) => {
  it('is up to date in the store and in its snapshots', () => {
    const db = createStore()
    const seen = resultsOf(() => snapshot<any>(db))
    db.issues[0].done = true
    expect(ids(db.open)).toEqual([1, 2])
    expect(seen.map((snap) => ids(snap.open))).toEqual([
      [0, 1, 2],
      [1, 2],
    ])
    expect(seen[1].open[0]).toBe(seen[1].issues[1])
    expect(proxyOf(seen[1].open)).toBe(db.open)
    db.issues[0].title = 'Not in the list'
    expect(seen[2].open).toBe(seen[1].open)
  })

  it('adds nothing to the changes, and no step to the history', () => {
    const db = createStore()
    const changes = changesOf(db)
    const history = createHistory(db)
    const seen = resultsOf(() => ids(snapshot<any>(db).open).join(''))
    db.issues[1].title = 'New'
    db.issues[0].done = true
    expect(brief(changes)).toEqual(['replace issues.1.title', 'replace issues.0.done'])
    history.undo()
    history.undo()
    expect([seen, history.canUndo]).toEqual([['012', '012', '12', '012', '012'], false])
  })

  it.each([{}, { exclude: ['draft'] }])('is not saved, and follows a load (%o)', async (options) => {
    const storage = memoryStorage()
    const open = () => {
      const db = createStore()
      const seen = resultsOf(() => ids(snapshot<any>(db).open))
      const saved = persist(db, { key: 'app', storage, syncTabs: false, ...options })
      onTestFinished(() => void saved.dispose())
      return { db, seen, saved }
    }
    const first = open()
    first.db.issues[0].done = true
    await first.saved.flush()
    expect(Object.keys(storage.data)).toEqual(['issues'])
    expect(Object.keys(deserialize(serialize(first.db)) as object)).toEqual(['issues'])
    expect(open().seen).toEqual([
      [0, 1, 2],
      [1, 2],
    ])
  })

  it.each([
    ['data without it', (db) => (restore<any>(db, { issues: issues(3) }), db)],
    ['the store’s snapshot', (db, before) => restore(db, before)],
    ['the store’s JSON', (db, before) => restore(db, JSON.parse(JSON.stringify(before)))],
  ])('stays through a restore of %s', (_, write) => {
    const db = createStore()
    const before = snapshot(db)
    db.issues.shift()
    snapshot(db)
    write(db, before)
    db.issues[1].done = true
    expect([ids(db.issues), ids(db.open)]).toEqual([
      [0, 1, 2],
      [0, 2],
    ])
  })

  it('follows what a server sends, and is not replaced by it', () => {
    const onServer = createStore()
    onServer.issues[0].done = true
    const sent = deserialize(serialize(snapshot(onServer))) as object
    const db = hydrateStore(createStore(), sent)
    expect(ids(db.open)).toEqual([1, 2])
    db.issues[1].done = true
    expect(ids(db.open)).toEqual([2])
  })

  it('adds no patch to what is produced from a snapshot, and stays when that is restored', () => {
    const db = createStore()
    const [next, patches] = produceWithPatches(
      snapshot<any>(db),
      (draft: any) => void (draft.issues[0].done = true),
    )
    expect(patches.map(({ path }) => path.join('.'))).toEqual(['issues.0.done'])
    restore(db, next)
    db.issues[1].done = true
    expect(ids(db.open)).toEqual([2])
  })

  it('does not own its rows', () => {
    const db = createStore()
    const row = proxyOf(snapshot<any>(db).open[0])
    expect([remove(row), remove(row)]).toEqual([true, false])
    expect([ids(db.issues), ids(snapshot<any>(db).open)]).toEqual([
      [1, 2],
      [1, 2],
    ])
  })
})

it('stays through a merge of the store’s JSON', () => {
  const db = stores['a field']()
  merge(db, JSON.parse(JSON.stringify(db)))
  db.issues[1].done = true
  expect(ids(db.open)).toEqual([0, 2])
})

it('is serialized as its rows where it stands alone', () => {
  expect(deserialize(serialize(stores['a field']().open))).toEqual(issues(3))
})

it('gives plain data where its snapshot is restored', () => {
  const db = stores['a field']()
  restore(db, { issues: issues(3), copy: snapshot(db.open) })
  db.copy.pop()
  expect([ids(db.copy), ids(db.open)]).toEqual([
    [0, 1],
    [0, 1, 2],
  ])
})

it('shows in the snapshot of an array or a Map that holds it, until it is taken out', () => {
  const db = proxy({ issues: issues(2) })
  const open = openIn(() => db)
  const ui = proxy({ tabs: [open], byName: new Map([['open', open]]) })
  const seen = resultsOf(() => snapshot(ui))
  db.issues[0].done = true
  db.issues[1].title = 'New'
  expect(seen[2]).toEqual({ tabs: [[db.issues[1]]], byName: new Map([['open', [db.issues[1]]]]) })
  ui.tabs.pop()
  ui.byName.clear()
  db.issues[1].done = true
  expect(seen).toHaveLength(5)
})

it('serves as an index for a relation that runs both ways', () => {
  class Post {
    id = 'post'
    get comments() {
      return byPost.get(this) ?? []
    }
  }
  const db = proxy({ posts: [new Post(), new Post()], comments: [] as any[] })
  const byPost = liveGroups(() => db.comments, { by: (comment) => comment.post })
  const seen = resultsOf(() => snapshot(db).posts.map((post) => ids(post.comments)))
  db.comments.push(issue(1, { post: db.posts[0] }))
  db.comments[0].post = db.posts[1]
  expect(seen).toEqual([
    [[], []],
    [[1], []],
    [[], [1]],
  ])
  const post = snapshot(db).posts[1]
  expect(post.comments[0].post).toBe(post)
})

it('says so when it is a class’s field, and `this` is not the store', () => {
  class Board {
    issues = issues(2)
    open = openIn(() => this)
  }
  expect(() => proxy(new Board()).open.length).toThrow('`this` is not yet the store')
})
