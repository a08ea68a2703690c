import { batch, clone, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { createForm } from './issues.js'

describe.each([
  ['with ids', () => undefined],
  ['without ids', () => [{ name: 'Ada' }, { name: 'Bob' }]],
])('a field that points at one of the users, %s,', (_, users) => {
  test.each([
    ['store', (user) => user],
    ['snapshot', snapshot],
    ['copy', clone],
  ])("is given another's %s, and neither changes", (kind, take) => {
    const { db, issue, form, draft } = createForm(users())
    const before = snapshot(db.users)
    draft.assignee = take(db.users[1])
    expect(form.changes).toEqual({ assignee: before[1] })
    form.commit()
    expect(snapshot(db.users)).toBe(before)
    expect([issue.assignee.name, issue.assignee === db.users[1]]).toEqual(['Bob', kind === 'store'])
  })

  test('is clean when it points back', () => {
    const { db, form, draft } = createForm(users())
    const { assignee } = draft
    draft.assignee = db.users[1]
    draft.assignee = db.users[0]
    expect([form.dirty, draft.assignee === assignee]).toEqual([false, true])
  })

  test('holds a draft of the other user, which follows and is committed like the rest', () => {
    const { db, issue, form, draft } = createForm(users())
    batch(() => {
      draft.review = { by: [db.users[1]] }
      draft.review.by[0].name = 'Robert'
    })
    db.users[1].mail = 'bob@example.com'
    expect([db.users[1].name, draft.review.by[0].mail]).toEqual(['Bob', 'bob@example.com'])
    form.commit()
    expect([issue.review.by[0] === db.users[1], db.users[1].name]).toEqual([true, 'Robert'])
  })

  test.each(['draft', 'issue'])('takes no edit of the first along when the %s points elsewhere', (side) => {
    const created = createForm(users())
    const { db, issue, form, draft } = created
    const before = snapshot(db.users)
    draft.assignee.name = 'Edited'
    created[side].assignee = db.users[1]
    form.commit()
    expect([snapshot(db.users) === before, issue.assignee === db.users[1]]).toEqual([true, true])
  })

  test('is reset', () => {
    const { db, issue, form, draft } = createForm(users())
    draft.assignee = db.users[1]
    form.reset()
    form.commit()
    expect([draft.assignee.name, issue.assignee === db.users[0]]).toEqual(['Ada', true])
  })
})

test.each([
  ['another id is written into the field', (draft) => (draft.assignee.id = 2), 2],
  ['the field is given a part of the same user', (draft) => (draft.assignee = { id: 1 }), 1],
])('no user changes when %s', (_, edit, id) => {
  const { db, issue, form, draft } = createForm()
  const before = snapshot(db.users)
  edit(draft)
  form.commit()
  expect([snapshot(db.users) === before, issue.assignee.id, form.dirty]).toEqual([true, id, false])
})

test("a user that the source has been given too takes nothing from the draft's stand-ins", () => {
  const { db, issue, form, draft } = createForm()
  draft.assignee.id = 2
  draft.steps.push({ id: 9, name: 'Stale' })
  db.users.push({ id: 9, name: 'Cy' })
  const before = snapshot(db.users)
  issue.assignee = db.users[1]
  issue.steps.push(db.users[2])
  form.commit()
  expect([snapshot(db.users) === before, issue.steps.length, issue.steps[2] === db.users[2]]).toEqual([
    true,
    3,
    true,
  ])
})

test("a row's own id is edited like any field, from either side", () => {
  const { issue, form, draft } = createForm()
  const steps = [...issue.steps]
  draft.steps[0].id = 8
  draft.steps[1].text = 'Mine'
  steps[1].id = 9
  form.commit()
  expect(clone(steps)).toEqual([
    { id: 8, text: 'Dig' },
    { id: 9, text: 'Mine' },
  ])
})
