import { afterEach, describe, expect, it, vi } from 'vitest'
import { uncaughtIn } from '../support/async.js'
import { resultsOf } from '../support/observers.js'
import { issue, openTracker, settle } from './tracker.js'

afterEach(() => {
  vi.useRealTimers()
  vi.unstubAllGlobals()
})

describe('sending', () => {
  it('goes one at a time, in order, and gives each caller its reply', async () => {
    const { outbox, sent, accept } = openTracker()
    const replies = [outbox.mutate('like', 1), outbox.mutate('like', 2)]
    await settle()
    expect(sent.map(({ input }) => input)).toEqual([1])
    expect(outbox.pending).toMatchObject([
      { name: 'like', input: 1, status: 'sending', attempts: 1, error: undefined },
      { name: 'like', input: 2, status: 'queued', attempts: 0, error: undefined },
    ])
    await accept('first')
    await accept('second')
    expect(await Promise.all(replies)).toEqual(['first', 'second'])
    expect([outbox.pending, sent[0].key === sent[1].key]).toEqual([[], false])
  })

  it('keeps `pending` reactive, and still through a push', async () => {
    const { outbox, find, accept } = openTracker()
    const names = resultsOf(() => outbox.pending.map(({ name }: any) => name).join())
    outbox.mutate('like', 1)
    outbox.receive(() => find(1).likes++)
    await accept()
    expect(names).toEqual(['', 'like', ''])
  })

  it('tries again with the same key and growing waits, until `retry` says no', async () => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    const retry = vi.fn((_, attempts) => attempts < 3)
    const { outbox, find, sent, refusals, refuse } = openTracker({ retry })
    const error = new TypeError('Failed to fetch')
    outbox.mutate('like', 1)
    for (const [attempts, wait] of [250, 500].entries()) {
      await refuse(error)
      expect(outbox.pending[0]).toMatchObject({ status: 'retrying', attempts: attempts + 1, error })
      await vi.advanceTimersByTimeAsync(wait - 1)
      expect([sent.length, find(1).likes]).toEqual([attempts + 1, 1])
      await vi.advanceTimersByTimeAsync(1)
    }
    await refuse(error)
    expect([sent.length, new Set(sent.map(({ key }) => key)).size, find(1).likes]).toEqual([3, 1, 0])
    expect(refusals).toMatchObject([{ name: 'like', input: 1, attempts: 3, error }])
  })

  it('waits while the browser is offline', async () => {
    const [navigator, window] = [{ onLine: false }, new EventTarget()]
    vi.stubGlobal('navigator', navigator).stubGlobal('window', window)
    const { outbox, sent } = openTracker()
    outbox.mutate('like', 1)
    await settle()
    expect(sent).toEqual([])
    navigator.onLine = true
    window.dispatchEvent(new Event('online'))
    await settle()
    expect(sent).toHaveLength(1)
  })

  it('lets confirm make a further mutation', async () => {
    const { outbox, find, sent, accept, refuse } = openTracker({
      mutations: { start: { apply() {}, confirm: () => void outbox.mutate('like', 1) } },
    })
    outbox.mutate('start')
    await accept()
    expect([find(1).likes, sent[1].name]).toEqual([1, 'like'])
    await refuse()
    expect(find(1).likes).toBe(0)
  })

  it('stops at dispose, and leaves the state that the server has', async () => {
    const { outbox, find, sent, refusals, accept } = openTracker()
    const reply = outbox.mutate('like', 1)
    outbox.mutate('like', 2)
    await settle()
    outbox.dispose()
    await accept()
    await expect(reply).rejects.toMatchObject({ name: 'AbortError' })
    expect([sent.length, sent[0].signal.aborted, find(1).likes, outbox.pending, refusals]).toEqual([
      1,
      true,
      0,
      [],
      [],
    ])
    expect(() => outbox.mutate('like', 1)).toThrow('after dispose()')
  })
})

describe('a refusal', () => {
  it('takes back that mutation alone, is reported once, and is no unhandled rejection', async () => {
    const { outbox, titles, refusals, refuse } = openTracker()
    const error = new Error('Forbidden')
    let reply
    const uncaught = await uncaughtIn(async () => {
      reply = outbox.mutate('rename', { id: 1, title: 'A' })
      outbox.mutate('rename', { id: 2, title: 'B' })
      await refuse(error)
    })
    expect([uncaught, titles()]).toEqual([[], ['Issue 1', 'B']])
    expect(refusals).toMatchObject([{ name: 'rename', input: { id: 1, title: 'A' }, error }])
    await expect(reply).rejects.toBe(error)
  })

  it('takes with it the mutations that name its temporary id, and theirs in turn', async () => {
    const { db, outbox, sent, refusals, refuse } = openTracker()
    const [id, commentId] = [outbox.tempId(), outbox.tempId()]
    const error = new Error('Forbidden')
    outbox.mutate('create', issue(id))
    outbox.mutate('comment', { id: commentId, on: id })
    outbox.mutate('comment', { replyTo: commentId })
    outbox.mutate('like', 1)
    await refuse(error)
    expect(refusals.map(({ name }) => name)).toEqual(['create', 'comment', 'comment'])
    expect([refusals[1].error.cause, refusals[2].error.cause.cause]).toEqual([error, error])
    expect([db.comments, sent.map(({ name }) => name)]).toEqual([[], ['create', 'like']])
    await expect(outbox.mutate('create', { id: 'child', parent: id })).rejects.toMatchObject({ cause: error })
    await expect(outbox.mutate('comment', { on: id })).rejects.toMatchObject({ cause: error })
  })

  it('leaves a temporary id to the mutation that introduced it', async () => {
    const { db, outbox, refuse } = openTracker({ mutations: { create: { apply() {} } } })
    const id = outbox.tempId()
    outbox.mutate('create', issue(id))
    await refuse()
    outbox.mutate('create', issue(id))
    outbox.mutate('comment', { on: id })
    expect([outbox.pending.length, db.comments.length]).toEqual([2, 1])
  })

  it('meets a mutation whose apply throws, at once or after a push', async () => {
    const { db, outbox, sent, refusals, accept } = openTracker()
    await expect(outbox.mutate('like', 9)).rejects.toThrow('There is no issue 9.')
    outbox.mutate('like', 1)
    const reply = outbox.mutate('like', 2)
    outbox.receive(() => db.issues.pop())
    expect(refusals.map(({ input }) => input)).toEqual([9, 2])
    await expect(reply).rejects.toThrow('There is no issue 2.')
    await accept()
    expect(sent).toHaveLength(1)
  })

  it('is left to the server once a mutation has been sent, since its own push may come first', async () => {
    const { db, outbox, titles, refusals, accept } = openTracker()
    const reply = outbox.mutate('remove', 1)
    await settle()
    outbox.receive(() => db.issues.shift())
    await accept('deleted')
    expect([await reply, refusals, titles()]).toEqual(['deleted', [], ['Issue 2']])
  })
})
