import { createHistory, proxy, upsert } from '@frond/core'
import { describe, expect, it } from 'vitest'
import { issue, newDb, openTracker } from './tracker.js'

const names = (history: any) => history.entries.map(({ name }: any) => name)

describe('a history', () => {
  it('has a step for a mutation with an inverse, whose undo and redo are mutations', async () => {
    const { db, outbox, find, sent, accept } = openTracker()
    const history = createHistory(db)
    outbox.mutate('rename', { id: 1, title: 'Mine' })
    outbox.mutate('like', 1)
    await accept()
    await accept()
    expect(names(history)).toEqual(['rename'])
    history.undo()
    expect([find(1).title, history.canUndo, history.canRedo]).toEqual(['Issue 1', false, true])
    history.redo()
    expect([find(1).title, names(history), history.index]).toEqual(['Mine', ['rename'], 1])
    await accept()
    await accept()
    expect(sent.slice(2).map(({ input }) => input.title)).toEqual(['Issue 1', 'Mine'])
  })

  it('loses the step of a refused mutation, or of a refused undo', async () => {
    const { db, outbox, titles, accept, refuse } = openTracker()
    const history = createHistory(db)
    outbox.mutate('rename', { id: 1, title: 'A' })
    outbox.mutate('rename', { id: 2, title: 'B' })
    await refuse()
    await accept()
    expect([history.entries.length, history.index]).toEqual([1, 1])
    history.undo()
    await refuse()
    expect([titles(), history.entries.length]).toEqual([['Issue 1', 'B'], 0])
  })

  it('does not send the undo of a mutation that is refused', async () => {
    const db = newDb()
    const add = {
      apply: (count: number) => (db.issues[0].likes += count),
      inverse: (count: number) => ['add', -count],
    }
    const { outbox, find, sent, refusals, refuse } = openTracker({ db, mutations: { add } })
    const history = createHistory(db)
    outbox.mutate('add', 1)
    history.undo()
    await refuse()
    expect([find(1).likes, sent.length, refusals.length]).toEqual([0, 1, 2])
  })

  it.each(['before', 'after'])(
    'never brings back a refused value, by an undo %s the refusal',
    async (when) => {
      const { db, outbox, find, sent, accept, refuse } = openTracker()
      const history = createHistory(db)
      for (const title of ['Bad', 'Good']) outbox.mutate('rename', { id: 1, title })
      if (when === 'before') history.undo()
      await refuse()
      if (when === 'after') history.undo()
      await accept()
      expect([find(1).title, sent[2].input.title]).toEqual(['Issue 1', 'Issue 1'])
    },
  )

  it.each([
    [7, 8],
    ['7', '8'],
    ['seven', 'eight'],
  ])(
    'follows a row that an undo creates anew, from %o to %o, and renames nothing else',
    async (old, next) => {
      const others = () => ({ users: new Map([[7, { id: 7 }]]), sizes: { 7: '7' }, count: 7 })
      const db: any = proxy({ issues: [issue(old, 'A')], ...others() })
      const remove = { apply: () => db.issues.pop(), inverse: () => ['create', db.issues[0]] }
      const greet = {
        apply: ({ id }: any) => (db.users.get(id).isGreeted = true),
        inverse: ({ id }: any) => ['ignore', { id }],
      }
      const ignore = { apply: ({ id }: any) => delete db.users.get(id).isGreeted }
      const { outbox, sent, refusals, accept } = openTracker({ db, mutations: { remove, greet, ignore } })
      const history = createHistory(db)
      outbox.mutate('greet', { id: 7 })
      outbox.mutate('rename', { id: old, title: 'B' })
      outbox.mutate('remove')
      history.undo()
      outbox.mutate('like', old)
      for (const reply of [0, 0, 0, { id: next }, 0]) await accept(reply)
      history.goTo(0)
      expect([db, refusals, sent[4].input]).toEqual([
        { issues: [{ ...issue(next, 'A'), likes: 1 }], ...others() },
        [],
        next,
      ])
    },
  )

  it('follows a row that is created, undone and redone before any reply', async () => {
    const db = newDb()
    const remove = {
      apply: (id: any) => db.issues.splice(db.issues.indexOf(find(id)), 1),
      inverse: (id: any) => ['create', find(id)],
    }
    const { outbox, find, sent, accept } = openTracker({ db, mutations: { remove } })
    const history = createHistory(db)
    outbox.mutate('create', issue(outbox.tempId()))
    history.undo()
    history.redo()
    for (const reply of [{ id: 8 }, 0, { id: 9 }]) await accept(reply)
    history.undo()
    await accept()
    expect([db.issues.length, sent[1].input, sent[3].input]).toEqual([2, 8, 9])
  })

  it('makes no step of a push, and keeps the steps to redo', async () => {
    const { db, outbox, find, accept } = openTracker()
    const history = createHistory(db)
    outbox.mutate('like', 1)
    db.selected = 1
    db.selected = 2
    history.undo()
    outbox.receive(() => upsert(db.issues, [issue(3)]))
    await accept()
    outbox.receive(() => upsert(db.issues, [issue(4)]))
    expect([history.entries.length, history.index]).toEqual([2, 1])
    history.redo()
    expect(db.selected).toBe(2)
    history.goTo(0)
    expect([db.selected, db.issues.length, find(1).likes]).toEqual([undefined, 4, 1])
  })

  it('undoes a creation and its edit by the real id', async () => {
    const { db, outbox, titles, sent, accept } = openTracker()
    const history = createHistory(db)
    const id = outbox.tempId()
    outbox.mutate('create', issue(id, 'New'))
    outbox.mutate('rename', { id, title: 'Newer' })
    await accept({ id: 3 })
    await accept()
    history.goTo(0)
    expect(titles()).toHaveLength(2)
    history.goTo(2)
    expect(titles()[2]).toBe('Newer')
    for (let count = 0; count < 4; count++) await accept()
    expect(sent.slice(2).map(({ name, input }) => [name, input.id ?? input])).toEqual([
      ['rename', 3],
      ['remove', 3],
      ['putBack', 3],
      ['rename', 3],
    ])
  })

  it('creates a row anew, under a new id, if its removal has no inverse', async () => {
    const db = newDb()
    const remove = { apply: (id: any) => (db.issues = db.issues.filter((row: any) => row.id !== id)) }
    const { outbox, find, sent, accept } = openTracker({ db, mutations: { remove } })
    const history = createHistory(db)
    const id = outbox.tempId()
    outbox.mutate('create', issue(id, 'New'))
    outbox.mutate('rename', { id, title: 'Newer' })
    await accept({ id: 3 })
    await accept()
    db.comments.push({ votes: 3 })
    history.goTo(0)
    history.goTo(3)
    await accept()
    await accept()
    await accept({ id: 4 })
    expect([find(4).title, sent.at(-1).input.id, db.comments]).toEqual(['Newer', 4, [{ votes: 3 }]])
  })

  it('joins the mutations and writes of a group, and leaves out those that are ignored', () => {
    const { db, outbox, titles } = openTracker()
    const history = createHistory(db)
    history.ignore(() => outbox.mutate('create', issue('new', 'New')))
    history.group(() => {
      outbox.mutate('rename', { id: 1, title: 'A' })
      outbox.mutate('rename', { id: 1, title: 'B' })
      db.selected = 1
    }, 'both')
    expect(names(history)).toEqual(['both'])
    history.undo()
    expect([titles(), db.selected]).toEqual([['Issue 1', 'Issue 2', 'New'], undefined])
  })

  it('loses the steps of an outbox that is disposed, and keeps its others', async () => {
    const { db, outbox, accept } = openTracker()
    const history = createHistory(db)
    db.selected = 1
    outbox.mutate('rename', { id: 1, title: 'A' })
    await accept()
    outbox.dispose()
    history.undo()
    expect([history.entries.length, db.selected]).toEqual([1, undefined])
  })

  it('records a mutation only if it wrote in the part that the history has', () => {
    const { db, outbox } = openTracker()
    const [ofIssues, ofComments] = [createHistory(db.issues), createHistory(db.comments)]
    outbox.mutate('rename', { id: 1, title: 'A' })
    expect([names(ofIssues), names(ofComments)]).toEqual([['rename'], []])
  })
})
