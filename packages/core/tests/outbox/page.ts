import { proxy, upsert } from '../../src/index.js'
import { createOutbox } from '../../src/outbox/index.js'
import { persist, type StringStorage } from '../../src/persist/index.js'

/** A small tracker, for browser.spec.ts. */
export function startTracker(storage: StringStorage | undefined) {
  const db: any = proxy({ issues: [{ id: 1, title: 'First', likes: 0, tags: [] }] })
  const find = (id: unknown) => db.issues.find((issue: any) => issue.id === id)
  const refusals: string[] = []
  const post =
    (name: string) =>
    async (input: unknown, { key }: { key: string }) => {
      const response = await fetch('/api', { method: 'POST', body: JSON.stringify({ name, input, key }) })
      if (!response.ok) throw new Error('Refused')
      return response.json()
    }
  const saved = persist(db, { key: 'db', storage })
  const outbox: any = createOutbox(db, {
    key: 'outbox',
    storage,
    mutations: {
      create: {
        apply: (issue: any) => db.issues.push(issue),
        send: post('create'),
        confirm(reply: any, issue: any) {
          outbox.rekey(issue.id, reply.id)
          upsert(db.issues, [reply])
        },
      },
      like: { apply: (id: unknown) => find(id).likes++, send: post('like') },
      tag: { apply: (tag: string) => find(1).tags.push(tag), send: post('tag') },
    },
    retry: (error) => error instanceof TypeError,
    onRefused: (_, { name }) => refusals.push(name),
  })
  return {
    db,
    outbox,
    refusals,
    flush: saved.flush,
    saved: { ready: Promise.all([saved.ready, outbox.ready]) },
  }
}
