import { proxy } from '@frond/core'
import { readFileSync } from 'node:fs'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { isolate, KEY, memoryStorage, open, storageAfter, webStorage } from './harness.js'

beforeEach(isolate)

describe('include and exclude', () => {
  const defaults = () => ({
    user: { name: '', token: '' },
    ui: { x: 0, theme: '' },
    sizes: new Map([[1, 0]]),
  })
  const editAll = (state: any) => {
    Object.assign(state.user, { name: 'Fern', token: 'secret' })
    Object.assign(state.ui, { x: 1, theme: 'dark' })
    state.sizes.set(1, 5).set(2, 6)
  }

  test.each([
    [{ include: ['ui.theme', ['sizes', 2]] }, { ui: { theme: 'dark' }, sizes: new Map([[2, 6]]) }],
    [{ exclude: ['user.token', 'ui', 'sizes'] }, { user: { name: 'Fern' } }],
    [{ include: ['user'], exclude: [['user', 'token']] }, { user: { name: 'Fern' } }],
    [{ include: ['ui.x', 'ui'] }, { ui: { x: 1, theme: 'dark' } }],
  ])('pick what is saved: %j', async (options, expected) => {
    expect((await storageAfter(defaults(), editAll, options)).data).toEqual(expected)
  })

  test('pick what is loaded, and leave the rest in place', async () => {
    const storage = await storageAfter(defaults(), editAll)
    const { state } = open(defaults(), storage, { include: ['user', 'ui.x'], exclude: ['user.token'] })
    expect(state).toEqual({ ...defaults(), user: { name: 'Fern', token: '' }, ui: { x: 1, theme: '' } })
  })

  test('keep an excluded field out, also through an alias', async () => {
    const edit = (state: any) => {
      editAll(state)
      state.current = state.user
    }
    const storage = await storageAfter({ current: null, ...defaults() }, edit, { exclude: ['user.token'] })
    expect(storage.text).not.toContain('secret')
  })

  test('make no save of a write that is not stored', async () => {
    const storage = memoryStorage()
    open(defaults(), storage, { exclude: ['ui'] }).state.ui.x++
    await vi.runAllTimersAsync()
    expect(storage.setItem).not.toHaveBeenCalled()
  })

  test('save a write to stored data that is only reported at an excluded path', async () => {
    const storage = memoryStorage()
    const root = { children: [] as object[] }
    root.children.push({ name: 'old', parent: root })
    const { state } = open({ selected: root.children[0], root }, storage, { exclude: ['selected'] })
    state.selected.name = 'new'
    await vi.runAllTimersAsync()
    expect(storage.data.root.children[0].name).toBe('new')
  })
})

describe('instances', () => {
  class Plant {
    height = 1
    grow() {
      this.height++
    }
  }

  class Model {
    constructor() {
      return proxy(this)
    }
  }

  class Garden extends Model {
    favourite = new Plant()
    plants: Plant[] = []
    plant = () => this.plants.push(new Plant())
  }

  test('that the defaults hold are filled in place', async () => {
    const storage = await storageAfter(new Garden(), (garden) => garden.favourite.grow())
    const garden = new Garden()
    const { favourite } = garden
    expect(open(garden, storage).errors).toEqual([])
    favourite.grow()
    expect(garden.favourite.height).toBe(3)
  })

  test('come back by way of classes', async () => {
    const options = { classes: { Plant } }
    const { state } = open(
      new Garden(),
      await storageAfter(new Garden(), (garden) => garden.plant(), options),
      options,
    )
    state.plants[0].grow()
    expect(state.plants[0].height).toBe(2)
  })

  test('in the defaults stay in place when their class is listed later', async () => {
    const storage = await storageAfter(new Garden(), (garden) => garden.favourite.grow())
    const garden = new Garden()
    const { favourite } = garden
    open(garden, storage, { classes: { Plant, Garden } })
    expect(garden.favourite).toBe(favourite)
    expect(favourite.height).toBe(2)
  })

  test('that would lose their class are reported, and their fields are saved', async () => {
    const storage = memoryStorage()
    const { state, saved } = open(new Garden(), storage)
    state.plant()
    await saved.flush()
    expect(saved.error?.message).toContain('an instance of Plant at plants.0 would load as a plain object')
    expect(storage.data.plants).toEqual([{ height: 1 }])
  })
})

describe('a value that cannot be stored', () => {
  test('is reported once with its path, while the rest is saved', async () => {
    const storage = memoryStorage()
    const { state, saved, errors } = open({ todos: [{ title: '' }] }, storage)
    state.todos[0].file = new Blob([])
    for (const title of ['a', 'b']) {
      state.todos[0].title = title
      await saved.flush()
    }
    expect(errors).toMatchObject([
      { kind: 'value', message: expect.stringContaining('Blob at todos.0.file') },
    ])
    expect([saved.status, storage.data]).toEqual(['error', { todos: [{ title: 'b' }] }])
    delete state.todos[0].file
    await saved.flush()
    expect(saved.status).toBe('ready')
  })

  test('stops saving if it is nested too deep, and the last save stays', async () => {
    const storage = memoryStorage('{"list":1}')
    const { state, saved } = open({ list: null }, storage)
    state.list = JSON.parse('['.repeat(2000) + ']'.repeat(2000))
    await expect(saved.flush()).rejects.toThrow('more than 1000 levels')
    expect(storage.text).toBe('{"list":1}')
    state.list = 2
    await saved.flush()
    expect([saved.status, storage.data]).toEqual(['ready', { list: 2 }])
  })
})

