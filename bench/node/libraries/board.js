// What the live list workloads ask of a store that is written as a plain object.

export const isShown = (row, search) => !row.done && row.title.includes(search)

export const rankOf = (row) => row.rank

/** As a getter is best written: it reads the search text, and each row's key, only once. */
export function filterAndSort({ rows, search }) {
  return rows
    .filter((row) => isShown(row, search))
    .map((row) => ({ row, rank: row.rank }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ row }) => row)
}

/** The writes, each passed through `decorate`. A row's id is its index. */
export const board = (state, decorate = (write) => write) => ({
  setRank: decorate((id, rank) => void (state.rows[id].rank = rank)),
  add: decorate((row) => void state.rows.push(row)),
  removeLast: decorate(() => void state.rows.pop()),
  search: decorate((text) => void (state.search = text)),
})
