import {
  batch,
  canProxy,
  computed,
  effect,
  inspect,
  isProxy,
  liveGroups,
  liveList,
  promiseState,
  proxy,
  proxyOf,
  ref,
  signal,
  signalAt,
  snapshot,
  subscribe,
  toRaw,
  touch,
  untracked,
  watch,
} from '@frond/core'
import { idsOf, nextTask, rows } from './helpers.js'

export function effects() {
  const state = proxy({ shown: 1, other: 1 })
  const factor = signal(10)
  const product = computed(() => state.shown * factor.value + untracked(() => state.other))
  const seen = []
  const stop = effect(() => void seen.push(product.value))
  state.other = 2
  batch(() => {
    state.shown = 2
    factor.value = 100
  })
  signalAt(state, 'shown').value = 3
  stop()
  state.shown = 4
  return seen
}

export function getters() {
  let runs = 0
  const state = proxy({
    count: 1,
    get double() {
      runs++
      return this.count * 2
    },
  })
  const seen = []
  effect(() => void seen.push(state.double, state.double))
  state.count++
  return { seen, runs }
}

export function arrays() {
  const list = proxy(rows(3, 1, 2))
  const seen = []
  effect(() => void seen.push(idsOf(list)))
  list.sort((a, b) => a.id - b.id)
  list.splice(1, 1, { id: 9 })
  list.reverse()
  list.unshift(list.pop())
  list.length = 1
  return { seen, found: list.indexOf(toRaw(list[0])), spread: [...list] }
}

export function collections() {
  const state = proxy({ byName: new Map([['a', { n: 1 }]]), tags: new Set(['x']) })
  const seen = []
  effect(() => void seen.push(`${state.byName.get('a').n} ${[...state.tags]}`))
  state.byName.get('a').n++
  state.byName.set('b', { n: 0 })
  state.tags.add('y')
  const { byName, tags } = snapshot(state)
  return { seen, entries: [...byName], size: tags.size }
}

export function snapshots() {
  const state = proxy({ kept: { n: 1 }, changed: { n: 1 } })
  const before = snapshot(state)
  state.changed.n++
  const after = snapshot(state)
  return {
    before,
    after,
    isShared: before.kept === after.kept,
    isFrozen: Object.isFrozen(after.changed),
    leadsBack: proxyOf(after.kept) === state.kept,
  }
}

export function reflection() {
  const original = { child: {} }
  const state = proxy(original)
  subscribe(state, () => {})
  const objects = [original, original.child, state, state.child, snapshot(state), snapshot(state).child]
  return objects.map((object) => Reflect.ownKeys(object).map(String).join())
}

export async function subscriptions() {
  const state = proxy({ user: { name: 'Ada' }, canvas: ref({}) })
  const seen = []
  subscribe(state, (changes) => seen.push(changes.map(({ op, path }) => `${op} ${path.join('.')}`)))
  watch(
    () => state.user.name,
    (next, previous) => seen.push(`${previous} to ${next}`),
  )
  state.user.name = 'Grace'
  state.canvas.width = 1
  touch(state, 'canvas')
  await nextTask()
  return { seen, listeners: inspect(state).listeners }
}

export async function promises() {
  const state = proxy({ answer: Promise.resolve(42) })
  const seen = []
  effect(() => void seen.push(promiseState(state.answer).status))
  await nextTask()
  return { seen, answer: await state.answer }
}

function storesAmong(realm) {
  const values = {
    object: realm.JSON.parse('{}'),
    array: new realm.Array(),
    map: new realm.Map(),
    set: new realm.Set(),
    date: new realm.Date(),
    pattern: new realm.RegExp('a'),
    promise: realm.Promise.resolve(),
    error: new realm.Error(),
    bytes: new realm.Uint8Array(),
    weakMap: new realm.WeakMap(),
  }
  const state = proxy({ ...values })
  const names = Object.keys(values)
  return [names.filter((name) => canProxy(values[name])), names.filter((name) => isProxy(state[name]))].map(
    String,
  )
}

export function liveLists() {
  const list = proxy([1, 2, 3].map((id) => ({ id, rank: -id })))
  const sorted = liveList(list, { where: (row) => row.rank !== 0, sortBy: (row) => row.rank })
  const byParity = liveGroups(sorted, { by: (row) => row.id % 2 })
  const seen = []
  const stop = effect(() => void seen.push(sorted.map((row) => row.id).join('')))
  list[0].rank = -9
  list[1].rank = 0
  stop()
  return { seen, odd: snapshot(byParity).get(1).length, size: byParity.size }
}

export const kinds = () => storesAmong(globalThis)

export const kindsFromAnotherRealm = () => storesAmong(globalThis.otherRealm)
