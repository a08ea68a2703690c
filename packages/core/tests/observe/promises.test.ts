import { clone, promiseState, proxy, ref, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { deferred, nextTask, thrownBy, uncaughtIn } from '../support/async.js'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

const offline = new Error('offline')

describe('a promise in a store', () => {
  test('stays the same promise, before and after it settles', async () => {
    const { promise, resolve } = deferred()
    const state = proxy({ post: promise })
    expect(snapshot(state).post).toBe(promise)
    resolve('text')
    expect(await state.post).toBe('text')
    for (const view of [state, snapshot(state), clone(state)]) expect(view.post).toBe(promise)
  })

  test.each(['resolve', 'reject'] as const)(
    'touches its path on %s, though nobody has read it',
    async (settle) => {
      const [early, late] = [deferred(), deferred()]
      const state = proxy<any>({ page: { posts: [early.promise] } })
      const changes = changesOf(state)
      state.cache = { byId: new Map([[7, late.promise]]) }
      early[settle](1)
      late[settle](2)
      await nextTask()
      expect(changes.slice(1)).toMatchObject([
        { op: 'touch', path: ['page', 'posts', 0] },
        { op: 'touch', path: ['cache', 'byId', 7] },
      ])
    },
  )

  test('touches the places that it has when it settles, in one change set', async () => {
    const { promise, resolve } = deferred()
    const state = proxy({ list: [promise] as unknown[], current: promise })
    const sets = changeSetsOf(state)
    state.list.unshift(0)
    resolve(1)
    await nextTask()
    expect(sets.map((changes) => brief(changes).sort())).toEqual([
      ['add list.0'],
      ['touch current', 'touch list.1'],
    ])
  })

  test('is ignored once it has been replaced, or its holder has left', async () => {
    const [slow, gone] = [deferred(), deferred()]
    const state = proxy<any>({ results: slow.promise, page: { post: gone.promise } })
    const changes = changesOf(state)
    state.results = 'cached'
    delete state.page
    const before = snapshot(state)
    slow.resolve('stale')
    gone.reject(offline)
    await nextTask()
    expect(brief(changes)).toEqual(['replace results', 'remove page'])
    expect(snapshot(state)).toBe(before)
  })

  test('touches once, though it was taken out and put back', async () => {
    const { promise, resolve } = deferred()
    const state = proxy<any>({ post: promise })
    const changes = changesOf(state)
    state.post = null
    state.post = promise
    resolve(1)
    await nextTask()
    expect(brief(changes)).toEqual(['replace post', 'replace post', 'touch post'])
  })

  test('is left alone inside a ref', async () => {
    const changes = changesOf(proxy({ client: ref({ ready: Promise.resolve() }) }))
    await nextTask()
    expect(changes).toEqual([])
  })
})

describe('a rejection', () => {
  test.each<[string, (promise: Promise<never>) => unknown]>([
    ['assigned', (promise) => (proxy<any>({}).post = promise)],
    ['assigned inside an object', (promise) => (proxy<any>({}).page = { posts: [promise] })],
    ['pushed', (promise) => proxy<any[]>([]).push(promise)],
    ['set in a Map', (promise) => proxy(new Map()).set(1, promise)],
    ['added to a Set', (promise) => proxy(new Set()).add(promise)],
    ['read', (promise) => proxy({ page: { promise } }).page.promise],
    ['read by iteration', (promise) => [...proxy([promise])]],
    ['read from a Map', (promise) => proxy(new Map([[1, promise]])).get(1)],
    ['subscribed to', (promise) => changesOf(proxy({ page: { promise } }))],
    ['in a snapshot', (promise) => snapshot(proxy({ page: { promise } }))],
    [
      'returned by a getter to a snapshot',
      (promise) =>
        snapshot(
          proxy({
            get post() {
              return promise
            },
          }),
        ),
    ],
    ['given to promiseState', (promise) => promiseState(promise)],
  ])('is handled once the promise has been %s', async (_, use) => {
    expect(await uncaughtIn(() => void use(Promise.reject(offline)))).toEqual([])
  })

  test('of a promise that no store has met is still unhandled', async () => {
    expect(await uncaughtIn(() => void Promise.reject(offline))).toEqual([offline])
  })
})

describe('promiseState', () => {
  test.each([
    ['resolve', 'text', { status: 'fulfilled', value: 'text', error: undefined }],
    ['reject', offline, { status: 'rejected', value: undefined, error: offline }],
    ['reject', undefined, { status: 'rejected', value: undefined, error: undefined }],
  ] as const)('is reactive, and changes in one step on %s(%s)', async (settle, result, expected) => {
    const request = deferred()
    const state = promiseState(request.promise)
    const seen = resultsOf(() => ({ status: state.status, value: state.value, error: state.error }))
    request[settle](result)
    await nextTask()
    expect(seen).toEqual([{ status: 'pending' }, expected])
  })

  test.each([['text'], [null], [undefined], [{ id: 1 }]])('counts %o as fulfilled', (value) => {
    expect(promiseState(value).status).toBe('fulfilled')
    expect(promiseState(value).value).toBe(value)
  })

  test('can be spread and compared like plain data', async () => {
    const state = promiseState(Promise.resolve(1))
    await nextTask()
    expect({ ...state }).toEqual({ status: 'fulfilled', value: 1 })
  })

  test('knows at once how a stored promise has settled', async () => {
    const state = proxy<any>({})
    state.post = Promise.resolve('text')
    await nextTask()
    expect(promiseState(state.post).value).toBe('text')
  })

  test('in a getter follows the latest request, whichever settles first', async () => {
    const [slow, fast] = [deferred(), deferred()]
    const search = proxy({
      request: slow.promise,
      get results() {
        return promiseState(this.request).value
      },
    })
    const seen = resultsOf(() => search.results)
    search.request = fast.promise
    fast.resolve('ab')
    slow.resolve('a')
    await nextTask()
    expect([seen, snapshot(search).results]).toEqual([[undefined, 'ab'], 'ab'])
  })
})

describe('a snapshot with suspense', () => {
  const suspended = <T extends object>(store: T) => snapshot(store, { suspense: true })

  test('throws a pending promise when its property is read, and not before', () => {
    const { promise } = deferred()
    const view = suspended(proxy({ title: 'Ferns', page: { post: promise } }))
    expect(view.title).toBe('Ferns')
    expect(thrownBy(() => view.page.post)).toBe(promise)
  })

  test('has the result as soon as the thrown promise has settled', async () => {
    const state = proxy({ post: Promise.resolve({ title: 'Ferns' }), list: [Promise.resolve(1)] })
    await thrownBy(() => suspended(state).post)
    expect(suspended(state)).toEqual({ post: { title: 'Ferns' }, list: [1] })
    expect(snapshot(state).post).toBe(state.post)
  })

  test('throws the error of a rejected one, until it is replaced', async () => {
    const state = proxy<{ post: unknown }>({ post: Promise.reject(offline) })
    suspended(state)
    await nextTask()
    expect(thrownBy(() => suspended(state).post)).toBe(offline)
    state.post = 'cached'
    expect(suspended(state).post).toBe('cached')
  })

  test('is frozen, and keeps its identity and its unchanged branches', async () => {
    const state = proxy({ page: { post: Promise.resolve(1) }, user: { name: 'Ada' }, count: 0 })
    suspended(state)
    await nextTask()
    const before = suspended(state)
    expect(suspended(state)).toBe(before)
    state.count++
    expect(suspended(state).page).toBe(before.page)
    expect(suspended(state).user).toBe(before.user)
    expect([Object.isFrozen(before), Object.isFrozen(before.page)]).toEqual([true, true])
  })

  test('wakes its observer when a promise settles', async () => {
    const { promise, resolve } = deferred()
    const state = proxy({ page: { post: promise } })
    const views = resultsOf(() => suspended(state))
    resolve('text')
    await nextTask()
    expect(views).toHaveLength(2)
    expect(views[1].page.post).toBe('text')
  })

  test("unwraps a getter's promise too", async () => {
    const state = proxy({
      id: 1,
      get post() {
        return Promise.resolve(`post ${this.id}`)
      },
    })
    await thrownBy(() => suspended(state).post)
    expect(suspended(state).post).toBe('post 1')
  })

  test('keeps cycles', async () => {
    const state = proxy<any>({ post: Promise.resolve(1), child: {} })
    state.child.parent = state
    await thrownBy(() => suspended(state).post)
    expect(suspended(state).child.parent.post).toBe(1)
  })
})

test('a suspending snapshot reads a promise in an object inside a Map as its result', async () => {
  const state = proxy({ posts: new Map([['a', { body: Promise.resolve('Ferns') }]]) })
  await thrownBy(() => snapshot(state, { suspense: true }).posts.get('a')!.body)
  expect(snapshot(state, { suspense: true }).posts.get('a')!.body).toBe('Ferns')
})
