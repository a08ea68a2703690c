import { Signal } from '@preact/signals-core'
import { batch, proxy, signalAt } from '@frond/core'
import { expect, test } from 'vitest'
import { brief, changesOf, resultsOf } from '../support/observers.js'

test.each([['rows.0.name'], [['rows', 0, 'name']]])(
  'the signal at %j reads and writes the store',
  (path: any) => {
    const state = proxy({ rows: [{ name: 'Ada', age: 36 }] })
    const name: Signal<any> = signalAt(state, path)
    const [names, changes] = [resultsOf(() => name.value), changesOf(state)]
    state.rows[0].name = 'Grace'
    state.rows[0].age++
    name.value = 'Edith'
    expect(names).toEqual(['Ada', 'Grace', 'Edith'])
    expect(changes.at(-1)).toEqual({
      op: 'replace',
      path: ['rows', 0, 'name'],
      value: 'Edith',
      previous: 'Grace',
    })
  },
)

test('it follows the path, and reads undefined while a parent is missing', () => {
  const state = proxy<{ user?: { name: string } | null }>({})
  const name = signalAt(state, 'user.name')
  const names = resultsOf(() => name.value)
  state.user = { name: 'Ada' }
  state.user = { name: 'Ada' }
  state.user = null
  state.user = { name: 'Grace' }
  name.value = 'Edith'
  expect(names).toEqual([undefined, 'Ada', undefined, 'Grace', 'Edith'])
  expect(state.user.name).toBe('Edith')
})

test('a write below a missing parent is refused, with the part of the path that is missing', () => {
  const state = proxy<any>({ user: {} })
  const city = signalAt(state, 'user.address.city')
  expect(() => (city.value = 'Paris')).toThrow(/user\.address\.city.*user\.address .*Assign/)
  expect(state).toEqual({ user: {} })
})

test('it is current without a reader, and within a batch', () => {
  const state = proxy({ count: 0 })
  const count = signalAt(state, 'count')
  count.value++
  state.count++
  expect(batch(() => [++count.value, count.value, state.count])).toEqual([3, 3, 3])
})

test('it compares with Object.is', () => {
  const state = proxy({ range: { from: NaN } })
  const from = signalAt(state, 'range.from')
  const seen = resultsOf(() => from.value)
  for (const value of [NaN, 0, -0]) state.range = { from: value }
  expect(seen).toEqual([NaN, 0, -0])
})

test('it is a signal, with peek and subscribe', () => {
  const state = proxy({ count: 0 })
  const count = signalAt(state, 'count')
  const heard: number[] = []
  const stop = count.subscribe((value) => heard.push(value))
  const peeks = resultsOf(() => count.peek())
  state.count++
  stop()
  state.count++
  expect(count).toBeInstanceOf(Signal)
  expect([heard, peeks, count.peek()]).toEqual([[0, 1], [0], 2])
})

test('writing it does not subscribe an effect to the path', () => {
  const state = proxy({ user: { name: '' } })
  const name = signalAt(state, 'user.name')
  const runs = resultsOf(() => (name.value = 'Ada'))
  state.user = { name: 'Grace' }
  expect([runs.length, state.user.name]).toEqual([1, 'Grace'])
})

test('it gives an object as its store, and starts from a nested store too', () => {
  const state = proxy({ app: { user: { name: 'Ada' } } })
  expect(signalAt(state.app, 'user').value).toBe(state.app.user)
})

test('a path as a list reaches keys with dots, and the entries of a Map', () => {
  const state = proxy<any>({ hosts: { 'example.com': 1 }, users: new Map([[7, { name: 'Ada' }]]) })
  const changes = changesOf(state)
  signalAt(state, ['hosts', 'example.com']).value++
  signalAt(state, ['users', 7, 'name']).value += '!'
  signalAt(state, ['users', 8]).value = { name: 'Grace' }
  expect(brief(changes)).toEqual(['replace hosts.example.com', 'replace users.7.name', 'add users.8'])
  expect(state.users.get(7).name).toBe('Ada!')
})

test.each(['__proto__.admin', 'constructor.prototype.admin'])(
  'a write to %s changes no prototype',
  (path) => {
    expect(() => (signalAt(proxy<any>({}), path).value = true)).toThrow(/Frond/)
    expect('admin' in {}).toBe(false)
  },
)
