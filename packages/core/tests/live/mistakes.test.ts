import {
  createHistory,
  effect,
  liveGroups,
  liveList,
  merge,
  proxy,
  remove,
  restore,
  snapshot,
  subscribe,
  toRaw,
} from '@frond/core'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { resultsOf } from '../support/observers.js'
import { ids, issue, issues, tracker } from './issues.js'

describe('a write', () => {
  it.each([
    (list) => list.push(issue(9)),
    (list) => list.sort(),
    (list) => (list[0] = issue(9)),
    (list) => (list.length = 0),
    (list) => (list.note = ''),
    (list) => delete list[0],
    (list) => Array.prototype.reverse.call(list),
    (list) => Object.freeze(list),
    (_, groups) => groups.set('x', []),
    (_, groups) => groups.delete('todo'),
    (_, groups) => groups.clear(),
    (_, groups) => groups.get('todo').pop(),
  ])('is refused: %s', (write) => {
    const { db, open, columns } = tracker(2)
    expect(() => write(open, columns)).toThrow(
      /the result of live(List|Groups)\(\) is read-only. Write to its source/,
    )
    for (const rows of [db.issues, open, columns.get('todo')]) expect(ids(rows)).toEqual([0, 1])
  })

  it.each([
    (list) => restore(list, []),
    (list) => merge(list, []),
    (list) => remove(list[0], list),
    (list) => remove(list[0], snapshot(list)),
    (list) => createHistory(list),
    (list) => subscribe(list, () => {}),
    (list) => toRaw(list),
    (list) => proxy(list),
  ])('or another use as a store is refused: %s', (use) => {
    expect(() => use(tracker().open)).toThrow(/needs a store, but got a live list.*Pass the source/)
  })
})

describe('an argument', () => {
  const rows = proxy(issues(1))

  it.each([
    [() => liveList(issues(1)), 'but got an array that is no store'],
    [() => liveList(undefined as any), 'but got undefined'],
    [() => liveList(() => 5 as any).length, 'but got a number'],
    [() => liveList(() => Promise.resolve([]) as any).length, 'but got an instance of Promise'],
    [() => liveList(rows, (() => true) as any), 'needs its options to be an object'],
    [() => liveList(rows, { where: true as any }), 'needs its where to be a function of a row'],
    [() => liveList(rows, { sortBy: 'rank' as any }), 'needs its sortBy to be a function of a row'],
    [() => liveList(rows, { descending: 'asc' as any }), 'needs its descending to be true, false'],
    [() => liveList(rows, { collator: 'sv' as any }), 'needs its collator to be an Intl.Collator'],
    [() => liveList(rows, { sortBy: (row) => row as any }).length, 'a plain object cannot be a sort key'],
    [() => liveGroups(rows, {} as any), 'liveGroups() needs its by to be a function of a row'],
  ])('is checked: %s', (use, message) => {
    expect(use).toThrow(message)
  })

  it('that is unknown gets a warning', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    liveList(rows, { sort: () => 0 } as any)
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("The nearest one is 'sortBy'"))
  })

  it('that is a store’s raw data is refused, since the list would go stale', () => {
    class Board {
      issues = issues(1)
      open = liveList(() => this.issues)
    }
    expect(() => proxy(new Board()).open.length).toThrow('make the list in a getter')
  })
})

describe('a function that throws', () => {
  const attempt = (read: () => unknown) => {
    try {
      return read()
    } catch (error: any) {
      return error.cause.message
    }
  }

  function fragile() {
    const db = proxy({ issues: issues(3) })
    const check = (row) => {
      if (row.title === '') throw new RangeError(`No title in ${row.id}`)
      return row.rank
    }
    return { db, list: liveList(() => db.issues, { sortBy: check }) }
  }

  it('lets the write stand, and makes a read throw an error that names it and has the cause', () => {
    const { db, list } = fragile()
    db.issues[1].title = ''
    expect(() => list.length).toThrow(/^Frond: the sortBy function of liveList\(\) threw.*No title in 1$/)
  })

  it('gives the first row’s error, and is right again once no row fails', () => {
    const { db, list } = fragile()
    const seen = resultsOf(() => attempt(() => ids(list).join('')))
    db.issues[2].title = ''
    db.issues[1].title = ''
    db.issues[0].rank = 9
    db.issues.splice(1, 1)
    db.issues[1].title = 'Mended'
    expect([...new Set(seen)]).toEqual(['012', 'No title in 2', 'No title in 1', '20'])
  })

  it('may be the source’s', () => {
    const ui = proxy({ project: { issues: issues(1) } as any })
    const list = liveList<any>(() => ui.project.issues)
    const seen = resultsOf(() => attempt(() => list.length))
    ui.project = null
    expect(() => list[0]).toThrow('the source function of liveList() threw')
    ui.project = { issues: issues(2) }
    expect(seen).toEqual([1, expect.stringContaining('null'), 2])
  })

  it('spoils only the list in a snapshot, which throws when it is read', () => {
    const { db, list } = fragile()
    const holder = proxy({ list, name: 'Board', groups: liveGroups(list, { by: (row) => row.status }) })
    const seen = resultsOf(() => snapshot(holder))
    db.issues[1].title = ''
    expect(seen[1].name).toBe('Board')
    for (const read of [() => seen[1].list.length, () => seen[1].list[0], () => [...seen[1].groups]])
      expect(read).toThrow('No title in 1')
    db.issues[1].title = 'Mended'
    expect([ids(seen[2].list), ids(seen[2].groups.get('todo'))]).toEqual([
      [0, 1, 2],
      [0, 1, 2],
    ])
  })

  it('because it reads its own list says so, and recovers', () => {
    const ui = proxy({ isCircular: false })
    const list: any = liveList(proxy(issues(2)), { where: () => !ui.isCircular || list.length })
    const seen = resultsOf(() => attempt(() => list.length))
    ui.isCircular = true
    ui.isCircular = false
    expect(seen).toEqual([2, expect.stringContaining('reads that same list'), 2])
  })

  it('a promise has it thrown as it is, for a framework to suspend on', () => {
    const pending = new Promise(() => {})
    const list = liveList(() => {
      throw pending
    })
    expect.assertions(1)
    effect(() => {
      try {
        void list.length
      } catch (thrown) {
        expect(thrown).toBe(pending)
      }
    })
  })
})
