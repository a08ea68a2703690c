import {
  clone,
  createHistory,
  fork,
  guard,
  isProxy,
  merge,
  proxy,
  ref,
  restore,
  snapshot,
  transaction,
} from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { collectGarbage, survivorsOf } from '../support/memory.js'
import { brief, changeSetsOf, resultsOf } from '../support/observers.js'
import { createForm } from './issues.js'

function edit(issue) {
  issue.title = 'Water'
  delete issue.note
  issue.due.setTime(5)
  issue.place.shelf = 2
  issue.tags.push('c')
  issue.steps[1].text = 'Pack'
  issue.votes.set('bob', 1)
  issue.watchers.delete('ada')
}

const undone = (fn) => expect(() => transaction(() => [fn()].undone())).toThrow('undone is not a function')

describe('a draft', () => {
  test('is an equal store, whose edits stay out of the source', () => {
    const { issue, draft } = createForm()
    const before = clone(issue)
    expect([isProxy(draft), clone(draft)]).toEqual([true, before])
    edit(draft)
    expect(clone(issue)).toEqual(before)
  })

  test('follows the source in place, and wakes only the readers of what changed', () => {
    const { issue, draft } = createForm()
    const [step, rooms] = [draft.steps[1], resultsOf(() => draft.place.room)]
    transaction(() => edit(issue))
    expect([clone(draft), step.text, rooms]).toEqual([clone(issue), 'Pack', ['Hall']])
  })

  test('keeps an edited field, until it equals the source again', () => {
    const { issue, draft } = createForm()
    draft.title = 'Mine'
    issue.title = 'Theirs'
    expect(draft.title).toBe('Mine')
    draft.title = 'Theirs'
    issue.title = 'Later'
    expect(draft.title).toBe('Later')
  })

  test('has changed by the time that effects run', () => {
    const { issue, form, draft } = createForm()
    const seen = resultsOf(() => [issue.title, draft.title, form.dirty].join())
    issue.title = 'Water'
    expect(seen).toEqual(['Repot,Repot,false', 'Water,Water,false'])
  })

  test.each([
    ['restored', (issue, data) => restore(issue, data)],
    ['assigned', (issue, data) => Object.assign(issue, data)],
  ])('keeps its edits and its stores when a refetch is %s', (_, write) => {
    const { issue, form, draft } = createForm()
    const [{ place }, [step]] = [draft, draft.steps]
    place.shelf = 2
    step.text = 'Mine'
    const data = clone(issue)
    data.place.room = 'Attic'
    data.steps.reverse()
    write(issue, data)
    expect([draft.place === place, draft.steps[1] === step]).toEqual([true, true])
    form.commit()
    expect([snapshot(issue.place), issue.steps[1].text]).toEqual([{ room: 'Attic', shelf: 2 }, 'Mine'])
  })

  test('keeps classes, getters, refs, aliases and cycles', () => {
    class Line {
      count = 1
      get total() {
        return this.count * 2
      }
    }
    const [line, canvas] = [new Line(), ref({})]
    const order = proxy({ lines: [line], selected: line, canvas })
    order.selected.order = order
    const form = fork(order)
    const { selected, lines } = form.draft
    selected.count = 2
    expect([lines[0].total, selected.order === form.draft, form.draft.canvas === canvas]).toEqual([
      4,
      true,
      true,
    ])
    expect(form.changes.selected).toEqual({ count: 2 })
    form.commit()
    expect([order.lines[0].total, order.selected.order === order, form.dirty]).toEqual([4, true, false])
  })

  test("has a history of its own, without the source's writes", () => {
    const { issue, form, draft } = createForm()
    const history = createHistory(draft)
    draft.tags = [...draft.tags, 'c']
    issue.title = 'Water'
    history.undo()
    expect([draft.title, form.dirty, history.canUndo]).toEqual(['Water', false, false])
  })

  test('can be forked in turn', () => {
    const { db, issue, form, draft } = createForm()
    const inner = fork(draft)
    inner.draft.steps.push({ id: 3 })
    inner.draft.assignee = db.users[1]
    issue.title = 'Water'
    inner.commit()
    expect([inner.draft.title, inner.dirty, draft.steps.length, issue.steps.length]).toEqual([
      'Water',
      false,
      3,
      2,
    ])
    form.commit()
    expect([issue.steps.length, issue.assignee === db.users[1], inner.dirty]).toEqual([3, true, false])
  })
})

