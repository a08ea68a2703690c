// The model sees a state as a set of facts, and a draft as the source's facts under those that the user has changed.

import { clone, proxy, fork, restore, transaction } from '@frond/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fuzzing } from '../support/property.js'

function factsOf(issue): Map<string, unknown> {
  const facts = new Map([['assignee', issue.assignee.id]])
  for (const [key, value] of Object.entries(issue.fields)) facts.set(`fields ${key}`, value)
  for (const [key, value] of issue.votes) facts.set(`votes ${key}`, value)
  for (const member of issue.watchers) facts.set(`watchers ${member}`, true)
  for (const tag of issue.tags) facts.set(`tags ${tag}`, 1 + (facts.get(`tags ${tag}`) ?? 0))
  for (const { id, a, b } of issue.rows) {
    facts.set(`rows ${id}`, 1 + (facts.get(`rows ${id}`) ?? 0))
    facts.set(`rows ${id}.a`, a).set(`rows ${id}.b`, b)
  }
  return facts
}

const rowOf = (fact: string) => fact.split('.')[0]

/** The facts that differ. The fields of a row that has gone are not among them. */
function difference(before, after) {
  const facts = [...new Set([...before.keys(), ...after.keys()])]
  const differing = facts.filter((fact) => before.get(fact) !== after.get(fact))
  return differing.filter((fact) => fact === rowOf(fact) || after.has(rowOf(fact)))
}

/** What the draft must be once the source has gone from `base` to `theirs`. */
function expectedDraft(base, ours, theirs) {
  const facts = new Map(theirs)
  for (const fact of difference(base, ours)) facts.set(fact, ours.get(fact))
  return new Map(
    [...facts].filter(([fact, value]) => value !== undefined && facts.get(rowOf(fact)) !== undefined),
  )
}

const edits = {
  set: (issue, at, value) => (issue.fields[at] = value),
  unset: (issue, at) => delete issue.fields[at],
  spread: (issue, at, value) => (issue.fields = { ...issue.fields, [at]: value }),
  vote: (issue, at, value) => issue.votes.set(at, value),
  unvote: (issue, at) => issue.votes.delete(at),
  watch: (issue, at) => issue.watchers.delete(at) || issue.watchers.add(at),
  tag: (issue, at) =>
    (issue.tags = issue.tags.includes(`${at}`)
      ? issue.tags.filter((tag) => tag !== `${at}`)
      : [...issue.tags, `${at}`]),
  insert: (issue, at, value, { newId }) => issue.rows.splice(at, 0, { id: newId(), a: value, b: value }),
  remove: (issue, at) => issue.rows.splice(at, 1),
  filter: (issue, at) => (issue.rows = issue.rows.filter((_, index) => index !== at)),
  write: (issue, at, value) => issue.rows[at] && (issue.rows[at][value % 2 ? 'a' : 'b'] += value),
  copy: (issue, at, value) =>
    (issue.rows = issue.rows.map((row, index) => (index === at ? { ...row, a: value } : row))),
  reverse: (issue) => issue.rows.reverse(),
  refetch: (issue) => Object.assign(issue, { ...clone(issue), assignee: issue.assignee }),
  restore: (issue) => restore(issue, clone(issue)),
  assign: (issue, at, _, { users }) => (issue.assignee = users[at]),
}

const small = fc.nat(3)
const who = fc.constantFrom(...'user user user user other other other other commit reset'.split(' '))
const step = fc.tuple(who, fc.constantFrom(...Object.keys(edits)), small, small, fc.nat(5))

test("a draft is always its source with the user's edits on it", () => {
  const property = fc.property(fc.array(step, { maxLength: 25, size: 'max' }), (steps) => {
    let lastId = 0
    const newId = () => ++lastId
    const users = proxy([0, 1, 2, 3].map((id) => ({ id, name: `User ${id}` })))
    const rows = [0, 1, 2].map(() => ({ id: newId(), a: 0, b: 0 }))
    const issue = proxy({
      fields: { 0: 0 },
      votes: new Map([[0, 0]]),
      watchers: new Set([0]),
      tags: ['0', '1'],
      rows,
      assignee: users[0],
    })
    const [form, usersBefore] = [fork(issue), clone(users)]
    const { draft } = form

    for (const [actor, name, at, value, chance] of steps) {
      const [base, ours] = [factsOf(issue), factsOf(draft)]
      const editOf = (store) => () => edits[name](store, at, value, { newId, users })
      const run = { user: editOf(draft), other: editOf(issue), commit: form.commit, reset: form.reset }[actor]
      if (chance === 0) {
        expect(() => transaction(() => [run(), form.commit()].undone())).toThrow('undone is not a function')
        expect([factsOf(issue), factsOf(draft)]).toEqual([base, ours])
      } else {
        run()
        const [theirs, shown] = [factsOf(issue), factsOf(draft)]
        if (actor === 'user') expect(theirs).toEqual(base)
        if (actor === 'other') expect(shown).toEqual(expectedDraft(base, ours, theirs))
        if (actor === 'commit') expect([theirs, shown, form.dirty]).toEqual([ours, ours, false])
        if (actor === 'reset') expect([theirs, shown, form.dirty]).toEqual([base, base, false])
      }
      const isEqual = JSON.stringify([issue.rows, issue.tags]) === JSON.stringify([draft.rows, draft.tags])
      expect(form.dirty).toBe(!isEqual || difference(factsOf(issue), factsOf(draft)).length > 0)
      expect([clone(users), users.includes(issue.assignee)]).toEqual([usersBefore, true])
    }
  })
  fc.assert(property, fuzzing(100))
})