describe('an instance of a subclass', () => {
  class Stack extends Array {
    limit = 3
  }
  class Day extends Date {
    zone = 'UTC'
  }
  const make = { Stack: () => Object.assign(Stack.of(1, 2), { limit: 5 }), Day: () => new Day(5) }

  test.each(['Stack', 'Day'] as const)('of %s is kept through classes, and else reported', async (name) => {
    vi.useRealTimers()
    const options = { classes: { Stack, Day } }
    const edit = (state: any) => (state.value = make[name]())
    const { state } = open({}, await storageAfter({}, edit, options), options)
    expect(state.value).toStrictEqual(make[name]())
    expect(Object.entries(state.value)).toEqual(Object.entries(make[name]()))

    const unlisted = open({}, memoryStorage())
    edit(unlisted.state)
    await unlisted.saved.flush()
    expect(unlisted.saved.error?.reason).toContain(`an instance of ${name} at value`)
  })
})

describe('a decimal, which is a value', () => {
  class Decimal {
    digits: string
    constructor(text: string) {
      this.digits = text
    }
    toExponential() {}
    toJSON() {
      return this.digits
    }
  }
  const edit = (state: any) => (state.price = new Decimal('0.3'))

  test('is stored by its text through classes', async () => {
    const options = { classes: { Decimal } }
    const storage = await storageAfter({}, edit, options)
    expect(storage.text).toContain('["$class:Decimal","0.3"]')
    expect(open({}, storage, options).state.price).toStrictEqual(new Decimal('0.3'))
  })

  test('keeps the class of its default when an edit is made again', async () => {
    const defaults = () => ({ price: new Decimal('0'), name: '' })
    const storage = webStorage()
    const { state, saved } = open(defaults(), storage)
    state.name = 'Fern'
    await saved.flush()
    const text = storage.getItem(KEY)!
    edit(state)
    saved.dispose()
    storage.setItem(KEY, text)
    expect(open(defaults(), storage).state.price).toStrictEqual(new Decimal('0.3'))
  })

  test('takes the class of its default, and else is reported', async () => {
    const defaults = () => ({ price: new Decimal('0') })
    const { state, saved } = open(defaults(), await storageAfter(defaults(), edit))
    expect(state.price).toStrictEqual(new Decimal('0.3'))
    state.other = new Decimal('1')
    await saved.flush()
    expect(saved.error?.reason).toContain('an instance of Decimal at other')
  })
})

// This file stands for what users have in their browsers. Never regenerate it.
test('subclasses and decimals open from format 1', () => {
  vi.useRealTimers()
  class Stack extends Array {}
  class Day extends Date {}
  class Decimal {
    constructor(readonly digits: string) {}
    toExponential() {}
  }
  const text = readFileSync(new URL('fixtures/format-1-classes.json', import.meta.url), 'utf8')
  const { state } = open({}, memoryStorage(text), { classes: { Stack, Day, Decimal } })
  expect([state.stack instanceof Stack, [...state.stack], state.stack.limit]).toEqual([true, [1, 2], 5])
  expect([state.day instanceof Day, +state.day, state.day.zone]).toEqual([true, 5, 'UTC'])
  expect(state.price).toStrictEqual(new Decimal('0.3'))
})

test('a hidden property makes no save, and a new symbol key is reported', async () => {
  const storage = memoryStorage()
  const { state, saved } = open({ node: { label: 'a' } }, storage)
  Object.defineProperty(state.node, '$id', { value: 1, writable: true })
  state.node.$id++
  await vi.runAllTimersAsync()
  expect(storage.setItem).not.toHaveBeenCalled()
  state.node[Symbol('id')] = 1
  await saved.flush()
  expect(saved.error?.reason).toContain('node.Symbol(id)')
})

test('a misspelt option gets a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementationOnce(() => {})
  open({}, memoryStorage(), { excludes: ['token'] } as object)
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/'excludes'.*nearest one is 'exclude'/))
})

test('a field of a subclass of Array keeps its aliases and cycles in a load', async () => {
  class Stack extends Array {}
  const options = { classes: { Stack } }
  const storage = await storageAfter(
    {},
    (state) => {
      state.stack = Stack.of({ size: 1 })
      Object.assign(state.stack, { top: state.stack[0], self: state.stack })
    },
    options,
  )
  const { stack } = open({}, storage, options).state
  expect([stack.top === stack[0], stack.self === stack]).toEqual([true, true])
})
