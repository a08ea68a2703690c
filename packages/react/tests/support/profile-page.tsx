import { proxy } from '@frond/core'
import { useLocalStore, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { createContext, Suspense, useContext } from 'react'

export const createStore = (name: string, bio: unknown) => proxy({ user: { name }, likes: 0, bio })

const StoreContext = createContext<any>(null)

function Profile() {
  const store = useContext(StoreContext)
  const [likes] = usePath(store, 'likes')
  const initial = useSelector(() => store.user.name[0])
  const { status } = usePromise(() => store.likes)
  const { tab } = useSnapshot(useLocalStore({ tab: 'posts' }))
  return <h1>{[useSnapshot(store).user.name, initial, likes, status, tab].join(' ')}</h1>
}

function Bio() {
  const { bio, user } = useSnapshot(useContext(StoreContext), { suspense: true })
  return <p>{`${user.name} ${bio}`}</p>
}

export const ProfilePage = ({ store }) => (
  <StoreContext.Provider value={store}>
    <Profile />
    <Suspense fallback="loading">
      <Bio />
    </Suspense>
  </StoreContext.Provider>
)
