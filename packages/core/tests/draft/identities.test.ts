import { applyPatches, produce, produceWithPatches, proxy, ref } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'

describe("a Map's object key", () => {
  test('comes out as it went in', () => {
    const [kept, other] = [{}, {}]
    const base = new Map([kept, other].map((key) => [key, 0]))
    const next = produce(base, (draft) => {
      for (const key of [...draft.keys()]) if (key !== kept) draft.delete(key)
    })
    expect([next.size, next.has(kept), base.size]).toEqual([1, true, 2])
  })

  test('is the draft that the recipe has of it, and follows its edits', () => {
    const ada = { name: 'Ada' }
    const next = produce({ user: ada, roles: new Map([[ada, 'admin']]) }, ({ user, roles }) => {
      const [key] = roles.keys()
      expect(key).toBe(user)
      key.name = 'Grace'
    })
    expect([ada.name, next.user.name, next.roles.get(next.user)]).toEqual(['Ada', 'Grace', 'admin'])
  })

  test('gets a warning if it is written to', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const base = new Map([[{ n: 0 }, 0]])
    produce(base, (draft) => draft.forEach((_, key) => key.n))
    expect(warn).not.toHaveBeenCalled()
    produce(base, (draft) => draft.forEach((_, key) => key.n++))
    expect(warn.mock.calls).toEqual([[expect.stringContaining("a Map's key")]])
    warn.mockRestore()
  })
})

describe("a RegExp's lastIndex", () => {
  test.each([
    ['test', (pattern) => pattern.test('aa')],
    ['exec', (pattern) => pattern.exec('aa')],
    ['an assignment', (pattern) => (pattern.lastIndex = 1)],
  ])('changes in the result alone, by %s', (_, advance) => {
    for (const base of [{ pattern: /a/g }, { pattern: /a/y }, proxy({ pattern: /a/gi })]) {
      const next = produce(base, (draft) => advance(draft.pattern))
      expect([base.pattern.lastIndex, next.pattern.lastIndex]).toEqual([0, 1])
      expect([`${next.pattern}`, next.pattern.exec('aa').index]).toEqual([`${base.pattern}`, 1])
    }
  })

  test('gives a patch that replaces the RegExp', () => {
    const base = { list: [/a/g] }
    const [, patches] = produceWithPatches(base, ({ list }) => list[0].test('a'))
    expect([patches.length, applyPatches(base, patches).list[0].lastIndex]).toEqual([1, 1])
  })

  test('leaves the state as it is if it ends as it began, is not used, or is in a ref', () => {
    const base = { all: /a/g, first: /a/, shared: ref(/a/g) }
    const next = produce(base, (draft) => {
      'aa'.replace(draft.all, '')
      expect([draft.first === base.first, draft.shared === base.shared]).toEqual([true, true])
    })
    expect(next).toBe(base)
  })
})
