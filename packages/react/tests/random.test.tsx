// Random writes, renders and unmounts, in any order: the page always ends up showing what the store holds.

import { proxy, snapshot } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { act, fireEvent, render } from '@testing-library/react'
import fc from 'fast-check'
import { memo, StrictMode, useState } from 'react'
import { expect, it } from 'vitest'
import { settle, subscriptions, text } from './support/index.js'

const createRow = (n: number) => ({ a: n, b: n, tags: new Set([n]) })

const createState = () =>
  proxy({
    rows: [0, 1, 2].map(createRow),
    byKey: new Map([[0, createRow(5)]]),
    picked: createRow(6),
    get even() {
      return this.rows.filter((row) => row.a % 2 === 0)
    },
  })

/** Which rows a list shows. */
const picks = [
  (snap) => snap.rows,
  (snap) => snap.even,
  (snap) => snap.rows.slice(0, 1),
  (snap) => [snap.picked],
  (snap) => [...snap.byKey.values()],
]

/** What a row shows. A click moves it on to the next, without its parent. */
const faces = [(row) => row.a, (row) => row.b, (row) => row.tags.has(1), (row) => [...row.tags].join('+')]

const rowAt = (state, n: number) => state.rows[n % state.rows.length] ?? state.picked

const writes = [
  (state, n) => rowAt(state, n).a++,
  (state, n) => rowAt(state, n).b++,
  (state, n) => rowAt(state, n).tags.delete(1) || rowAt(state, n).tags.add(1),
  (state, n) => (state.picked = rowAt(state, n)),
  (state, n) => state.byKey.set(n % 2, rowAt(state, n)),
  (state, n) => state.rows.splice(n, 1),
  (state, n) => state.rows.splice(n, 1, createRow(n), createRow(n + 1)),
  (state) => state.rows.reverse(),
  (state) => (state.rows = [...state.rows]),
]

const Row = memo(({ row }: any) => {
  const [face, setFace] = useState(0)
  return (
    <button value={face} onClick={() => setFace((face + 1) % faces.length)}>
      {`${faces[face](row)};`}
    </button>
  )
})

const List = memo(({ state, pick }: any) =>
  picks[pick](useSnapshot(state)).map((row, index) => <Row key={index} row={row} />),
)

const lists = fc.array(fc.nat(picks.length - 1), { minLength: 1, maxLength: 2 })
const step = fc.oneof(
  { weight: 4, arbitrary: fc.record({ write: fc.nat(writes.length - 1), n: fc.nat(3) }) },
  { weight: 2, arbitrary: fc.record({ click: fc.nat(5) }) },
  { weight: 1, arbitrary: fc.record({ lists }) },
)
/** The steps of one burst follow each other with no microtask between them. */
const bursts = fc.array(fc.array(step, { minLength: 1, maxLength: 3 }), { maxLength: 10, size: 'max' })

it('shows the store’s data after any burst of writes and renders, and leaves no subscription', async () => {
  const property = fc.asyncProperty(lists, bursts, fc.boolean(), async (shown, bursts, isStrict) => {
    const state = createState()
    const page = () => shown.map((pick, index) => <List key={index} state={state} pick={pick} />)
    const { container, rerender, unmount } = render(page(), isStrict ? { wrapper: StrictMode } : {})
    const buttons = container.getElementsByTagName('button')
    try {
      for (const burst of bursts) {
        for (const { write, n, click, lists } of burst as any[]) {
          if (write !== undefined) act(() => void writes[write](state, n))
          if (buttons[click]) fireEvent.click(buttons[click])
          if (lists) rerender(((shown = lists), page()))
        }
        await settle()
        const rows = shown.flatMap((pick) => picks[pick](snapshot(state)))
        expect(text()).toBe(rows.map((row, index) => `${faces[buttons[index].value](row)};`).join(''))
      }
    } finally {
      unmount()
    }
    expect(subscriptions(state)).toBe(0)
  })
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  })
})
