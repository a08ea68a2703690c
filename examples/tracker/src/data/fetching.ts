// What the server says: pages through TanStack Query, and pushes.

import { effect, upsert } from '@frond/core'
import { infiniteQueryOptions, QueryClient, queryOptions } from '@tanstack/react-query'
import { api } from './api.js'
import { db, outbox } from './db.js'
import { switches } from './switches.js'
import type { Page, Push } from './types.js'

export const queryClient = new QueryClient()

export const directoryQuery = queryOptions({
  queryKey: ['directory'],
  async queryFn({ signal }) {
    const { users, labels } = await api.directory(signal)
    outbox.receive(() => {
      upsert(db.users, users)
      upsert(db.labels, labels)
    })
    return null
  },
})

export const issuesQuery = infiniteQueryOptions({
  queryKey: ['issues'],
  initialPageParam: Infinity,
  async queryFn({ pageParam, signal }) {
    const page = await api.page(pageParam, signal)
    outbox.receive(() => takePage(page, pageParam))
    return page.from
  },
  getNextPageParam: (from) => (from > 0 ? from : undefined),
})

/** A page has all the issues in its range, so one that it lacks has been deleted. */
function takePage({ issues, from }: Page, before: number): void {
  const present = new Set(upsert(db.issues, issues))
  for (const issue of db.issues.values())
    if (issue.number! >= from && issue.number! < before && !present.has(issue)) db.issues.delete(issue.id)
}

function takePush(push: Push): void {
  if ('removedId' in push) return void db.issues.delete(push.removedId)
  upsert(db.issues, [push.issue])
  // The push of our own new issue may come before the reply.
  if (push.tempId) outbox.rekey(push.tempId, push.issue.id)
}

effect(() => {
  if (switches.isOffline) return
  const pushes = new EventSource('/api/pushes')
  pushes.onmessage = ({ data }) => outbox.receive(() => takePush(JSON.parse(data)))
  // Pushes may have been missed until now.
  pushes.onopen = () => void queryClient.invalidateQueries()
  return () => pushes.close()
})
