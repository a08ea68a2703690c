// A board holds rows, and a list of the open ones that match a search text, by rank. Its one reader shows the
// list's length and its first page.

import { range } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'
import { summarize } from '../../shared/sample.js'
import { board, filterAndSort } from '../libraries/board.js'
import { fromScratch, heapUsed } from './common.js'

const PAGE = 50

/** Scattered, and never the same for two numbers below the modulus, since the libraries break ties differently. */
const rankFor = (number) => ((number * 48_271) % 2_147_483_647) / 2_147_483_647

const makeRow = (id) => ({ id, title: `Task ${id}`, done: id % 3 === 0, rank: rankFor(id * 7919) })
const makeRows = (count) => range(count).map(makeRow)

const pageOf = (list) => [list.length, ...list.slice(0, PAGE).map((row) => row.id)]

function open(library, rows) {
  const view = { page: [] }
  view.writes = library.board(rows, (list) => void (view.page = pageOf(list)))
  return view
}

/** Makes the same writes on plain data, and compares the pages. */
function checkPage(view, size, steps = 0, write) {
  const model = { rows: makeRows(size), search: '' }
  const writes = board(model)
  for (let step = 0; step < steps; step++) write(writes, step, size)
  expectEqual('the length and first page', view.page, pageOf(filterAndSort(model)))
}

const writing = (write) => (library, size) => {
  const view = open(library, makeRows(size))
  return {
    run: (step) => write(view.writes, step, size),
    check(steps) {
      checkPage(view, size, steps, write)
      // Two steps may cancel out.
      write(view.writes, steps, size)
      checkPage(view, size, steps + 1, write)
    },
  }
}

/** Every edit is to an open row, and moves it. */
function move(writes, step, size) {
  const id = 1 + 3 * ((step * 7919) % Math.floor(size / 3))
  writes.setRank(id, rankFor((size + step) * 7919))
}

function addOrRemove(writes, step, size) {
  if (step % 2 === 1) writes.removeLast()
  else writes.add({ ...makeRow(size + step), done: false })
}

function search(writes, step) {
  for (const text of ['1', '', '23', `${2 + (step % 8)}`]) writes.search(text)
}

export const live = {
  id: 'live',
  title: 'A filtered, sorted list',
  sizes: [10_000, 100_000],
  libraries: ['frond', 'tanstack-db', 'mobx', 'frond-getter'],
  unranked: ['frond-getter'],
  workloads: [
    {
      id: 'live-edit',
      title: 'Edit a row, which moves it',
      headline: 'Edit a row of a filtered, sorted list',
      setup: writing(move),
    },
    {
      id: 'live-edit-large',
      title: 'Edit a row, which moves it',
      sizes: [100_000],
      libraries: ['frond', 'tanstack-db'],
      setup: writing(move),
    },
    { id: 'live-add', title: 'Add or remove a row', setup: writing(addOrRemove) },
    {
      id: 'live-search',
      title: 'Four new search texts, which concern every row',
      setup: writing(search),
    },
    {
      id: 'live-setup',
      title: 'Set it up on fresh data',
      setup: (library, size) =>
        fromScratch(size, {
          make: makeRows,
          build: (rows) => open(library, rows),
          check: (view) => checkPage(view, size),
        }),
    },
    {
      id: 'live-heap',
      title: 'Heap a row',
      unit: 'bytes',
      weigh(library, size) {
        // Compiled code and hidden classes are no part of a row's cost.
        const small = open(library, makeRows(100))
        const before = heapUsed()
        const view = open(library, makeRows(size))
        const after = heapUsed()
        checkPage(small, 100)
        checkPage(view, size)
        return summarize([(after - before) / size])
      },
    },
  ],
}
