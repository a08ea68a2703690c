import { proxyOf, remove } from '@frond/core'
import { useLocalStore, usePath, useSelector, useSnapshot } from '@frond/react'

export const work = { sorts: 0, rows: [] as string[] }

function sortByTitle(bookmarks) {
  work.sorts++
  return [...bookmarks].sort((a, b) => a.title.localeCompare(b.title))
}

function label({ title }) {
  work.rows.push(title)
  return title
}

function Bookmark({ bookmark }) {
  const shout = () => {
    proxyOf(bookmark).title += '!'
  }
  return (
    <button onClick={shout} onDoubleClick={() => remove(bookmark)}>
      {label(bookmark)}
    </button>
  )
}

export function Bookmarks({ store, heading }) {
  const snap = useSnapshot(store)
  return (
    <section aria-label={heading}>
      {sortByTitle(snap.bookmarks).map((bookmark) => (
        <Bookmark key={bookmark.id} bookmark={bookmark} />
      ))}
    </section>
  )
}

export function Matches({ store }) {
  const form = useLocalStore({ query: '' })
  const [query, setQuery] = usePath(form, 'query')
  const count = useSelector(() => store.bookmarks.filter(({ title }) => title.includes(query)).length)
  return (
    <label>
      <input value={query} onChange={(event) => setQuery(event.target.value)} />
      {count}
    </label>
  )
}
