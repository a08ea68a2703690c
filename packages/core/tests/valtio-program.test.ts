// One program in Valtio's style, run on both libraries. The React package does the same for `useSnapshot`.

import * as frond from '@frond/core'
import * as valtio from 'valtio/vanilla'
import { describe, expect, test, vi } from 'vitest'

const listenersRun = () => new Promise((resolve) => setTimeout(resolve))

describe.each([
  ['Valtio', valtio],
  ['Frond', frond],
])('a shop written for Valtio, on %s', (_name, { proxy, ref, snapshot, subscribe }) => {
  class Line {
    quantity = 1
    constructor(name, price) {
      Object.assign(this, { name, price })
    }
    get cost() {
      return this.quantity * this.price
    }
  }

  function openShop() {
    const customer = proxy({ name: 'Ada', address: { city: 'London' } })
    const shop = proxy({
      customer,
      lines: [],
      coupons: {},
      socket: ref({ sent: [] }),
      get total() {
        const discount = Object.values(this.coupons).reduce((sum, amount) => sum + amount, 0)
        return this.lines.reduce((sum, line) => sum + line.cost, 0) - discount
      },
      add(name, price) {
        const line = this.lines.find((line) => line.name === name)
        if (line) line.quantity++
        else this.lines.push(new Line(name, price))
      },
    })
    shop.add('fern', 12)
    shop.add('pot', 5)
    return { shop, customer }
  }

  test('saves once for each burst of edits, until it unsubscribes', async () => {
    const { shop } = openShop()
    const saved = []
    const unsubscribe = subscribe(shop, () => {
      const { lines, total } = snapshot(shop)
      saved.push(`${lines.map((line) => `${line.quantity} ${line.name}`).join(', ')}: ${total}`)
    })

    shop.add('fern', 12)
    shop.coupons.spring = 4
    expect(saved).toEqual([])
    await listenersRun()

    shop.lines.sort((a, b) => a.price - b.price)
    delete shop.coupons.spring
    await listenersRun()

    shop.lines = shop.lines.filter((line) => line.name !== 'fern')
    await listenersRun()
    shop.lines[0].quantity = 3
    await listenersRun()

    shop.lines.splice(0)
    unsubscribe()
    await listenersRun()
    expect(saved).toEqual(['2 fern, 1 pot: 25', '1 pot, 2 fern: 29', '1 pot: 5', '3 pot: 15'])
  })

  test('tells a sync listener of each write to its own part, and of no write that changes nothing', () => {
    const { shop, customer } = openShop()
    const cities = []
    subscribe(customer, () => cities.push(customer.address.city), true)

    shop.customer.address.city = 'Paris'
    shop.customer.address.city = 'Paris'
    shop.add('moss', 3)
    const oldAddress = customer.address
    customer.address = { city: 'Turin' }
    oldAddress.city = 'Nowhere'
    expect(cities).toEqual(['Paris', 'Turin'])
  })

  test('keeps old snapshots as they were, and shares the parts that did not change', () => {
    const { shop, customer } = openShop()
    const before = snapshot(shop)
    expect(snapshot(shop)).toBe(before)

    shop.add('pot', 5)
    const after = snapshot(shop)
    expect([before.total, after.total]).toEqual([17, 22])
    expect([before.lines[1].cost, after.lines[1].cost]).toEqual([5, 10])
    expect(after.lines[1]).toBeInstanceOf(Line)
    expect(after.lines[0]).toBe(before.lines[0])
    expect(after.customer).toBe(snapshot(customer))
    expect(() => (after.customer.name = 'Grace')).toThrow(TypeError)
  })

  test('hears of a ref only when it is replaced', () => {
    const { shop } = openShop()
    const listener = vi.fn()
    subscribe(shop, listener, true)

    snapshot(shop).socket.sent.push('hello')
    shop.socket.sent.push('again')
    expect(shop.socket.sent).toEqual(['hello', 'again'])
    expect(listener).not.toHaveBeenCalled()

    shop.socket = ref({ sent: [] })
    expect(listener).toHaveBeenCalledOnce()
  })

  test('shows an edit to the selected line in the list too', () => {
    const { shop } = openShop()
    shop.selected = shop.lines[0]
    shop.selected.quantity = 2
    const { selected, lines, total } = snapshot(shop)
    expect(selected).toBe(lines[0])
    expect(total).toBe(29)
  })

  test('holds a request as a promise, and takes its result as new state', async () => {
    const { shop } = openShop()
    shop.request = Promise.resolve({ city: 'Rome' })
    shop.customer.address = await snapshot(shop).request
    shop.customer.address.city += ', Italy'
    expect(JSON.stringify(snapshot(shop.customer))).toBe('{"name":"Ada","address":{"city":"Rome, Italy"}}')
  })
})