describe('dirty and changes', () => {
  test('dirty wakes its readers only when it turns', () => {
    const { form, draft } = createForm()
    const seen = resultsOf(() => form.dirty)
    for (const title of ['Repo', 'Rep', 'Repot']) draft.title = title
    expect(seen).toEqual([false, true, false])
  })

  test('an edit that is taken back by hand leaves nothing', () => {
    const { form, draft } = createForm()
    draft.tags = [...draft.tags]
    draft.due = new Date(0)
    draft.extra = undefined
    draft.watchers.delete('ada')
    draft.watchers.add('ada')
    expect([form.dirty, form.changes]).toEqual([false, {}])
  })

  test('changes is a merge patch of plain data', () => {
    const { issue, form, draft } = createForm()
    edit(draft)
    issue.place.room = 'Attic'
    expect(structuredClone(form.changes)).toEqual({
      title: 'Water',
      note: null,
      due: new Date(5),
      place: { shelf: 2 },
      tags: ['a', 'b', 'c'],
      steps: clone(draft.steps),
      votes: clone(draft.votes),
      watchers: new Set(['bob']),
    })
  })

  test('the fork is clean once the server has echoed its changes', () => {
    const { issue, form, draft } = createForm()
    draft.place.shelf = 2
    draft.tags.push('c')
    draft.steps.push({ id: 3 })
    merge(issue, form.changes)
    expect([form.dirty, clone(draft)]).toEqual([false, clone(issue)])
    issue.steps[2].text = 'Later'
    expect([draft.steps.length, draft.steps[2].text]).toEqual([3, 'Later'])
  })

  test('a fork of a list gives all of it, or nothing', () => {
    const form = fork(proxy([1]))
    const seen = resultsOf(() => form.changes)
    form.draft.push(2)
    form.commit()
    expect(seen).toEqual([undefined, [1, 2], undefined])
  })
})

describe('commit', () => {
  test('writes only the edits, in place, as one undo step', () => {
    const { db, issue, form, draft } = createForm()
    const [before, history, sets] = [clone(issue), createHistory(db), changeSetsOf(issue)]
    edit(draft)
    form.commit()
    form.commit()
    expect(sets.map((changes) => brief(changes).sort())).toEqual([
      [
        'add tags.2',
        'add votes.bob',
        'remove note',
        'remove watchers.0',
        'replace due',
        'replace place.shelf',
        'replace steps.1.text',
        'replace title',
      ],
    ])
    expect([clone(issue), form.dirty]).toEqual([clone(draft), false])
    history.undo()
    expect([clone(issue), clone(draft), history.canUndo]).toEqual([before, before, false])
  })

  test('shares no new object with the source', () => {
    const { issue, form, draft } = createForm()
    ;(draft.links ??= []).push({ url: 'a' })
    form.commit()
    draft.links[0].url = 'b'
    expect([issue.links[0].url, form.dirty]).toEqual(['a', true])
  })

  test('that a guard refuses leaves the edits in the draft', () => {
    const { issue, form, draft } = createForm()
    guard(issue, () => {
      if (issue.title === '') throw new Error('No title')
      issue.title = issue.title.trim()
    })
    draft.title = ''
    draft.steps.push({ id: 3 })
    expect(form.commit).toThrow('No title')
    issue.note = 'Now'
    expect([draft.title, draft.steps.length, issue.steps.length]).toEqual(['', 3, 2])
    draft.title = ' Water '
    form.commit()
    expect([draft.title, issue.steps.length, form.dirty]).toEqual(['Water', 3, false])
  })

  test('keeps what the same transaction has written before it, and is rolled back with it', () => {
    const { issue, form, draft } = createForm()
    draft.title = 'Mine'
    undone(() => {
      issue.note = 'Now'
      form.commit()
      expect([issue.title, issue.note, form.dirty]).toEqual(['Mine', 'Now', false])
    })
    issue.tags.pop()
    expect(form.changes).toEqual({ title: 'Mine' })
  })
})

test('reset takes the source as it is now, and the draft keeps its stores', () => {
  const { issue, form, draft } = createForm()
  const [step] = draft.steps
  edit(draft)
  draft.steps.shift()
  issue.steps[0].text = 'Theirs'
  form.reset()
  expect([clone(draft), form.dirty, draft.steps[0] === step]).toEqual([clone(issue), false, true])
})

test('after dispose the draft stands still, and a commit still keeps what others wrote', () => {
  const { issue, form, draft } = createForm()
  draft.title = 'Mine'
  form.dispose()
  issue.note = 'Now'
  expect(draft.note).toBe('Soon')
  form.commit()
  expect([issue.title, issue.note]).toEqual(['Mine', 'Now'])
})

test('a fork that nobody holds is collected, and one whose draft is held goes on', async () => {
  const issue = proxy({ title: 'Repot' })
  const { draft } = fork(issue)
  expect(await survivorsOf(() => [fork(issue).draft])).toBe(0)
  await collectGarbage()
  issue.title = 'Water'
  expect(draft.title).toBe('Water')
})

test('a store may hold its own fork, and is told that it cannot hold the draft', () => {
  const todo = proxy({ title: 'Repot' })
  const form = (todo.form = fork(todo))
  form.draft.title = 'Water'
  expect(snapshot(todo).form.changes).toEqual({ title: 'Water' })
  form.commit()
  expect([todo.title, todo.form === form, form.dirty]).toEqual(['Water', true, false])

  expect(() => (todo.form = form.draft)).toThrow('keep the fork itself there')
  delete todo.form
  todo.title = 'Prune'
  expect(clone(form.draft)).toEqual({ title: 'Prune' })
})

test('fork refuses plain data, tracks nothing, and warns of nothing', () => {
  expect(() => fork({})).toThrow('fork()')
  const warn = vi.spyOn(console, 'warn')
  const { db, issue } = createForm()
  const runs = resultsOf(() => fork(issue))
  issue.title = 'Water'
  db.issue = null
  expect([runs.length, warn.mock.calls]).toEqual([1, []])
  warn.mockRestore()
})
