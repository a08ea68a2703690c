import { fork, proxy } from '@frond/core'

/** A fork of an issue whose assignee is one of the store's users. */
export function createForm(
  users = [
    { id: 1, name: 'Ada' },
    { id: 2, name: 'Bob' },
  ],
) {
  const issue = {
    title: 'Repot',
    note: 'Soon',
    due: new Date(0),
    place: { room: 'Hall', shelf: 1 },
    tags: ['a', 'b'],
    steps: [
      { id: 1, text: 'Dig' },
      { id: 2, text: 'Fill' },
    ],
    votes: new Map([['ada', 1]]),
    watchers: new Set(['ada', 'bob']),
    assignee: users[0],
  }
  const db = proxy({ users, issue })
  db.issue.assignee = db.users[0]
  const form = fork(db.issue)
  return { db, issue: db.issue, form, draft: form.draft }
}
