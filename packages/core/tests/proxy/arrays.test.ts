import { isProxy, proxy, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

const lines = () => [{ price: 2 }, { price: 3 }, { price: 1 }]
type Lines = ReturnType<typeof lines>

/** Reads index by index, which is how a half-done method would show. */
const prices = (list: Lines) => Array.from({ length: list.length }, (_, index) => list[index].price)

describe.each<[string, (list: Lines) => unknown]>([
  ['splice', (list) => list.splice(0, 1)],
  ['sort', (list) => list.sort((a, b) => a.price - b.price)],
  ['reverse', (list) => list.reverse()],
  ['fill', (list) => list.fill({ price: 9 })],
  ['copyWithin', (list) => list.copyWithin(0, 1)],
  ['push', (list) => list.push({ price: 8 }, { price: 9 })],
  ['pop', (list) => list.pop()],
  ['shift', (list) => list.shift()],
  ['unshift', (list) => list.unshift({ price: 8 }, { price: 9 })],
  ['a shorter length', (list) => (list.length = 1)],
])('%s', (_, change) => {
  test('is one change set, which nobody sees half done', () => {
    const [cart, plain] = [proxy(lines()), lines()]
    const byIndex = resultsOf(() => prices(cart))
    const byIteration = resultsOf(() => cart.map((line) => line.price))
    const sets = changeSetsOf(cart)
    expect(change(cart)).toEqual(change(plain))
    expect(byIndex).toEqual([[2, 3, 1], prices(plain)])
    expect(byIteration).toEqual(byIndex)
    expect(sets).toHaveLength(1)
  })

  test('does not subscribe the effect that calls it', () => {
    const cart = proxy(lines())
    const runs = resultsOf(() => void change(cart))
    cart[0].price = 7
    cart.unshift({ price: 6 })
    cart.length = 0
    expect(runs).toHaveLength(1)
  })
})

test('two effects that each push to one log run once each', () => {
  const state = proxy({ log: [] as string[] })
  const runs = ['first', 'second'].map((line) => resultsOf(() => state.log.push(line)))
  expect(runs).toEqual([[1], [2]])
  expect(state.log).toEqual(['first', 'second'])
})

test('a held item follows an insertion above it, and its change has the new index', () => {
  const list = proxy(lines())
  const changes = changesOf(list)
  const held = list[1]
  list.unshift({ price: 0 })
  held.price = 30
  expect(list[2]).toBe(held)
  expect(changes.at(-1)).toMatchObject({ op: 'replace', path: [2, 'price'], value: 30, previous: 3 })
})

describe('readers', () => {
  test('of an index run only if that index changes', () => {
    const list = proxy(['a', 'b', 'c'])
    const readers = [0, 1, 2, 3].map((index) => resultsOf(() => list[index]))
    list.reverse()
    list.push('d')
    list.length = 2
    expect(readers).toEqual([['a', 'c'], ['b'], ['c', 'a', undefined], [undefined, 'd', undefined]])
  })

  test('of the length run only if it changes', () => {
    const list = proxy<any>(new Array(3))
    const lengths = resultsOf(() => list.length)
    list[1] = 'filled'
    list[-1] = list.note = list['01'] = 'not an item'
    list.reverse()
    list[5] = 'past the end'
    expect(lengths).toEqual([3, 6])
  })

  test('of the keys run when items come and go', () => {
    const list = proxy<string[]>([])
    const keys = resultsOf(() => Object.keys(list).join())
    const hasFirst = resultsOf(() => Object.hasOwn(list, 0))
    list.push('a', 'b')
    list[1] = 'c'
    delete list[0]
    list.length = 0
    expect(keys).toEqual(['', '0,1', '1', ''])
    expect(hasFirst).toEqual([false, true, false])
  })

  test('are left alone by a call that changes nothing', () => {
    const list = proxy([1, 2, 1])
    const [runs, changes, before] = [resultsOf(() => [...list]), changesOf(list), snapshot(list)]
    list.push()
    list.splice(1, 0)
    list.splice(1, 1, 2)
    list.reverse()
    list.sort(() => 0)
    list.length = 3
    expect([runs.length, changes]).toEqual([1, []])
    expect(snapshot(list)).toBe(before)
  })
})

describe('methods', () => {
  test('hand out stores, to callbacks and in results', () => {
    const list = proxy(lines())
    const seen: unknown[] = [
      list.find(Boolean),
      list.at(-1),
      ...list.slice(),
      ...list.concat(),
      ...list.values(),
    ]
    list.forEach((item, _, all) => seen.push(item, all))
    list.reduce((first, item) => (seen.push(first, item), first))
    seen.push(
      list.sort((a, b) => (seen.push(a, b), 0)),
      list.pop(),
      ...list.splice(0),
    )
    expect(seen.filter((each) => !isProxy(each))).toEqual([])
  })

  test('give new arrays that are plain', () => {
    const list = proxy(lines())
    expect([list.map((item) => item), list.filter(Boolean), list.slice(), list.splice(0)].some(isProxy)).toBe(
      false,
    )
  })

  test('pass thisArg on, and refuse what is not a function', () => {
    const context = {}
    expect(
      proxy([1]).map(function (this: unknown) {
        return this
      }, context)[0],
    ).toBe(context)
    expect(() => proxy([]).map(undefined as any)).toThrow(TypeError)
    expect(() => proxy([]).sort(null as any)).toThrow(TypeError)
    expect(() => proxy([]).reduce(() => undefined as never)).toThrow(TypeError)
  })

  test('convert their arguments as the built-ins do', () => {
    const calls = [
      [],
      [undefined],
      [1, undefined],
      ['1', '1'],
      [NaN, 1.9],
      [-Infinity, Infinity],
      [null, -1, 7],
    ]
    for (const args of calls) {
      const [list, plain]: any[] = [proxy([1, 2, 3]), [1, 2, 3]]
      expect([list.splice(...args), list]).toEqual([plain.splice(...args), plain])
    }
  })

  test('can be borrowed, in both directions', () => {
    const list = proxy([1, 2, 3])
    const texts = resultsOf(() => Array.prototype.join.call(list))
    Array.prototype.splice.call(list, 0, 1)
    expect(texts.at(-1)).toBe('2,3')
    expect(snapshot(list)).toEqual([2, 3])
    const plain = [1]
    expect([list.push.call(plain, 2), list.map.call(plain, String)]).toEqual([2, ['1', '2']])
  })

  test('see writes made while they iterate', () => {
    const walk = (list: number[]) => {
      const seen: number[] = []
      for (const item of list) if (seen.push(item) < 3) list.push(item + 10)
      list.forEach((item, index) => seen.push(item) && list.splice(index, 1))
      return seen
    }
    expect(walk(proxy([1, 2]))).toEqual(walk([1, 2]))
  })

  test('leave the list whole if a comparator throws', () => {
    const list = proxy([3, 1, 2])
    const changes = changesOf(list)
    expect(() =>
      list.sort(() => {
        throw new Error('incomparable')
      }),
    ).toThrow('incomparable')
    list.push(4)
    expect([list, brief(changes)]).toEqual([[3, 1, 2, 4], ['add 3']])
  })

  test('turn a list that holds itself into text', () => {
    const list = proxy<unknown[]>([1])
    list.push(list, 2)
    expect(list.join()).toBe('1,,2')
  })

  test('have iterators that carry on where they were left', () => {
    const iterator = proxy([1, 2, 3]).values()
    const [first] = iterator
    expect([first, ...iterator]).toEqual([1, 2, 3])
  })

  test('take 50,000 arguments', () => {
    const list = proxy<number[]>([])
    const sets = changeSetsOf(list)
    const many = [...Array(50_000).keys()]
    list.push(...many)
    list.unshift(...many)
    list.splice(1, 0, ...many)
    expect([snapshot(list).length, sets.length]).toEqual([150_000, 3])
    expect(list.splice(0)).toHaveLength(150_000)
  })

  test('give way to those of a subclass', () => {
    class Tags extends Array<string> {
      override push(tag: string) {
        return this.includes(tag) ? this.length : super.push(tag)
      }
    }
    const tags = proxy(new Tags())
    const texts = resultsOf(() => tags.join())
    for (const tag of 'aba') tags.push(tag)
    expect(texts).toEqual(['', 'a', 'a,b'])
    expect(snapshot(tags)).toBeInstanceOf(Tags)
  })
})

test("a subclass's methods return what they would without a store", () => {
  class Tags extends Array<string> {}
  const results = (tags: Tags) => [
    tags.slice(1),
    tags.concat('c'),
    tags.flat(),
    tags.toReversed(),
    tags.splice(0, 1),
  ]
  expect(results(proxy(Tags.from('ab')))).toStrictEqual(results(Tags.from('ab')))
})

test('an item is found by any of its snapshots', () => {
  const rows = proxy([{ id: 1 }, { id: 2 }, { id: 3 }])
  const [, second] = snapshot(rows)
  rows[1].id = 20
  rows.splice(rows.indexOf(second), 1)
  expect(rows).toEqual([{ id: 1 }, { id: 3 }])
  expect(rows.includes(second)).toBe(false)
})

test('holes stay holes, in snapshots too', () => {
  const list = proxy([1, 2, 3])
  snapshot(list)
  delete list[1]
  list[4] = 5
  list.length = 6
  for (const view of [list, snapshot(list)])
    expect([Object.keys(view), view.length]).toEqual([['0', '2', '4'], 6])
})

test('a property beside the items is tracked, and in snapshots', () => {
  const list = proxy<any>([1])
  const [seen, changes] = [resultsOf(() => list.page), changesOf(list)]
  list.page = { number: 1 }
  snapshot(list)
  list.page.number++
  list.push(2)
  expect(seen).toHaveLength(2)
  expect(snapshot(list).page).toEqual({ number: 2 })
  expect(brief(changes)).toEqual(['add page', 'replace page.number', 'add 1'])
})

test.each([[-1], [1.5], [NaN]])('a length of %d is refused, and nothing changes', (length) => {
  const list = proxy([1, 2])
  const changes = changesOf(list)
  expect(() => (list.length = length)).toThrow(RangeError)
  expect([list, changes]).toEqual([[1, 2], []])
})

test('an item far past the end is set without a step for each hole', () => {
  const list = proxy(['first'])
  list[4e9] = 'last'
  expect(Object.entries(list)).toEqual([
    ['0', 'first'],
    ['4000000000', 'last'],
  ])
})

test('a property that is defined on an array is tracked like any other', () => {
  const list = proxy<any>([1])
  const labels = resultsOf(() => list.label)
  Object.defineProperty(list, 'label', { value: 'ferns', configurable: true })
  expect([labels, list.length]).toEqual([[undefined, 'ferns'], 1])
})
