import {
  batch,
  computed as frondComputed,
  fork,
  inspect,
  isProxy,
  liveList,
  proxy,
  snapshot,
  subscribe,
  transaction,
  untracked,
} from '@frond/core'
import { usePath, useSelector, useSnapshot, useStore } from '@frond/vue'
import { mount } from '@vue/test-utils'
import { describe, expect, it, vi } from 'vitest'
import {
  computed,
  effectScope,
  isReadonly,
  nextTick,
  reactive,
  readonly,
  ref,
  renderList,
  toRaw,
  toRefs,
  watch,
  watchSyncEffect,
} from 'vue'
import { requireQuietConsole } from '../../core/conformance/index.js'
import { collectGarbage } from '../../core/tests/support/memory.js'

requireQuietConsole()

function valuesOf(read) {
  const values = []
  watchSyncEffect(() => values.push(read()))
  return values
}

describe('useStore', () => {
  it('returns the store itself, and refuses anything else', () => {
    const store = proxy({})
    expect(useStore(store)).toBe(store)
    expect(useStore(ref(store))).toBe(store)
    expect(() => useStore(snapshot(store))).toThrow(/useStore\(\) needs a store/)
  })

  it('makes a computed track what it read, with or without a watcher', () => {
    const state = useStore(proxy({ count: 1, other: 0 }))
    const compute = vi.fn(() => state.count * 2)
    const double = computed(compute)
    watchSyncEffect(() => double.value)()

    state.other++
    expect([double.value, compute.mock.calls.length]).toEqual([2, 1])
    state.count++
    expect([double.value, compute.mock.calls.length]).toEqual([4, 2])
  })

  it('never shows a synchronous watcher half of a transaction', () => {
    const state = useStore(proxy({ a: 1, b: 1 }))
    const [a, b] = [computed(() => state.a), computed(() => state.b)]
    const sums = valuesOf(() => a.value + b.value)

    transaction(() => [state.a++, state.b++])
    expect(sums).toEqual([2, 4])
  })

  it("tracks Frond's computeds, which stay cached while they are observed", () => {
    const state = useStore(proxy({ count: 1, other: 0 }))
    const compute = vi.fn(() => state.count * 2)
    const double = frondComputed(compute)
    const values = valuesOf(() => double.value + state.other)

    state.other++
    state.count++
    expect(values).toEqual([2, 3, 5])
    expect(compute).toHaveBeenCalledTimes(2)
  })

  it("is paused by untracked, for Vue's refs too, though a computed inside still tracks", () => {
    const state = useStore(proxy({ count: 1 }))
    const offset = ref(0)
    const double = computed(() => state.count * 2)
    const values = valuesOf(() => untracked(() => state.count + offset.value + double.value))

    state.count++
    offset.value++
    expect([values, double.value]).toEqual([[3], 4])
  })

  it('goes on tracking for a watcher that writes what it reads', () => {
    const state = useStore(proxy({ count: 20 }))
    watchSyncEffect(() => (state.count = Math.min(state.count, 10)))

    const clamped = [30, 40, 50].map((count) => ((state.count = count), state.count))
    expect(clamped).toEqual([10, 10, 10])
  })

  it('goes on tracking for a watcher that deletes what it reads', () => {
    const state = useStore(proxy<{ message?: string }>({}))
    const shown = []
    watchSyncEffect(() => state.message && shown.push(state.message) && delete state.message)

    for (const message of ['a', 'b', 'c']) state.message = message
    expect(shown).toEqual(['a', 'b', 'c'])
  })

  it('goes on tracking after an error in untracked', () => {
    const state = useStore(proxy({ count: 1 }))
    const values = valuesOf(() => {
      expect(() => untracked(() => JSON.parse('{'))).toThrow(SyntaxError)
      return state.count
    })

    state.count++
    expect(values).toEqual([1, 2])
  })

  it('makes no signal for a read outside a computation, and frees those of a stopped watcher', () => {
    const state = useStore(proxy({ a: 1, b: 2 }))
    const stop = watchSyncEffect(() => state.a)
    state.b
    expect(inspect(state).signals).toBe(1)
    stop()
    expect(inspect(state).signals).toBe(0)
  })

  it('keeps the reads of nested computations apart', () => {
    const state = useStore(proxy({ outer: 1, inner: 1 }))
    const compute = vi.fn(() => state.inner)
    const inner = computed(compute)
    const values = valuesOf(() => state.outer + inner.value + state.outer)

    state.outer++
    state.inner++
    expect(values).toEqual([3, 5, 6])
    expect(compute).toHaveBeenCalledTimes(2)
  })

  it('lets a dropped store be collected with a watcher that was never stopped', async () => {
    const reference = (() => {
      const state = useStore(proxy({ count: 0 }))
      watchSyncEffect(() => state.count)
      return new WeakRef(state)
    })()

    await collectGarbage()
    expect(reference.deref()).toBeUndefined()
  })
})

