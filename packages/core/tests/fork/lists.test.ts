import { clone, fork, proxy } from '@frond/core'
import { expect, test } from 'vitest'
import { createForm } from './issues.js'

function merged(base, ours, theirs) {
  const state = proxy({ list: base })
  const form = fork(state)
  form.draft.list = ours
  state.list = theirs
  const shown = clone(form.draft.list)
  form.commit()
  expect(clone(state.list)).toEqual(shown)
  return shown
}

test.each([
  ['ab', 'abx', 'aby', 'abyx'],
  ['ab', 'xab', 'b', 'xb'],
  ['abc', 'ac', 'abyc', 'ayc'],
  ['ab', 'abx', 'abx', 'abx'],
  ['ab', 'ax', 'yb', 'yx'],
  ['a', 'x', '', 'x'],
  ['a', 'x', 'y', 'yx'],
  ['abc', 'cab', 'abyc', 'caby'],
  ['abc', 'axbc', 'cba', 'cbax'],
  ['aa', 'aaa', 'aab', 'aaba'],
])('%j, with %j in the draft and %j in the source, ends as %j', (base, ours, theirs, expected) => {
  expect(merged([...base], [...ours], [...theirs]).join('')).toBe(expected)
})

test('a pair of numbers stays a pair', () => {
  expect([merged([1, 2], [5, 2], [1, 7]), merged([1, 2], [5, 2], [6, 7])]).toEqual([
    [5, 7],
    [5, 7],
  ])
})

test('Dates are matched by their time', () => {
  const dates = (...times) => times.map((time) => new Date(time))
  expect(merged(dates(1, 2), dates(2), dates(1, 2, 3))).toEqual(dates(2, 3))
})

test('copied rows without ids are matched by position', () => {
  expect(merged([{ a: 1, b: 1 }], [{ a: 2, b: 1 }], [{ a: 1, b: 2 }])).toEqual([{ a: 2, b: 2 }])
})

test('an edit follows its row to another list, and goes with a row that is deleted', () => {
  const { issue, form, draft } = createForm()
  for (const step of draft.steps) step.text = 'Mine'
  issue.done = [issue.steps[0]]
  issue.steps = []
  form.commit()
  expect([clone(issue.done), issue.steps.length]).toEqual([[{ id: 1, text: 'Mine' }], 0])
})

test('a row that the user has copied still follows when the source gets a new array', () => {
  const { issue, draft } = createForm()
  draft.steps = clone(draft.steps)
  issue.steps = [...issue.steps, { id: 3 }]
  issue.steps[0].text = 'Theirs'
  expect(draft.steps[0].text).toBe('Theirs')
})

test('a list that both sides have started has the items of both, and an equal row once', () => {
  expect(merged(undefined, [{ a: 1 }, { b: 1 }], [{ c: 1 }, { a: 1 }])).toEqual([
    { c: 1 },
    { a: 1 },
    { b: 1 },
  ])
})

test('a Map and a Set keep both edits, and the order of the source', () => {
  const { issue, form, draft } = createForm()
  draft.votes.set('ada', 2).set('me', 1)
  draft.watchers.add('me')
  issue.votes = new Map([
    ['cy', 1],
    ['ada', 1],
  ])
  issue.watchers.delete('ada')
  form.commit()
  expect([[...issue.votes].join(' '), [...issue.watchers]]).toEqual(['cy,1 ada,2 me,1', ['bob', 'me']])
})
