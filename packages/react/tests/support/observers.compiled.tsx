import { observer, useSnapshot } from '@frond/react'
import { useState } from 'react'

const titlesOf = (bookmarks) => bookmarks.map(({ title }) => title).join('')

export const Inline = observer(function Inline({ store }) {
  return <p>{titlesOf(store.bookmarks)}</p>
})

function Uncompiled({ store }) {
  'use no memo'
  return <p>{titlesOf(store.bookmarks)}</p>
}
export const OptedOut = observer(Uncompiled)

function Fields({ store }) {
  const { bookmarks } = store
  const { 0: first, 1: second, 2: third } = bookmarks
  const titles = first.title + second.title + (third?.title ?? '')
  return <p>{titles}</p>
}
export const ReadsFirst = observer(Fields)

function FromSnapshot({ store }) {
  const { bookmarks } = useSnapshot(store)
  return <p>{titlesOf(bookmarks)}</p>
}
export const UsesSnapshot = observer(FromSnapshot)

function useToggle() {
  const [isOn, setOn] = useState(false)
  return { isOn, toggle: () => setOn(!isOn) }
}

export const UsesOtherHook = observer(function UsesOtherHook({ store }) {
  return <p onClick={useToggle().toggle}>{titlesOf(store.bookmarks)}</p>
})

function List({ store }) {
  return <p>{titlesOf(store.bookmarks)}</p>
}
export const CachesList = observer(List)

function useTitles(store) {
  const [heading] = useState('')
  return [heading, titlesOf(store.bookmarks)]
}

export const CachesInHook = observer(function CachesInHook({ store }) {
  return <p>{useTitles(store)}</p>
})