describe('watch', () => {
  const createState = () => useStore(proxy({ user: { name: 'Ada', tags: new Map([['a', { on: false }]]) } }))

  it('follows a getter', async () => {
    const state = createState()
    const listener = vi.fn()
    watch(() => state.user.name, listener)

    state.user = { name: 'Grace', tags: new Map() }
    await nextTick()
    expect(listener.mock.calls).toEqual([['Grace', 'Ada', expect.any(Function)]])
  })

  it.each([
    ['a getter with deep', (state, listener) => watch(() => state.user, listener, { deep: true })],
    ['a store with deep', (state, listener) => watch(state, listener, { deep: true })],
    ['a store', (state, listener) => watch(state, listener)],
    ['a store among other sources', (state, listener) => watch([ref(0), state.user], listener)],
  ])('sees a change at any depth, given %s', async (_, start) => {
    const state = createState()
    const listener = vi.fn()
    start(state, listener)

    for (const on of [true, false]) {
      state.user.tags.get('a').on = on
      await nextTick()
    }
    expect(listener).toHaveBeenCalledTimes(2)
  })

  it('stops at the depth that it is given', async () => {
    const state = createState()
    const listener = vi.fn()
    watch(() => state, listener, { deep: 1 })

    state.user.name = 'Grace'
    await nextTick()
    expect(listener).not.toHaveBeenCalled()
  })

  const options = [undefined, { deep: false }, { deep: 0 }, { deep: 1 }, { deep: 2 }, { deep: true }]
  const sources = { alone: (state) => state, 'in a list': (state) => [ref(0), state] }

  it.each(options.flatMap((option) => Object.keys(sources).map((form) => [form, option])))(
    'fires for a store %s with %o when it would for a reactive object',
    (form, option) => {
      const firings = (wrap) => {
        const state = wrap({ n: 0, user: { n: 0, tags: new Map([['a', { n: 0 }]]) }, list: [{ n: 0 }] })
        const listener = vi.fn()
        watch(sources[form](state), listener, { ...option, flush: 'sync' })
        const writes = [
          () => state.n++,
          () => state.user.n++,
          () => state.user.tags.get('a').n++,
          () => state.list[0].n++,
          () => state.list.push({ n: 0 }),
          () => (state.extra = { n: 0 }),
          () => state.extra.n++,
          () => delete state.extra,
        ]
        return writes.map((write) => (listener.mockClear(), write(), listener.mock.calls.length))
      }
      expect(firings((data) => useStore(proxy(data)))).toEqual(firings(reactive))
    },
  )

  it('follows a whole store without a dependency on each row, also if it is sealed', () => {
    for (const prepare of [(data) => data, Object.seal]) {
      const state = useStore(proxy(prepare({ rows: [{ n: 0 }, { n: 0 }] })))
      const listener = vi.fn()
      watch(state, listener, { flush: 'sync' })
      state.rows[1].n++
      expect(listener).toHaveBeenCalledTimes(1)
      expect(inspect(state.rows[0]).signals).toBe(0)
    }
  })
})

describe("a store in Vue's own state", () => {
  const createState = () =>
    useStore(proxy({ todos: [{ title: 'Water' }], tags: new Map([['a', 1]]), selected: null }))

  it.each([
    ['a ref', (item) => ref(item)],
    ['a ref that was assigned', (item) => Object.assign(ref(), { value: item })],
    ['a reactive object', (item) => Object.assign(reactive({}), { value: item })],
    ['a ref that a computed assigned', (item) => computed(() => Object.assign(ref(), { value: item })).value],
    ['a reactive Map’s keys', (item) => ({ value: [...reactive(new Map()).set(item, 1).keys()][0] })],
    ['a reactive Map’s values', (item) => ({ value: reactive(new Map()).set(1, item).get(1) })],
    ['a reactive Set', (item) => ({ value: [...reactive(new Set()).add(item)][0] })],
    ['toRaw and reactive', (item) => ({ value: reactive(toRaw(item)) })],
  ])('stays itself in %s, and goes back into the store as itself', (_, hold) => {
    const state = createState()
    const held = hold(state.todos[0])
    const titles = valuesOf(() => held.value.title)

    held.value.title = 'Repot'
    state.todos[0].title = 'Mist'
    state.selected = held.value
    expect(titles).toEqual(['Water', 'Repot', 'Mist'])
    expect(state.selected).toBe(state.todos[0])
    expect(held.value).toBe(state.todos[0])
    expect(hold(state.todos).value).toBe(state.todos)
    expect(hold(state.tags).value.get('a')).toBe(1)
  })

  it('is seen through readonly', () => {
    const state = createState()
    const view = readonly(state.todos[0])
    const titles = valuesOf(() => view.title)

    state.todos[0].title = 'Repot'
    state.selected = view
    expect(titles).toEqual(['Water', 'Repot'])
    expect(state.selected).toBe(state.todos[0])
    expect(snapshot(view)).toBe(snapshot(state.todos[0]))
  })

  it('splits into live refs with toRefs', () => {
    const state = useStore(proxy({ count: 0 }))
    const { count } = toRefs(state)
    const values = valuesOf(() => count.value)

    count.value++
    state.count++
    expect(values).toEqual([0, 1, 2])
  })

  it("gives its plain data to Vue's toRaw, and has none of Vue's keys", () => {
    const state = createState()
    ref(state).value.todos
    expect(isProxy(toRaw(state))).toBe(false)
    expect(Reflect.ownKeys(state)).toEqual(['todos', 'tags', 'selected'])
  })
})

