import { batch, effect, inspect, liveList, proxy, snapshot, transaction, watch } from '@frond/core'
import { holdSignals } from '@frond/core/adapter'
import { describe, expect, it, vi } from 'vitest'
import { collectGarbage, megabytesKeptBy, survivorsOf } from '../support/memory.js'
import { resultsOf } from '../support/observers.js'
import { ids, issue, issues, tracker } from './issues.js'

function rollBack(work: () => unknown) {
  const refused = () =>
    transaction(() => {
      work()
      throw new Error('Refused')
    })
  expect(refused).toThrow('Refused')
}

describe('the functions run', () => {
  it('for no row until the list is read', () => {
    const { db, open, where } = tracker()
    proxy({ open })
    db.issues.push(issue(9))
    expect(where).not.toHaveBeenCalled()
  })

  it.each([true, false])('only for the row that was edited or came (watched: %s)', (isWatched) => {
    const { db, open, judgedBy } = tracker(2000)
    const after = (write: () => unknown) => judgedBy(() => (write(), open.length))
    expect(after(() => isWatched && resultsOf(() => open.length))).toHaveLength(2000)
    expect(after(() => (db.issues[1500].rank = -1))).toEqual([1500])
    expect(after(() => (db.issues[7].done = true))).toEqual([7])
    expect(after(() => (db.issues[8].title = 'Unread'))).toEqual([])
    expect(after(() => db.issues.splice(100, 0, issue(5000)))).toEqual([5000])
    expect(after(() => db.issues.shift())).toEqual([])
    expect(after(() => db.issues.reverse())).toEqual([])
    expect(after(() => (db.issues = [issue(5001), ...db.issues.filter((row) => row.id !== 9)]))).toEqual([
      5001,
    ])
    expect(ids(open.slice(0, 8))).toEqual([1500, 1, 2, 3, 4, 5, 6, 8])
  })

  it('not for a row that is edited and removed at once', () => {
    const { db, open, judgedBy } = tracker()
    resultsOf(() => open.length)
    expect(judgedBy(() => batch(() => ((db.issues[0].rank = 9), db.issues.shift())))).toEqual([])
  })

  it('only for the rows that read another store’s value', () => {
    const ui = proxy({ team: 'a' })
    const where = vi.fn((row) => !row.done && ui.team === 'a')
    const list = liveList(proxy([issue(0), issue(1, { done: true })]), { where })
    const seen = resultsOf(() => list.length)
    ui.team = 'b'
    expect([seen, where.mock.calls.length]).toEqual([[1, 0], 3])
  })

  it('not again for a reader that leaves and comes straight back, as React does', () => {
    const { db, open, judgedBy } = tracker()
    const stop = effect(() => void open.length)
    const { release } = holdSignals()
    stop()
    expect(inspect(db).signals).toBeGreaterThan(8)
    expect(judgedBy(() => effect(() => void open.length)())).toEqual([])
    release()
    expect(inspect(db).signals).toBe(0)
  })
})

describe('a reader wakes only if what it read has changed', () => {
  function readers() {
    const { db, open, columns } = tracker(6)
    db.issues[5].status = 'doing'
    const reads = {
      length: () => open.length,
      first: () => open[0],
      last: () => open.at(-1),
      window: () => open.slice(1, 3),
      all: () => [...open],
      size: () => columns.size,
      keys: () => [...columns.keys()],
      doing: () => [...columns.get('doing')!],
      absent: () => columns.get('review'),
    }
    const woken = new Set<string>()
    for (const [name, read] of Object.entries(reads)) effect(() => void (read(), woken.add(name)))
    const wokenBy = (work: () => unknown) => (woken.clear(), work(), [...woken].sort().join(' '))
    return { db, reads, wokenBy }
  }

  it.each([
    ['a field that no function reads', (rows) => (rows[0].title = 'New'), ''],
    ['a new key that moves nothing', (rows) => (rows[1].rank = 1.5), ''],
    ['a row that is left out', (rows) => rows.push(issue(9, { done: true })), ''],
    ['a new order of the source', (rows) => rows.reverse(), ''],
    ['a swap in the middle', (rows) => (rows[3].rank = 4.5), 'all'],
    ['a swap at the top', (rows) => (rows[1].rank = -1), 'all first window'],
    ['a new last row', (rows) => rows.push(issue(9)), 'all last length'],
    ['a move to another group', (rows) => (rows[4].status = 'doing'), 'doing'],
    ['a new group', (rows) => (rows[4].status = 'review'), 'absent keys size'],
  ])('after %s', (_, write, expected) => {
    const { db, wokenBy } = readers()
    expect(wokenBy(() => write(db.issues))).toBe(expected)
  })

  it('and so not after a rollback, even if the list was read meanwhile', () => {
    const { db, reads, wokenBy } = readers()
    const attempt = () => {
      db.issues.shift()
      db.issues[0].status = 'review'
      db.issues.push(issue(9, { status: 'doing' }))
      expect(ids(reads.doing())).toEqual([5, 9])
      for (const read of Object.values(reads)) read()
    }
    expect(wokenBy(() => rollBack(attempt))).toBe('')
  })

  it('and only once for a change set', () => {
    const { db, open } = tracker()
    const seen = resultsOf(() => `${db.issues.length} ${ids(open).join('')} ${open.length}`)
    batch(() => ((db.issues[0].done = true), db.issues.push(issue(4)), (db.issues[1].rank = 9)))
    expect(seen).toEqual(['4 0123 4', '5 2341 4'])
  })
})

