import { hydrateStore, liveList, proxy, proxyOf } from '@frond/core'
import { observer, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { act, render } from '@testing-library/react'
import { lazy, StrictMode, Suspense } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, it, vi } from 'vitest'
import { deferred, settle, text } from './support/index.js'
import { createStore, ProfilePage } from './support/profile-page.js'

it('hydrates the server’s markup with no mismatch, and then follows the store', async () => {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<ProfilePage store={createStore('Ada', 'counts')} />)
  const nodes = [...container.children]
  const store = createStore('Ada', Promise.resolve('counts'))
  const onRecoverableError = vi.fn()
  await settle(() =>
    render(<ProfilePage store={store} />, {
      container,
      hydrate: true,
      wrapper: StrictMode,
      onRecoverableError,
    }),
  )
  act(() => void Object.assign(store, { user: { name: 'Bo' }, likes: 1 }))
  expect(text()).toBe('Bo B 1 fulfilled postsBo counts')
  expect(nodes.map((node) => node.isConnected)).toEqual([true, true])
  expect(onRecoverableError).not.toHaveBeenCalled()
})

/** Hydrates the HTML of `onServer`. The page lies in a boundary whose code arrives after `meanwhile` has run. */
async function hydrateLate(onServer, inBrowser, meanwhile: () => unknown) {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<Suspense>{onServer}</Suspense>)
  const served = { text: text(), node: container.querySelector('p')! }
  const code = deferred<any>()
  const Late = lazy(() => code.promise)
  const onRecoverableError = vi.fn()
  await settle(() =>
    render(
      <Suspense>
        <Late />
      </Suspense>,
      { container, hydrate: true, onRecoverableError },
    ),
  )
  await settle(meanwhile)
  await settle(() => code.resolve({ default: () => inBrowser }))
  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(served.node.isConnected).toBe(true)
  return served.text
}

function createShop() {
  const store = proxy({
    user: { name: '' },
    rows: [] as { id: number; name: string }[],
    get greeting() {
      return this.user.name.toUpperCase()
    },
  })
  hydrateStore(store, { user: { name: 'Ada' }, rows: [{ id: 1, name: 'Ada' }] })
  return store
}

const SnapshotRow = ({ row }) => useSnapshot(row).name
const ObservedRow = observer(({ row }: any) => row.name)

describe.each<[string, (props: any) => any]>([
  ['useSnapshot', ({ store }) => useSnapshot(store).user.name],
  ['useSnapshot of a getter', ({ store }) => useSnapshot(store).greeting],
  ['useSnapshot of a nested store', ({ store }) => useSnapshot(store.user).name],
  [
    'useSnapshot in rows',
    ({ store }) => useSnapshot(store).rows.map((row) => <SnapshotRow key={row.id} row={proxyOf(row)} />),
  ],
  ['useSelector of a getter', ({ store }) => useSelector(() => store.greeting)],
  ['useSelector of a store', ({ store }) => useSelector(() => store.user).name],
  ['usePath', ({ store }) => usePath(store, 'user.name')[0]],
  ['usePromise', ({ store }) => usePromise(() => store.user.name).value],
  ['observer', observer(({ store }: any) => store.user.name)],
  ['observer of a getter', observer(({ store }: any) => store.greeting)],
  [
    'observer in rows',
    observer(({ store }: any) => store.rows.map((row) => <ObservedRow key={row.id} row={row} />)),
  ],
  ['a hook in an observer', observer(({ store }: any) => useSelector(() => store.user.name))],
])('after hydrateStore, %s', (_name, Name) => {
  const page = (store) => (
    <p>
      <Name store={store} />
    </p>
  )
  const rename = (store, name) => (store.user.name = store.rows[0].name = name)

  it('hydrates on the server’s state, and then shows the live one', async () => {
    const store = createShop()
    const served = await hydrateLate(page(createShop()), page(store), () => {
      store.rows = [{ id: 2, name: '' }]
      rename(store, 'Bo')
    })
    expect([served, text()].join()).toMatch(/^ada,bo$/i)
    act(() => void rename(store, 'Cy'))
    expect(text()).toMatch(/^cy$/i)
  })

  it('follows a store that had not changed by then', async () => {
    const store = createShop()
    await hydrateLate(page(createShop()), page(store), () => {})
    act(() => void rename(store, 'Cy'))
    expect(text()).toMatch(/^cy$/i)
  })
})

it('renders only once where nothing that was read has changed', async () => {
  const renders = vi.fn((name) => name)
  const parts = [
    ({ store }) => renders(useSnapshot(store).user.name),
    ({ store }) => renders(useSelector(() => store.user.name)),
    observer(({ store }: any) => renders(store.user.name)),
  ]
  const page = (store) => (
    <p>
      {parts.map((Part, index) => (
        <Part key={index} store={store} />
      ))}
    </p>
  )
  await hydrateLate(page(createShop()), page(createShop()), renders.mockClear)
  expect(renders).toHaveBeenCalledTimes(3)
})

describe('usePromise on a promise from a server component', () => {
  /** As React's own: it has a status, and calls back at once when it is fulfilled. */
  function streamed(value?: string) {
    const promise = Object.create(Promise.prototype)
    const then = (onFulfilled) => void (value && onFulfilled(value))
    return Object.assign(promise, { status: value ? 'fulfilled' : 'pending', value, reason: null, then })
  }

  function Post({ post }) {
    const { status, value } = usePromise(() => post)
    return <p>{value ?? status}</p>
  }

  it.each([undefined, 'news'])('hydrates when the server’s result was %s', async (onServer) => {
    const served = await hydrateLate(
      <Post post={streamed(onServer)} />,
      <Post post={streamed('news')} />,
      () => {},
    )
    expect([served, text()]).toEqual(['pending', 'news'])
  })
})

it.each([
  [
    'useSnapshot',
    ({ db }) => (
      <p>
        {useSnapshot<any>(db.sorted)
          .map((row) => row.rank)
          .join()}
      </p>
    ),
  ],
  [
    'a snapshot’s field',
    ({ db }) => (
      <p>
        {useSnapshot<any>(db)
          .sorted.map((row) => row.rank)
          .join()}
      </p>
    ),
  ],
  ['observer', observer(({ db }: any) => <p>{db.sorted.map((row) => row.rank).join()}</p>)],
])('hydrates a live list on the server’s rows, through %s', async (_, Page) => {
  function createDb() {
    const db = proxy({ rows: [], sorted: liveList<any>(() => db.rows, { sortBy: (row) => row.rank }) })
    return hydrateStore(db, { rows: [{ rank: 2 }, { rank: 1 }] })
  }
  const db = createDb()
  const served = await hydrateLate(<Page db={createDb()} />, <Page db={db} />, () => {
    db.rows[1].rank = 3
    db.rows.push({ rank: 0 })
  })
  expect([served, text()]).toEqual(['1,2', '0,2,3'])
})
