import { proxy } from '@frond/core'
import { persist } from '@frond/core/persist'
import { share } from '@frond/yjs'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'

const initial = () => ({ doc: { title: '', draft: '' }, theme: 'light' })
type State = ReturnType<typeof initial>

const storage = { getItem: () => null, setItem() {}, removeItem() {} }

const saving =
  (pick: (state: State) => object, options = {}) =>
  (state: State) =>
    persist(pick(state), { key: 'test', storage, syncTabs: false, ...options })
const sharing =
  (pick: (state: State) => object, options = {}) =>
  (state: State) =>
    share(pick(state), new Y.Doc(), options)
const whole = (state: State) => state
const part = (state: State) => state.doc

describe.each(['persist', 'share'])('with %s first', (first) => {
  const inOrder = <T>(pair: T[]) => (first === 'persist' ? pair : [...pair].reverse())

  test.each([
    [saving(whole), sharing(whole)],
    [saving(whole), sharing(part)],
    [saving(part), sharing(whole, { exclude: ['doc.draft'] })],
    [saving(whole, { include: ['doc.title'] }), sharing(whole, { include: ['*.title'] })],
  ])('the same paths are refused, until the first has ended (%#)', (...pair) => {
    const [state, [start, next]] = [proxy(initial()), inOrder(pair)]
    const running = start(state)
    expect(() => next(state)).toThrow(/persist\(\) and share\(\) cannot both keep.*y-indexeddb/)
    running.dispose()
    next(state).dispose()
  })

  test.each([
    [saving(whole, { include: ['theme'] }), sharing(part)],
    [saving(whole, { exclude: ['doc'] }), sharing(whole, { include: ['doc'] })],
    [saving(part, { include: ['draft'] }), sharing(whole, { exclude: ['doc.draft'] })],
  ])('different paths are allowed (%#)', (...pair) => {
    const state = proxy(initial())
    const both = inOrder(pair).map((start) => start(state))
    expect(both.map(({ status }) => status)).toEqual(['ready', 'ready'])
    for (const { dispose } of both) dispose()
  })
})
