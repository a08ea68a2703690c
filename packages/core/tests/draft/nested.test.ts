import { applyPatches, isDraft, produce, produceWithPatches } from '@frond/core'
import { describe, expect, test } from 'vitest'

const createBase = () => ({ a: { n: 0, c: { m: 0 } }, other: { n: 0 } })
const increment = (a) => void a.n++

describe.each([
  ['a new base', createBase],
  ['a frozen result', () => produce({}, (draft) => void Object.assign(draft, createBase()))],
])("a nested recipe's result, on %s", (_, create) => {
  test.each([
    ['produce', (a) => produce(a, increment)],
    ['a reducer', produce(increment)],
    ['produceWithPatches', (a) => produceWithPatches(a, increment)[0]],
    ['a spread of the draft', (a) => produce({ ...a }, increment)],
    ['patches to a spread', (a) => applyPatches({ ...a }, [{ op: 'replace', path: '/n', value: 1 }])],
    ['a draft that is put in', (a) => produce({ n: 1 }, (inner) => void (inner.c = a.c))],
    ['two levels', (a) => produce(a, (inner) => produce(inner, increment))],
    ['a recipe that finds nothing to do', (a) => (a.n++, produce(a, (inner) => void (inner.n ||= 5)))],
  ])('can be edited without changing the base: %s', (_, nested) => {
    const base = create()
    const next = produce(base, (draft) => {
      const result = nested(draft.a)
      result.c.m++
      result.n++
      draft.a = result
    })
    expect([base, next.a]).toEqual([createBase(), { n: 2, c: { m: 1 } }])
    expect([isDraft(next.a), Object.isFrozen(next.a), next.other === base.other]).toEqual([false, true, true])
  })

  test('can be returned as the replacement', () => {
    const base = create()
    const next = produce(base, (draft) => produce(draft, (inner) => increment(inner.a)))
    expect([isDraft(next), next.a.n, next.a.c === base.a.c]).toEqual([false, 1, true])
  })

  test('changes nothing if it is left unused', () => {
    const base = create()
    expect(produce(base, (draft) => void produce(draft.a, increment))).toBe(base)
  })

  test("is the draft's state at that moment, as plain data, for an empty recipe", () => {
    const base = create()
    let present
    produce(base, (draft) => {
      draft.a.n++
      present = produce(draft, () => {})
      draft.a.n++
      draft.other.n++
    })
    expect([isDraft(present), present.a.n, present.other === base.other]).toEqual([false, 1, true])
  })

  test('is plain data if it has nothing of the outer draft, or that recipe is over', () => {
    let kept
    produce(create(), (draft) => {
      kept = draft.a
      expect(isDraft(produce({ n: 0 }, increment))).toBe(false)
    })
    expect(isDraft(produce(kept, increment))).toBe(false)
  })
})
