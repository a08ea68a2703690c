import { liveList, proxy } from '@frond/core'
import { expect, it } from 'vitest'
import { ids, issues } from './issues.js'

it.each([true, false])(
  'keeps its order while single rows crowd into one place (read whole: %s)',
  (isReadWhole) => {
    const rows = proxy(issues(1200))
    const sorted = liveList(rows, { sortBy: (row) => row.rank })
    const model = ids(rows)
    const read = isReadWhole ? (start, end) => [...sorted].slice(start, end) : sorted.slice

    // The first rows go to the middle one by one, which empties the start of the list and swells the middle.
    for (let id = 0; id < 600; id++) {
      rows[id].rank = 900 + (id + 1) / 1000
      model.splice(900, 0, model.shift())
      expect(ids([sorted[0], ...read(898, 903), sorted.at(-1)!])).toEqual([
        model[0],
        ...model.slice(898, 903),
        1199,
      ])
    }
    expect(ids(read(1, -1))).toEqual(model.slice(1, -1))
  },
)
