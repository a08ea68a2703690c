import { proxy, snapshot, subscribe } from '@frond/core'
import fc from 'fast-check'
import { beforeEach, expect, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, memoryStorage, open, todo } from './harness.js'

beforeEach(isolate)

/** What happens to one call of the storage. A delay of `undefined` makes the call synchronous. */
const fate = fc.record({
  delay: fc.option(fc.nat(300), { nil: undefined }),
  failure: fc.constantFrom('none', 'none', 'none', 'before', 'after'),
})

type Fate = typeof fate extends fc.Arbitrary<infer Value> ? Value : never

const move = fc.tuple(fc.constantFrom('add', 'tick', 'remove', 'flip', 'flush', 'wait', 'wait'), fc.nat(400))

/** One run of the app. It ends with no warning, wherever its saves have got to. */
const visit = fc.record({
  fates: fc.array(fate, { minLength: 1 }),
  moves: fc.array(move, { maxLength: 40, size: 'max' }),
})

function unreliable(disk: ReturnType<typeof memoryStorage>, fates: Fate[]) {
  const link = { calls: 0, running: 0, mostAtOnce: 0, hasRead: false, isCut: false, isMended: false }
  const through =
    (call: (...args: any[]) => unknown) =>
    (...args: unknown[]) => {
      const { delay, failure } = fates[link.calls++ % fates.length]
      link.mostAtOnce = Math.max(link.mostAtOnce, ++link.running)
      const finish = () => {
        link.running--
        if (link.isCut) return new Promise(() => {})
        if (failure === 'before' && !link.isMended) throw new Error('refused')
        const result = call(...args)
        if (failure === 'after' && !link.isMended) throw new Error('no answer')
        link.hasRead ||= call === disk.getItem
        return result
      }
      return delay === undefined
        ? finish()
        : new Promise((resolve) => setTimeout(resolve, delay)).then(finish)
    }
  return { link, getItem: through(disk.getItem), setItem: through(disk.setItem), removeItem: disk.removeItem }
}

const defaults = () => ({ flag: false, todos: [] })

test('after delays, failures and cuts, a store opens at a state that it had, no older than its last flush', async () => {
  const property = fc.asyncProperty(fc.array(visit, { minLength: 1, maxLength: 3 }), async (visits) => {
    const disk = memoryStorage()
    let nextId = 0
    for (const { fates, moves } of visits) {
      const storage = unreliable(disk, fates)
      const state: any = proxy(defaults())
      // A state from before the load lacks the saved data, so it does not count.
      const states = [JSON.stringify(open(defaults(), memoryStorage(disk.text)).state)]
      let flushed = 0
      const note = () => storage.link.hasRead && states.push(JSON.stringify(state))
      subscribe(state, note, true)
      const { saved } = open(state, storage)

      for (const [name, number] of moves) {
        // A load that changes nothing is not heard.
        note()
        const index = number % state.todos.length
        if (name === 'add') state.todos.push(todo(nextId++))
        else if (name === 'flip') state.flag = !state.flag
        else if (name === 'tick' && index >= 0) state.todos[index].done = !state.todos[index].done
        else if (name === 'remove' && index >= 0) state.todos.splice(index, 1)
        else if (name === 'wait') await vi.advanceTimersByTimeAsync(number * 3)
        else if (name === 'flush') {
          const latest = states.length - 1
          const onSaved = () => (flushed = Math.max(flushed, latest))
          saved.flush().then(onSaved, () => {})
        }
      }
      note()
      storage.link.isCut = true
      vi.clearAllTimers()

      const reopened = open(defaults(), memoryStorage(disk.text))
      expect(reopened.errors).toEqual([])
      expect(states.slice(flushed)).toContain(JSON.stringify(reopened.state))
      expect(storage.link.mostAtOnce).toBe(1)
    }
  })
  await fc.assert(property, fuzzing(300))
})

test('once the faults end, every write is saved without being asked', async () => {
  const property = fc.asyncProperty(visit, async ({ fates, moves }) => {
    const disk = memoryStorage(JSON.stringify({ todos: [todo('saved')] }))
    const storage = unreliable(disk, fates)
    const { state, saved } = open(defaults(), storage)
    for (const [id, [, pause]] of moves.entries()) {
      state.todos.push(todo(id))
      await vi.advanceTimersByTimeAsync(pause)
    }
    storage.link.isMended = true
    await vi.runAllTimersAsync()
    expect(saved.status).toBe('ready')
    expect(state.todos.map((item: any) => item.id)).toEqual(['saved', ...moves.keys()])
    expect(disk.data.todos).toEqual(snapshot(state.todos))
  })
  await fc.assert(property, fuzzing(100))
})
