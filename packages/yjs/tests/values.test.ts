import { toRaw, touch } from '@frond/core'
import { readShared } from '@frond/yjs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { merged, outline, pairOf, peerOf, sync } from './support.js'

class Todo {
  title = 'Water'
  get loud() {
    return this.title.toUpperCase()
  }
}

const samples: Record<string, () => unknown> = {
  primitives: () => [
    undefined,
    null,
    true,
    -0,
    NaN,
    -Infinity,
    0.1,
    2 ** 53,
    2n ** 80n,
    '',
    '🌿',
    '\ud83c',
    '\ufeffx',
  ],
  'a key that holds undefined': () => ({ key: undefined }),
  'built-in values': () => [new Date(5), /a.b/gi, new URL('https://example.com/a'), new Uint8Array([1, 2])],
  'what else persist stores': () => [new Float32Array([0.5]), new ArrayBuffer(2), new URLSearchParams('a=1')],
  'a Map with keys of each type': () =>
    new Map<unknown, unknown>([
      [2, 'n'],
      ['2', 's'],
      [2n, 1],
      [NaN, {}],
      [null, []],
      [new Date(1), 1],
      ['__proto__', 1],
    ]),
  'a Set': () => new Set([3, '3', undefined, { id: 1 }, [1], new Date(2)]),
  'keys that look like the format': () => ({
    'a.b': 1,
    'a@b': 2,
    '': 3,
    'key:_': 4,
    constructor: 5,
    link: ['link', '_@'],
  }),
  'an instance': () => ({ todo: new Todo() }),
  'one object at several places': (one = { n: 1 }) => ({
    one,
    list: [one, one],
    set: new Set([one]),
    map: new Map([[one, one]]),
  }),
  'a cycle': (parent = { children: [] as object[] }) => (parent.children.push({ parent }), parent),
}

describe.each(Object.entries(samples))('%s', (_, make) => {
  const options = { classes: { Todo } }

  test('arrives as it left, as an edit', () => {
    const [a, b] = pairOf(() => ({ value: null as unknown }), options)
    a.state.value = make()
    merged(a, b)
    expect(toRaw(b.state).value).toEqual(make())
    expect(outline(toRaw(b.state).value)).toBe(outline(make()))
    a.state.value = null
    expect(merged(a, b)).toEqual({ value: null })
  })

  test('arrives as it left, as a default', () => {
    const [a, b] = [peerOf({ value: make() }, options), peerOf({}, options)]
    expect(outline(merged(b, a))).toBe(outline({ value: make() }))
    expect(toRaw(b.state)).toEqual({ value: make() })
  })
})

test('an object lives as long as one place holds it', () => {
  const [a, b] = pairOf(() => ({ list: [{ n: 1 }], selected: null as object | null }))
  a.state.selected = a.state.list[0]
  sync(a, b)
  const item = b.state.list[0]
  a.state.list.pop()
  a.state.selected.n = 2
  expect(merged(a, b)).toEqual({ list: [], selected: { n: 2 } })
  expect(b.state.selected).toBe(item)
})

test('the store may hold itself', () => {
  const [a, b] = pairOf(() => ({ child: {} as { root?: object } }))
  a.state.child.root = a.state
  merged(a, b)
  expect(b.state.child.root).toBe(b.state)
})

test('keys keep their order through a sort and a move to the end', () => {
  const [a, b] = pairOf(() => ({ map: new Map([...'abc'].map((key) => [key, 1])), byId: { b: 1, a: 1 } }))
  a.state.map.delete('a')
  a.state.map.set('a', 1)
  a.state.byId = Object.fromEntries(Object.entries(a.state.byId).sort())
  merged(a, b)
  expect([...b.state.map.keys(), ...Object.keys(b.state.byId)].join('')).toBe('bcaab')
})

test('a Date that was changed in place goes out when touched', () => {
  const [a, b] = pairOf(() => ({ due: new Date(0), dates: [new Date(0)] }))
  for (const date of [a.state.due, a.state.dates[0]]) date.setTime(7)
  touch(a.state, 'due')
  touch(a.state.dates, 0)
  expect(merged(a, b)).toEqual({ due: new Date(7), dates: [new Date(7)] })
})

test('deep data needs no deep stack', () => {
  const [a, b] = pairOf(() => ({ next: null as object | null }))
  let chain = null
  for (let depth = 0; depth < 20_000; depth++) chain = { next: chain }
  a.state.next = chain
  sync(a, b)
  let depth = 0
  for (let at = toRaw(b.state).next; at; at = at.next) depth++
  expect(depth).toBe(20_000)
})

