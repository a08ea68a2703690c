import { applyPatches, produceWithPatches, proxy, toJsonPatch } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief } from '../support/observers.js'

const rows = (count: number) => Array.from({ length: count }, (_, id) => ({ id }))

/** The patches in short, once they have been seen to lead there and back. */
function checkedPatches<T>(base: T, recipe: (draft: T) => unknown) {
  const [next, patches, inversePatches] = produceWithPatches(base, recipe)
  expect(applyPatches(base, patches)).toEqual(next)
  expect(applyPatches(next, inversePatches)).toEqual(base)
  return brief(patches)
}

describe('produceWithPatches', () => {
  test('returns the next state, the patches and their inverses', () => {
    expect(produceWithPatches({ count: 0 }, (draft) => draft.count++)).toEqual([
      { count: 1 },
      [{ op: 'replace', path: ['count'], value: 1 }],
      [{ op: 'replace', path: ['count'], value: 0 }],
    ])
  })

  test('gives one patch for one row out of 10,000', () => {
    const base = { rows: rows(10_000) }
    expect(checkedPatches(base, (draft) => draft.rows.splice(3, 1))).toEqual(['remove rows.3'])
  })

  test('reports an edited row at the index that it ends up with', () => {
    expect(checkedPatches(rows(4), (draft) => ((draft[3].id *= 10), draft.shift()))).toEqual([
      'remove 0',
      'replace 2.id',
    ])
  })

  test('gives none for writes that cancel out', () => {
    const recipe = (draft) => (
      draft.map.set('a', 1),
      draft.map.delete('a'),
      draft.list.push(1),
      draft.list.pop()
    )
    expect(checkedPatches({ map: new Map(), list: [] }, recipe)).toEqual([])
  })

  test('follows numeric Map keys, Set members, Dates and the sign of zero', () => {
    const base = { map: new Map([[1, { n: 0 }]]), set: new Set([{ n: 0 }]), due: new Date(0), zero: -0 }
    const recipe = (draft) => (
      draft.map.get(1).n++,
      [...draft.set][0].n++,
      draft.due.setTime(5),
      (draft.zero = 0)
    )
    expect(checkedPatches(base, recipe).sort()).toEqual([
      'replace due',
      'replace map.1.n',
      'replace set.0.n',
      'replace zero',
    ])
  })

  test('agrees with the next state when an edited object is put in again by its original', () => {
    const base = rows(1)
    expect(checkedPatches(base, (draft) => ((draft[0].id = 2), (draft[1] = base[0])))).toEqual([
      'add 1',
      'replace 0.id',
    ])
  })

  test('reports a shared object at each of its places', () => {
    const list = [1]
    expect(checkedPatches({ a: list, b: list }, (draft) => draft.b.push(2))).toEqual([
      'add a.1',
      'add b.1 (alias)',
    ])
  })

  test('replaces the root for a replacement, also a primitive one', () => {
    expect(checkedPatches({ a: 1 }, () => ({ b: 2 }))).toEqual(['replace'])
    expect(checkedPatches(1, (count) => count + 1)).toEqual(['replace'])
    expect(checkedPatches(undefined, () => ({ b: 2 }))).toEqual(['replace'])
  })

  test('leaves getters out', () => {
    const line = (price: number) => ({
      price,
      get label() {
        return `£${this.price}`
      },
    })
    const cart = proxy({
      lines: [line(1)],
      get count() {
        return this.lines.length
      },
    })
    const [next, patches, inversePatches] = produceWithPatches(cart, (draft) =>
      draft.lines.splice(0, 1, line(2), line(3)),
    )
    expect(next.count).toBe(2)
    expect(toJsonPatch([...patches, ...inversePatches]).map(({ value }) => value)).toEqual([
      { price: 2 },
      { price: 3 },
      undefined,
      { price: 1 },
    ])
  })

  test('ends on a cycle', () => {
    const folder = { name: 'root', children: [] as any[] }
    folder.children.push({ name: 'child', parent: folder })
    expect(checkedPatches(folder, (draft) => (draft.children[0].parent.children[0].name = 'x'))).toEqual([
      'replace children.0.name',
    ])
  })
})

test('items that changed only inside get their patches in order, and a Date among them is replaced', () => {
  const base = { rows: [{ n: 0 }, { n: 0 }], days: [new Date(0)] }
  const edit = ({ rows, days }) => void [rows[1].n++, rows[0].n++, days[0].setTime(days[0].getTime() + 1)]
  // The second call builds on a state that produce has seen.
  const [, patches] = produceWithPatches(produceWithPatches(base, edit)[0], edit)
  expect(patches).toEqual([
    { op: 'replace', path: ['rows', 0, 'n'], value: 2 },
    { op: 'replace', path: ['rows', 1, 'n'], value: 2 },
    { op: 'replace', path: ['days', 0], value: new Date(2) },
  ])
})

test("an array subclass's other properties get no patch, which could not be applied", () => {
  class List extends Array {
    meta = { n: 0 }
  }
  const [next, patches] = produceWithPatches(
    List.from([{ n: 0 }]),
    (list) => void [list[0].n++, list.meta.n++],
  )
  expect([next.meta.n, brief(patches)]).toEqual([1, ['replace 0.n']])
})
