import { startApplication } from './support/angular.js'
import { computed, effect, isSignal, signal } from '@angular/core'
import { injectLocalStore, injectPath, injectPromise, injectSelector, injectSnapshot } from '@frond/angular'
import { guard, inspect, isProxy, proxy, snapshot, transaction } from '@frond/core'
import { describe, expect, it, vi } from 'vitest'
import { requireQuietConsole } from '../../core/conformance/index.js'

const { act, inService } = startApplication()
requireQuietConsole()

describe('every function', () => {
  const store = proxy({ count: 0 })
  const uses = {
    injectSnapshot: () => injectSnapshot(store),
    injectSelector: () => injectSelector(() => store.count),
    injectPath: () => injectPath(store, 'count'),
    injectPromise: () => injectPromise(() => store.count),
    injectLocalStore: () => injectLocalStore(store),
  }

  it.each(Object.keys(uses))('%s names itself outside an injection context', (name) => {
    expect(uses[name]).toThrow(`${name}() can only be used within an injection context`)
  })

  it.each(Object.keys(uses))('%s gives a signal, which lets go when its service is destroyed', (name) => {
    const [result, destroy] = inService<any>(uses[name])
    expect(isSignal(result)).toBe(true)
    result()
    expect(inspect(store).signals).toBeGreaterThan(0)

    destroy()
    expect(inspect(store).signals).toBe(0)
  })

  it.each(Object.keys(uses))('%s subscribes to nothing if it is first read after that', (name) => {
    const [result, destroy] = inService<any>(uses[name])
    destroy()
    expect(result()).toBeDefined()
    expect(inspect(store).signals).toBe(0)
  })
})

describe('injectSelector', () => {
  it('is current straight after a write, and runs once for a burst of them', () => {
    const store = proxy({ count: 0 })
    const selector = vi.fn(() => store.count)
    const [count] = inService(() => injectSelector(selector))
    const doubled = computed(() => count() * 2)
    expect(selector).not.toHaveBeenCalled()
    expect(doubled()).toBe(0)

    for (let step = 0; step < 100; step++) store.count++
    expect(doubled()).toBe(200)
    expect(selector).toHaveBeenCalledTimes(2)
  })

  it("keeps a getter's result from a write until it is next read, however late, and then lets go", async () => {
    const sum = vi.fn((prices: number[]) => prices.reduce((total, price) => total + price))
    const store = proxy({
      currency: '$',
      prices: [10, 20],
      get total() {
        return sum(this.prices)
      },
    })
    const [label, destroy] = inService(() => injectSelector(() => store.currency + store.total))
    expect(label()).toBe('$30')

    await act(() => (store.currency = '£'))
    expect(label()).toBe('£30')
    expect(sum).toHaveBeenCalledOnce()
    await act(() => (store.currency = '€'))
    await act(() => store.prices.push(5))
    expect(label()).toBe('€35')

    store.currency = '¥'
    destroy()
    expect([inspect(store).signals, inspect(store.prices).signals]).toEqual([0, 0])
  })

  it("follows Angular's signals and another selector, and drops what it no longer reads", () => {
    const store = proxy({ prices: [10, 20], quantity: 1 })
    const index = signal(0)
    const [total] = inService(() => {
      const price = injectSelector(() => store.prices[index()])
      return injectSelector(() => price() * store.quantity)
    })
    expect(total()).toBe(10)

    index.set(1)
    expect(total()).toBe(20)
    expect(inspect(store.prices).signals).toBe(1)
    store.prices[1] = 30
    expect(total()).toBe(30)
    store.quantity = 2
    expect(total()).toBe(60)
  })

  it('throws to its reader and not to the writer, and recovers', () => {
    const store = proxy<{ user?: { name: string } }>({ user: { name: 'Ada' } })
    const [name] = inService(() => injectSelector(() => store.user!.name))
    expect(name()).toBe('Ada')

    delete store.user
    expect(name).toThrow(TypeError)
    store.user = { name: 'Grace' }
    expect(name()).toBe('Grace')
  })

  it('stays live if it writes what it has read', async () => {
    const store = proxy<{ tags?: string[] }>({})
    const seen: number[] = []
    inService(() => {
      const length = injectSelector(() => (store.tags ??= []).length)
      effect(() => void seen.push(length()))
    })

    await act()
    await act(() => store.tags!.push('fern'))
    expect(seen).toEqual([0, 1])
  })

  it('forgets what it read in a transaction that fails', () => {
    const store = proxy({ count: 0 })
    const [count] = inService(() => injectSelector(() => store.count))
    const fail = () =>
      transaction(() => {
        store.count++
        throw new Error(`Saw ${count()}`)
      })

    expect(fail).toThrow('Saw 1')
    expect(count()).toBe(0)
  })

  it("hears a write that is made in one of Angular's effects or computeds", async () => {
    const store = proxy({ count: 0 })
    const source = signal(1)
    const [count] = inService(() => {
      effect(() => void (store.count = source()))
      return injectSelector(() => store.count)
    })
    expect(count()).toBe(0)

    await act()
    expect(count()).toBe(1)
    computed(() => (store.count = 5))()
    expect(count()).toBe(5)
  })
})