test('bytes arrive where Yjs freezes what it holds, as it does in development', () => {
  const [a, b] = pairOf(() => ({ bytes: null as unknown, count: 0 }))
  a.state.bytes = new Uint8Array([1])
  a.state.count = 1
  expect(merged(a, b)).toEqual({ bytes: new Uint8Array([1]), count: 1 })
  const freeze = (value: unknown) =>
    Object(value) === value && Object.values(Object.freeze(value)).forEach(freeze)
  expect(() => freeze(a.doc.getMap('frond').toJSON())).not.toThrow()
})

test("Temporal's dates arrive, or as text with an error where there is no Temporal", () => {
  class PlainDate {
    static from = (text: string) => Object.assign(new PlainDate(), { text })
    get [Symbol.toStringTag]() {
      return 'Temporal.PlainDate'
    }
    toString() {
      return this.text
    }
    equals(other: PlainDate) {
      return this.text === other.text
    }
  }
  onTestFinished(() => void vi.unstubAllGlobals())
  vi.stubGlobal('Temporal', { PlainDate })
  const [a, b] = pairOf(() => ({ due: null as unknown, title: '' }))
  a.state.due = PlainDate.from('2030-01-02')
  expect(merged(b, a).due).toStrictEqual(PlainDate.from('2030-01-02'))

  vi.stubGlobal('Temporal', undefined)
  const { state, errors } = peerOf({ due: null, title: '' }, {}, a.doc)
  expect(state.due).toContain('2030-01-02')
  expect(errors).toMatchObject([{ kind: 'unreadable', message: expect.stringContaining('polyfill') }])
})

describe('classes', () => {
  test('with a function in a field get one warning, which names it', () => {
    class Counter {
      increment = () => {}
    }
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    const { state, link } = peerOf({ counters: [] as Counter[] }, { classes: { Counter } })
    state.counters.push(new Counter(), new Counter())
    link.flush()
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/'increment' of Counter.*method/))
  })

  test('that the defaults hold need no name', () => {
    const [a, b] = pairOf(() => ({ todos: [new Todo()] }))
    a.state.todos.push(new Todo())
    sync(a, b)
    expect([b.state.todos[1].loud, a.errors, b.errors]).toEqual(['WATER', [], []])
  })

  test('of dates and decimals travel as their JSON', () => {
    class Money {
      constructor(readonly amount: string) {}
      toFixed() {}
      toJSON() {
        return this.amount
      }
    }
    const [a, b] = pairOf(() => ({ price: new Money('1'), prices: [] as Money[] }), { classes: { Money } })
    a.state.prices.push((a.state.price = new Money('2.5')))
    merged(a, b)
    expect(toRaw(b.state)).toStrictEqual({ price: new Money('2.5'), prices: [new Money('2.5')] })
  })

  test('that the receiver lacks come as plain data, with an error', () => {
    const [a, b] = [peerOf({ todo: {} }, { classes: { Todo } }), peerOf({ todo: {} })]
    a.state.todo = new Todo()
    sync(a, b)
    expect(toRaw(b.state.todo)).toStrictEqual({ title: 'Water' })
    expect(b.errors).toMatchObject([
      { kind: 'unreadable', message: expect.stringMatching(/"Todo".*classes option/) },
    ])
  })
})

describe('what cannot be shared', () => {
  test.each([
    [Symbol('id'), 'a symbol at rows.0.value'],
    [new WeakMap(), 'an instance of WeakMap at rows.0.value'],
    [new Todo(), 'an instance of Todo at rows.0.value'],
  ])('is reported once with its path, and stays, while the rest goes out (%#)', (value, message) => {
    const [a, b] = pairOf(() => ({ rows: [] as { value?: unknown; n: number }[] }))
    a.state.rows.push({ value, n: 1 })
    sync(a, b)
    b.state.rows[0].n++
    sync(a, b)
    expect(toRaw(a.state.rows[0])).toEqual({ value, n: 2 })
    expect(readShared(b.doc)).toEqual({ rows: [{ n: 2 }] })
    expect(a.errors).toMatchObject([
      { kind: 'value', path: ['rows', 0, 'value'], message: expect.stringContaining(message) },
    ])
    expect(a.link.error).toBe(a.errors[0])

    a.state.rows[0].value = 'plain'
    sync(a, b)
    expect([a.link.status, b.state.rows[0].value]).toEqual(['ready', 'plain'])
  })

  test('is reported in the defaults, in a list and as a key', () => {
    const a = peerOf({ list: [new WeakSet()], data: {} })
    a.state.data = JSON.parse('{ "__proto__": { "polluted": true } }')
    a.state.list.total = 1
    a.link.flush()
    expect(a.errors.map(({ path }) => path!.join('.')).sort()).toEqual([
      'data.__proto__',
      'list.0',
      'list.total',
    ])
  })
})
