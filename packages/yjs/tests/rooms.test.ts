import { proxy, restore } from '@frond/core'
import { readShared, share } from '@frond/yjs'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { rows } from './support.js'

beforeEach(() => void vi.spyOn(console, 'warn').mockImplementation(() => {}))
afterEach(() => void (vi.restoreAllMocks(), vi.unstubAllEnvs()))

const defaults = () => ({ title: 'Untitled', todos: rows('sample'), tags: [] as string[] })
type State = ReturnType<typeof defaults>

const edits: ((state: State) => unknown)[] = [
  (state) => (state.title = 'Secret'),
  (state) => state.todos.push(...rows('secret')),
  (state) => state.tags.push('secret'),
]

function leftRoom(edit = edits[0]) {
  const [state, doc] = [proxy(defaults()), new Y.Doc()]
  const link = share(state, doc)
  edit(state)
  link.dispose()
  return { state, doc }
}

test.each(edits)("sharing a store that still has another room's data warns (%#)", (edit) => {
  share(leftRoom(edit).state, new Y.Doc())
  expect(console.warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/another document.*restore/))
})

test.each(edits)('a store that is given its defaults again changes rooms cleanly (%#)', (edit) => {
  const [{ state }, doc] = [leftRoom(edit), new Y.Doc()]
  restore(state, defaults())
  share(state, doc)
  expect([readShared(doc), vi.mocked(console.warn).mock.calls]).toEqual([defaults(), []])
})

test('there is no warning for the same document, or in production', () => {
  const { state, doc } = leftRoom()
  share(state, doc)
  vi.stubEnv('NODE_ENV', 'production')
  share(leftRoom().state, new Y.Doc())
  expect(console.warn).not.toHaveBeenCalled()
})