describe('injectPath', () => {
  it('reads back what it has set inside a transaction, and follows a rollback', () => {
    const store = proxy({ count: 0 })
    const [count] = inService(() => injectPath(store, 'count'))
    const addTwo = () => [count.set(count() + 1), count.set(count() + 1), count()]

    transaction(addTwo)
    expect(store.count).toBe(2)
    expect(() => transaction(() => [addTwo(), JSON.parse('')])).toThrow(SyntaxError)
    expect([count(), store.count]).toEqual([2, 2])
  })

  it('gives a new snapshot after a change inside the value', () => {
    const store = proxy({ tags: ['fern'] })
    const [tags] = inService(() => injectPath(store, 'tags'))
    const before = tags()

    store.tags.push('moss')
    expect([before, tags()]).toEqual([['fern'], ['fern', 'moss']])
    expect(isProxy(tags())).toBe(false)
  })

  it('updates from the live value, so that rows stay the same objects', () => {
    const store = proxy({ rows: [{ id: 1 }] })
    const [first] = store.rows
    const [rows] = inService(() => injectPath(store, 'rows'))

    rows.update((current) => [...current, { id: 2 }])
    expect(store.rows[0]).toBe(first)
    expect(rows()).toEqual([{ id: 1 }, { id: 2 }])
  })

  it('can be set to a value that holds its own snapshots, which stay writable in the store', () => {
    const store = proxy({ rows: [{ id: 1 }] })
    const [rows] = inService(() => injectPath(store, 'rows'))

    rows.set([...rows(), { id: 2 }])
    store.rows[0].id = 3
    expect(rows()).toEqual([{ id: 3 }, { id: 2 }])
  })

  it('does not make an effect that writes depend on the path', async () => {
    const store = proxy({ a: 0, b: 0 })
    const path = signal<'a' | 'b'>('a')
    inService(() => {
      const count = injectPath(store, path)
      effect(() => count.update((value) => value + 1))
    })

    await act()
    await act(() => path.set('b'))
    expect(store).toEqual({ a: 1, b: 0 })
  })

  it('keeps its value when a guard refuses the write', () => {
    const store = proxy({ age: 36 })
    guard(store, () => {
      if (store.age < 0) throw new RangeError('Too young')
    })
    const [age] = inService(() => injectPath(store, 'age'))

    expect(() => age.set(-1)).toThrow('Too young')
    expect(age()).toBe(36)
  })

  it('has a read-only form that follows it', () => {
    const store = proxy({ count: 0 })
    const [count] = inService(() => injectPath(store, 'count').asReadonly())
    expect(count()).toBe(0)

    store.count++
    expect(count()).toBe(1)
    expect(count).not.toHaveProperty('set')
  })
})

describe('injectLocalStore', () => {
  it('makes its store once, on first use, and does not follow what `init` read', () => {
    const [name, defaults] = [signal('Ada'), proxy({ age: 36 })]
    const init = vi.fn(() => ({ name: name(), age: defaults.age }))
    const [form] = inService(() => injectLocalStore(init))
    expect(init).not.toHaveBeenCalled()
    expect(form()).toEqual({ name: 'Ada', age: 36 })
    expect(inspect(defaults).signals).toBe(0)

    name.set('Grace')
    form.store.age++
    expect(form()).toBe(snapshot(form.store))
    expect(form()).toEqual({ name: 'Ada', age: 37 })
    expect(init).toHaveBeenCalledOnce()
  })
})
