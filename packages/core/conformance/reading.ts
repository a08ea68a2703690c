import { batch, computed, proxy, ref, signal, touch, transaction } from '@frond/core'
import { expect, it } from 'vitest'
import type { Stage } from './stage.js'

export function describeReading({ render, keepsEarlierReads }: Stage): void {
  it('updates for a property that it read, and for no other', async () => {
    const store = proxy({ user: { name: 'Ada', age: 36 }, theme: 'dark' })
    const view = await render('Reader', { store, show: (state) => state.user.name })
    expect(view.text).toBe('Ada')

    expect(await view.updatesAfter(() => (store.theme = 'light'))).toBe(0)
    expect(await view.updatesAfter(() => store.user.age++)).toBe(0)
    expect(await view.updatesAfter(() => (store.user.name = 'Ada'))).toBe(0)
    expect(await view.updatesAfter(() => (store.user.name = 'Grace'))).toBe(1)
    expect(await view.updatesAfter(() => (store.user.name = 'Hedy'))).toBe(1)
    expect(view.text).toBe('Hedy')
  })

  it('follows a replaced parent, and leaves the old one', async () => {
    const store = proxy({ user: { name: 'Ada' } })
    const old = store.user
    const view = await render('Reader', { store, show: (state) => state.user.name })

    expect(await view.updatesAfter(() => (store.user = { name: 'Grace' }))).toBe(1)
    expect(await view.updatesAfter(() => (old.name = 'Gone'))).toBe(0)
    expect(await view.updatesAfter(() => (store.user.name = 'Hedy'))).toBe(1)
    expect(view.text).toBe('Hedy')
  })

  it('drops what a branch no longer reads', async () => {
    const store = proxy({ isShort: true, short: 'a', long: 'aaa' })
    const view = await render('Reader', {
      store,
      show: (state) => (state.isShort ? state.short : state.long),
    })

    expect(await view.updatesAfter(() => (store.isShort = false))).toBe(1)
    expect(await view.updatesAfter(() => (store.short = 'b'))).toBe(0)
    expect(await view.updatesAfter(() => (store.long = 'bbb'))).toBe(1)
    expect(view.text).toBe('bbb')
  })

  it('sees keys come and go', async () => {
    const store = proxy<Record<string, number>>({})
    const keys = await render('Reader', { store, show: (state) => Object.keys(state).join() })
    const absent = await render('Reader', { store, show: (state) => `${state.b}` })

    expect(await absent.updatesAfter(() => (store.a = 1))).toBe(0)
    expect(await absent.updatesAfter(() => (store.b = 2))).toBe(1)
    expect([keys.text, absent.text]).toEqual(['a,b', '2'])
    expect(await keys.updatesAfter(() => delete store.b)).toBe(1)
    expect([keys.text, absent.text]).toEqual(['a', 'undefined'])
  })

  it('tracks one key of a Map', async () => {
    const store = proxy({ stock: new Map([['fern', { count: 1 }]]) })
    const view = await render('Reader', { store, show: (state) => `${state.stock.get('fern')?.count}` })

    expect(await view.updatesAfter(() => store.stock.set('moss', { count: 9 }))).toBe(0)
    expect(await view.updatesAfter(() => store.stock.get('fern')!.count++)).toBe(1)
    expect(view.text).toBe('2')
    expect(await view.updatesAfter(() => store.stock.delete('fern'))).toBe(1)
    expect(view.text).toBe('undefined')
  })

  it('tracks one member of a Set, or all when it iterates', async () => {
    const store = proxy({ picked: new Set<number>() })
    const one = await render('Reader', { store, show: (state) => `${state.picked.has(7)}` })
    const all = await render('Reader', { store, show: (state) => [...state.picked].join() })

    expect(await one.updatesAfter(() => store.picked.add(3))).toBe(0)
    expect(await one.updatesAfter(() => store.picked.add(7))).toBe(1)
    expect([one.text, all.text]).toEqual(['true', '3,7'])
  })

  it("updates for a getter only when the getter's value differs", async () => {
    const store = proxy({
      count: 1,
      get parity() {
        return this.count % 2 ? 'odd' : 'even'
      },
    })
    const view = await render('Reader', { store, show: (state) => state.parity })

    expect(await view.updatesAfter(() => (store.count = 3))).toBe(0)
    expect(await view.updatesAfter(() => (store.count = 4))).toBe(1)
    expect(await view.updatesAfter(() => (store.count = 6))).toBe(0)
    expect(await view.updatesAfter(() => (store.count = 7))).toBe(1)
    expect(view.text).toBe('odd')
  })

  it('follows a getter that reads another store, a signal and a computed', async () => {
    const prices = proxy({ fern: 10 })
    const quantity = signal(1)
    const subtotal = computed(() => prices.fern * quantity.value)
    const store = proxy({
      get total() {
        return subtotal.value + 1
      },
    })
    const view = await render('Reader', { store, show: (state) => `${state.total}` })

    expect(await view.updatesAfter(() => (prices.fern = 20))).toBe(1)
    expect(await view.updatesAfter(() => (quantity.value = 2))).toBe(1)
    expect(view.text).toBe('41')
  })

  it('sees a ref replaced or touched, and not changed inside', async () => {
    const store = proxy({ file: ref({ name: 'a.txt' }) })
    const view = await render('Reader', { store, show: (state) => state.file.name })

    expect(await view.updatesAfter(() => (store.file = ref({ name: 'b.txt' })))).toBe(1)
    expect(await view.updatesAfter(() => (store.file.name = 'c.txt'))).toBe(0)
    expect(view.text).toBe('b.txt')
    expect(await view.updatesAfter(() => touch(store, 'file'))).toBe(1)
    expect(view.text).toBe('c.txt')
  })

  it('follows a prop that picks another part of the store', async () => {
    const store = proxy({ names: ['Ada', 'Grace'] })
    const view = await render('Reader', { store, arg: 0, show: (state, index) => state.names[index] })

    await view.update({ arg: 1 })
    expect(view.text).toBe('Grace')
    expect(await view.updatesAfter(() => (store.names[0] = 'Going'))).toBe(keepsEarlierReads ? 1 : 0)
    expect(await view.updatesAfter(() => (store.names[0] = 'Gone'))).toBe(0)
    expect(await view.updatesAfter(() => (store.names[1] = 'Hedy'))).toBe(1)
  })

  it('follows a prop to another store', async () => {
    const [first, second] = [proxy({ name: 'Ada' }), proxy({ name: 'Grace' })]
    const view = await render('Reader', { store: first, show: (state) => state.name })

    await view.update({ store: second })
    expect(view.text).toBe('Grace')
    expect(await view.updatesAfter(() => (first.name = 'Gone'))).toBe(0)
    expect(await view.updatesAfter(() => (second.name = 'Hedy'))).toBe(1)
  })

  it('updates once for a transaction that writes two of its fields', async () => {
    const store = proxy({ first: 'Ada', last: 'Lovelace' })
    const view = await render('Reader', { store, show: (state) => `${state.first} ${state.last}` })

    const rename = () => transaction(() => Object.assign(store, { first: 'Grace', last: 'Hopper' }))
    expect(await view.updatesAfter(rename)).toBe(1)
    expect(view.text).toBe('Grace Hopper')
  })

  it('does not update for a transaction that fails, or a batch that ends where it began', async () => {
    const store = proxy({ count: 0 })
    const view = await render('Reader', { store, show: (state) => `${state.count}` })
    const fail = () =>
      transaction(() => {
        store.count++
        throw new Error('No')
      })

    expect(await view.updatesAfter(() => expect(fail).toThrow('No'))).toBe(0)
    expect(await view.updatesAfter(() => batch(() => [store.count++, store.count--]))).toBe(0)
    expect(await view.updatesAfter(() => store.count++)).toBe(1)
    expect(view.text).toBe('1')
  })
}