describe('templates', () => {
  it('write through v-model at any depth, lists of checkboxes too', async () => {
    const store = proxy({ settings: { mail: { weekly: false }, topics: [] } })
    const paths = []
    subscribe(store, ([change]) => paths.push(change.path.join('.')), true)
    const view = mount(
      {
        setup: () => useStore(store),
        template: `
          <input type="checkbox" v-model="settings.mail.weekly" />
          <input type="checkbox" v-model="settings.topics" value="ferns" />`,
      },
      { attachTo: document.body },
    )

    for (const input of view.findAll('input')) await input.setValue(true)
    expect(snapshot(store.settings)).toEqual({ mail: { weekly: true }, topics: ['ferns'] })
    expect(paths).toEqual(['settings.mail.weekly', 'settings.topics'])
    store.settings.topics.pop()
    await nextTick()
    expect(view.findAll('input')[1].element.checked).toBe(false)
  })

  it("edit a fork's draft through v-model, among other people's writes", async () => {
    const users = proxy([{ id: 1 }, { id: 2 }])
    const issue = proxy({ topics: [], assignee: users[0] })
    const form = useStore(fork(issue))
    const view = mount(
      {
        setup: () => ({ form, users }),
        template: `
          <input type="checkbox" v-model="form.draft.topics" value="ferns" />
          <select v-model="form.draft.assignee"><option v-for="user in users" :value="user" /></select>
          <button :disabled="!form.dirty" @click="form.commit" />`,
      },
      { attachTo: document.body },
    )
    const [select, button] = [view.get('select'), view.get('button')]
    expect([select.element.selectedIndex, button.element.disabled]).toEqual([0, true])

    await view.get('input').setValue(true)
    select.element.selectedIndex = 1
    await select.trigger('change')
    issue.topics.push('moss')
    await nextTick()
    expect([select.element.selectedIndex, issue.assignee.id]).toEqual([1, 1])
    await button.trigger('click')
    expect([snapshot(issue.topics), button.element.disabled]).toEqual([['moss', 'ferns'], true])
    expect([issue.assignee === users[1], users[0].id]).toEqual([true, 1])
  })

  it('hand v-for the live items of an array, and follow a bound style', async () => {
    const state = useStore(proxy({ todos: [{ done: false }], style: { color: 'red' } }))
    const view = mount({
      setup: () => ({ state }),
      template: `<p v-for="todo in state.todos" :style="state.style" @click="todo.done = true">{{ todo.done }}</p>`,
    })

    await view.find('p').trigger('click')
    state.style.color = 'blue'
    await nextTick()
    expect(view.html()).toBe('<p style="color: blue;">true</p>')
  })
})

describe('refs outside a component', () => {
  it("are current straight after a write, and follow Vue's refs", () => {
    const state = proxy({ names: ['Ada', 'Grace'] })
    const index = ref(0)
    const name = useSelector(() => state.names[index.value])
    expect(name.value).toBe('Ada')

    index.value = 1
    expect(name.value).toBe('Grace')
    batch(() => (state.names[1] = 'Hedy'))
    expect(name.value).toBe('Hedy')
    expect(isReadonly(name)).toBe(true)
  })

  it('count up twice in a row, also inside a transaction', () => {
    const state = proxy({ count: 0 })
    const count = usePath(state, 'count')
    count.value++
    count.value++
    transaction(() => [count.value++, count.value++])
    expect(state.count).toBe(4)
  })

  it('recover when their selector stops throwing', () => {
    const state = proxy({ user: null })
    const name = useSelector(() => state.user.name)
    expect(() => name.value).toThrow(TypeError)

    state.user = { name: 'Ada' }
    expect(name.value).toBe('Ada')
  })

  it('keep their last value and let go when their scope stops', () => {
    const state = proxy({ count: 0 })
    const scope = effectScope()
    const frozen = scope.run(() => useSnapshot(state))
    expect(frozen.value.count).toBe(0)
    scope.run(() => valuesOf(() => frozen.value))

    scope.stop()
    expect(inspect(state).signals).toBe(0)
    state.count++
    expect(frozen.value.count).toBe(0)
  })
})

describe('v-for', () => {
  const lists = { 'an array': (rows) => rows, 'a live list': (rows) => liveList(rows) }

  it.each(Object.keys(lists))('depends once on %s, and leaves other readers their own index', (kind) => {
    const rows = useStore(proxy(Array.from({ length: 50 }, (_, index) => index)))
    const list = lists[kind](rows)
    const triggers = vi.fn()
    const shown = computed(() => renderList(list, (item) => item as never).join())
    watchSyncEffect(() => void shown.value)
    watchSyncEffect(() => triggers(list[0], list[1]))

    rows[49] = -1
    rows.push(50)
    expect(shown.value).toBe(rows.join())
    expect(triggers).toHaveBeenCalledOnce()
    expect(inspect(rows).signals).toBeLessThan(5)
  })
})
