// What the server has, and the changes that this page makes to it.

import { createHistory, proxy, upsert } from '@frond/core'
import { createOutbox } from '@frond/core/outbox'
import { persist } from '@frond/core/persist'
import { api, Refusal, type Edit } from './api.js'
import type { Fields, Issue, Named } from './types.js'

export const db = proxy({
  issues: new Map<string, Issue>(),
  users: new Map<string, Named>(),
  labels: new Map<string, Named>(),
})

export const notices = proxy<string[]>([])

function issueWith(id: string): Issue {
  const issue = db.issues.get(id)
  if (!issue) throw new Refusal('The issue is gone.')
  return issue
}

function fieldsBefore({ id, fields }: Edit): Partial<Fields> {
  return Object.fromEntries(Object.entries(issueWith(id)).filter(([name]) => name in fields))
}

const save = (issue: Issue): void => void upsert(db.issues, [issue])

persist(db, { key: 'tracker' })

export const outbox = createOutbox(db, {
  key: 'tracker-outbox',
  mutations: {
    create: {
      apply: save,
      send: api.create,
      confirm(saved, issue) {
        outbox.rekey(issue.id, saved.id)
        save(saved)
      },
      inverse: ({ id }) => ['remove', id],
    },
    edit: {
      apply: ({ id, fields }: Edit) => void Object.assign(issueWith(id), fields),
      send: api.edit,
      confirm: save,
      inverse: (edit) => ['edit', { id: edit.id, fields: fieldsBefore(edit) }],
    },
    remove: {
      apply: (id: string) => void db.issues.delete(id),
      send: api.remove,
      inverse: (id) => ['putBack', issueWith(id)],
    },
    putBack: { apply: save, send: api.putBack, confirm: save, inverse: ({ id }) => ['remove', id] },
  },
  retry: (error) => !(error instanceof Refusal),
  onRefused: (error) => notices.push(`A change was taken back. ${(error as Error).message}`),
})

export const history = createHistory(db)