describe('a snapshot', () => {
  it('is frozen, shares the rows’ snapshots, and is the same until the list or one of its rows changes', () => {
    const { db, open } = tracker()
    db.issues[3].done = true
    const before = snapshot(open)
    expect(Object.isFrozen(before)).toBe(true)
    expect(before[1]).toBe(snapshot(db).issues[1])
    db.issues[3].title = 'Not in the list'
    rollBack(() => (db.issues.shift(), expect(ids(snapshot(open))).toEqual([1, 2])))
    expect(snapshot(open)).toBe(before)
    db.issues[1].title = 'New'
    expect(snapshot(open).map((row, index) => row === before[index])).toEqual([true, false, true])
  })

  it('of groups keeps the groups that are unchanged', () => {
    const { db, columns } = tracker()
    db.issues[3].status = 'doing'
    const before = snapshot(columns)
    db.issues[0].rank = 9
    expect(ids(snapshot(columns).get('todo'))).toEqual([1, 2, 0])
    expect(snapshot(columns).get('doing')).toBe(before.get('doing'))
  })

  it('is what `watch` gives', () => {
    const { db, open } = tracker(2)
    const listener = vi.fn()
    watch(() => ({ open }), listener)
    db.issues[0].done = true
    db.issues[0].title = 'Not in the list'
    expect(listener.mock.calls).toEqual([[{ open: [issue(1)] }, { open: issues(2) }]])
  })
})

describe('with no disposing', () => {
  it.each([
    ['a read', (list) => list.length],
    ['a snapshot', (list) => snapshot(list)],
    ['an effect that has stopped', (list) => effect(() => void [...list, snapshot(list)])()],
  ])('a list is collected after %s, while its source lives', async (_, use) => {
    const db = proxy({ issues: issues(100) })
    const survivors = await survivorsOf(() => {
      const where = (row) => !row.done
      const list = liveList(() => db.issues, { where })
      use(list)
      return [list, where]
    })
    expect([survivors, inspect(db).signals]).toEqual([0, 0])
  })

  it('a list goes on while only its reader holds it', async () => {
    const db = proxy({ issues: issues(2) })
    const where = vi.fn((row) => !row.done)
    const seen = ((list) => resultsOf(() => list.length))(liveList(db.issues, { where }))
    await collectGarbage()
    db.issues[0].done = true
    expect([seen, where.mock.calls.length]).toEqual([[2, 1], 3])
  })

  it.each([true, false])('rows that leave the source are collected (watched: %s)', async (isWatched) => {
    const db = proxy({ issues: issues(100) })
    const list = liveList(() => db.issues, { sortBy: (row) => row.rank })
    if (isWatched) effect(() => void [...list, snapshot(list)])
    expect(await survivorsOf(() => ([...list], db.issues.splice(10, 50)))).toBe(0)
    expect(list).toHaveLength(50)
  })

  it('groups and questions that come and go leave nothing behind', async () => {
    const { db, columns, where, sortBy } = tracker(1)
    effect(() => void columns.get(db.issues[0].status)!.length)
    const kept = await megabytesKeptBy(async () => {
      for (let step = 1000; step < 3400; step++) {
        // Keys of 2 kB, so that keeping them all would take nearly 5 MB.
        db.issues[0].status = Array(400).fill(step).join()
        if (step % 200 === 0) await collectGarbage()
      }
      where.mockClear()
      sortBy.mockClear()
    })
    expect([kept < 2, columns.size]).toEqual([true, 1])
  })
})
