import { effect, liveList } from '@frond/core'
import { expect, it } from 'vitest'
import { idsOf, pairOf, rows, sync, textOf } from './support.js'

it('keeps a live list out of the document, and up with remote edits', () => {
  const [a, b] = pairOf<any>(() => ({ list: rows('a', 'b', 'c') }))
  for (const { state } of [a, b])
    state.unfinished = liveList<any>(() => state.list, { where: (row) => !row.done })
  const seen: string[] = []
  effect(() => void seen.push(idsOf(b.state.unfinished)))

  a.state.list[0].done = true
  sync(a, b)
  a.state.list = [...rows('d'), ...a.state.list]
  sync(a, b)
  expect([seen[0], seen[1], seen.at(-1)]).toEqual(['abc', 'bc', 'dbc'])
  expect(textOf(a.doc)).not.toContain('unfinished')
})
