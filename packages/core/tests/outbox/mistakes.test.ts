import { createHistory, guard, ref, subscribe } from '@frond/core'
import { createOutbox } from '@frond/core/outbox'
import { describe, expect, it, vi } from 'vitest'
import { issue, newDb, openTracker } from './tracker.js'

describe('a mistake in the call', () => {
  const send = () => {}
  it.each([
    [undefined, 'mutations to be an object'],
    [{ mutations: {}, key: '' }, 'key to be a string'],
    [{ mutations: {}, storage: new Map() }, 'key to be a string'],
    [{ mutations: {}, key: 'a', storage: new Map() }, 'storage to have getItem'],
    [{ mutations: {}, retry: 3 }, 'retry to be a function'],
    [{ mutations: { like: { send } } }, "'like' needs apply to be a function"],
    [{ mutations: { like: { apply() {} } } }, "'like' needs send to be a function"],
    [{ mutations: { like: { async apply() {}, send } } }, "The apply of the mutation 'like' is async"],
    [{ mutations: { like: { apply() {}, send, async confirm() {} } } }, 'The confirm of the mutation'],
  ])('is refused at once: %o', (options: any, message) => {
    expect(() => createOutbox(newDb(), options)).toThrow(message)
  })

  it('is warned of: a second outbox for one store', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { db } = openTracker()
    openTracker({ db })
    expect(warn.mock.calls[0][0]).toContain('has an outbox already')
    warn.mockRestore()
  })
})

describe('mutate', () => {
  it.each(['liek', 'toString'])('names the mutations that there are, for %s', (name) => {
    expect(() => openTracker().outbox.mutate(name)).toThrow(`no mutation '${name}'. It has: create, remove`)
  })

  class Money {
    cents = 0
  }

  it.each([
    [{ onDone() {} }, 'a function at onDone'],
    [{ list: [Promise.resolve()] }, 'Promise at list.0'],
    [{ editor: ref({}) }, 'at editor'],
    [{ price: new Money() }, 'an instance of Money at price'],
    [{ file: new Blob() }, 'an instance of Blob at file'],
    [{ mark: Symbol() }, 'a symbol at mark'],
  ])('refuses an input that cannot be stored: %o', (input, message) => {
    const { db, outbox } = openTracker()
    expect(() => outbox.mutate('comment', input)).toThrow(message)
    expect([db.comments, outbox.pending]).toEqual([[], []])
  })

  it('takes dates, stores and listed classes in an input', () => {
    const { db, outbox } = openTracker({ classes: { Money } })
    outbox.mutate('comment', { at: new Date(5), on: db.issues[0], price: new Money() })
    expect(db.comments).toEqual([{ at: new Date(5), on: issue(1), price: expect.any(Money) }])
  })

  it('refuses an apply that returns a promise, or that calls the outbox, and keeps none of its writes', async () => {
    const db = newDb()
    const { outbox } = openTracker({
      db,
      mutations: {
        waits: { apply: () => ((db.selected = 1), Promise.resolve()) },
        nests: { apply: () => ((db.selected = 1), outbox.mutate('like', 1)) },
      },
    })
    await expect(outbox.mutate('waits')).rejects.toThrow('is async')
    await expect(outbox.mutate('nests')).rejects.toThrow("mutate() was called inside a mutation's apply")
    expect([db.selected, outbox.pending]).toEqual([undefined, []])
  })

  it('reports an inverse that fails, and makes the mutation without a step', () => {
    const db = newDb()
    const history = createHistory(db)
    const pick = { apply: () => (db.selected = 1), inverse: () => 'pick' }
    const { outbox, errors } = openTracker({ db, mutations: { pick } })
    outbox.mutate('pick')
    expect([db.selected, history.canUndo, errors[0].message]).toEqual([
      1,
      false,
      expect.stringContaining('a name and an input'),
    ])
  })
})

describe('a guard', () => {
  it('refuses the mutation that it vetoes, at once or after a push', async () => {
    const { db, outbox, find, refusals } = openTracker()
    guard(db, () => {
      if (find(1).likes > 2) throw new RangeError('Too many')
    })
    for (let count = 0; count < 3; count++) outbox.mutate('like', 1)
    outbox.receive(() => find(1).likes++)
    expect([find(1).likes, outbox.pending.length]).toEqual([2, 1])
    expect(refusals.map(({ error }) => error.message)).toEqual(['Too many', 'Too many'])
  })

  it('makes what it writes in answer a part of the mutation', async () => {
    const { db, outbox, find, refuse } = openTracker()
    guard(db, () => (find(1).title = find(1).title.trim()))
    outbox.mutate('rename', { id: 1, title: ' Mine ' })
    expect(find(1).title).toBe('Mine')
    await refuse()
    expect(find(1).title).toBe('Issue 1')
  })
})

describe('the queue goes on', () => {
  it('after a confirm that throws, with the change and its real id', async () => {
    const db = newDb()
    const create = {
      apply: (row: any) => db.issues.push(row),
      confirm(saved: any, row: any) {
        db.selected = 'half done'
        outbox.rekey(row.id, saved.id)
        throw new Error('No such field')
      },
    }
    const { outbox, find, sent, errors, refusals, accept } = openTracker({ db, mutations: { create } })
    const id = outbox.tempId()
    const reply = outbox.mutate('create', issue(id))
    outbox.mutate('like', id)
    await accept({ id: 3 })
    expect([await reply, find(3).likes, sent[1].input, db.selected]).toEqual([{ id: 3 }, 1, 3, undefined])
    expect([errors.map(String), refusals]).toEqual([[expect.stringMatching(/'create'.*No such field/)], []])
  })

  it('after a send, a retry, an onRefused or a listener that throws', async () => {
    const fail = () => JSON.parse('{')
    const { db, outbox, find, errors, accept } = openTracker({
      retry: fail,
      onRefused: fail,
      mutations: { broken: { apply: () => db.issues.pop(), send: fail } },
    })
    outbox.mutate('broken')
    outbox.mutate('like', 1)
    subscribe(db, fail, true)
    await accept()
    expect([db.issues.length, find(1).likes, outbox.pending, errors.length]).toEqual([2, 1, [], 3])
  })

  it('after a guard that vetoes what a reply adds', async () => {
    const { db, outbox, find, sent, errors, accept } = openTracker()
    guard(db, () => {
      if (db.issues.some((row: any) => row.title === '')) throw new RangeError('No title')
    })
    const id = outbox.tempId()
    outbox.mutate('create', issue(id, 'New'))
    outbox.mutate('like', id)
    await accept({ id: 3, title: '' })
    expect([find(3).title, sent[1].input]).toEqual(['New', 3])
    expect(errors.map(String)).toEqual([expect.stringContaining('No title')])
  })

  it('after a guard that vetoes a refusal', async () => {
    const { db, outbox, sent, errors, refusals, refuse } = openTracker()
    outbox.mutate('like', 1)
    outbox.mutate('like', 2)
    const stop = guard(db, () => JSON.parse('{'))
    await refuse()
    stop()
    expect([sent.length, refusals.length]).toEqual([2, 1])
    expect(errors.map(String)).toEqual([expect.stringContaining("a guard vetoed the end of 'like'")])
  })
})
