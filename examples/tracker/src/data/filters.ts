// The filters, which live in the URL, and the list that they leave.

import { effect, liveList, proxy } from '@frond/core'
import { db } from './db.js'

const DEFAULTS = { search: '', status: 'open', label: '' }

function fromUrl(): typeof DEFAULTS {
  const query = new URLSearchParams(location.search)
  const entries = Object.entries(DEFAULTS).map(([name, preset]) => [name, query.get(name) ?? preset])
  return Object.fromEntries(entries)
}

export const filters = proxy(fromUrl())

effect(() => {
  const chosen = Object.entries(filters).filter(([name, value]) => value !== Reflect.get(DEFAULTS, name))
  window.history.replaceState(
    null,
    '',
    chosen.length > 0 ? `?${new URLSearchParams(chosen)}` : location.pathname,
  )
})

export const shownIssues = liveList(() => db.issues, {
  where: ({ title, isOpen, labelIds }) =>
    (filters.status === 'all' || isOpen === (filters.status !== 'closed')) &&
    (filters.label === '' || labelIds.includes(filters.label)) &&
    title.toLowerCase().includes(filters.search.toLowerCase()),
  sortBy: (issue) => issue.number ?? Infinity,
  descending: true,
})
