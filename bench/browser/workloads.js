import { makeRow, makeState } from '../shared/data.js'
import { expectEqual } from '../shared/expect.js'
import { mutableActions } from './actions.js'

/**
 * One library's table.
 * @typedef {(data: object, container: Element) => ReturnType<typeof mutableActions> & { unmount(): void }} App
 */

/** Every framework here flushes within a few microtasks. The check that follows each batch proves it. */
async function flushed() {
  for (let turn = 0; turn < 10; turn++) await undefined
}

/** Lets the page run what it has put off, so that none of it lands in the next batch. */
const nextTask = () => new Promise((resolve) => setTimeout(resolve))

const container = () => document.getElementById('app')

function checkTable({ todos }) {
  const shown = []
  for (let tr = container().querySelector('table > tbody > tr'); tr; tr = tr.nextElementSibling) {
    const id = tr.firstElementChild
    const title = id.nextElementSibling
    shown.push(
      `${tr.className}|${id.textContent}|${title.textContent}|${title.nextElementSibling.textContent}`,
    )
  }
  const expected = todos.map(
    (row) => `${row.done ? 'done' : 'open'}|${row.id}|${row.title}|${row.owner.name}`,
  )
  expectEqual('table rows', shown, expected)
}

/** A trial that makes each write in the app, then in a plain model that the DOM has to match. */
async function writing(app, rows, write, { maxBatch, refill } = {}) {
  const model = makeState(rows)
  const modelActions = mutableActions(model)
  const actions = app(makeState(rows), container())
  await flushed()
  let modelled = 0
  let nextId = rows
  return {
    maxBatch,
    async prepare() {
      while (refill && model.todos.length < rows) {
        actions.append(makeRow(nextId))
        modelActions.append(makeRow(nextId++))
      }
      await nextTask()
    },
    run(step) {
      write(actions, step)
      return flushed()
    },
    checkBatch(steps) {
      while (modelled < steps) write(modelActions, modelled++)
      checkTable(model)
    },
    check: () => checkTable(model),
  }
}

export const workloads = [
  {
    id: 'mount',
    title: 'Mount',
    setup(app, rows) {
      const model = makeState(rows)
      let data, mounted
      return {
        maxBatch: 1,
        async prepare() {
          mounted?.unmount()
          await nextTask()
          expectEqual('rows left by unmounting', container().querySelectorAll('tr').length, 0)
          data = makeState(rows)
          // The last app is still held, so that V8 keeps its hidden classes and the code optimised for them.
          globalThis.gc()
        },
        run() {
          mounted = app(data, container())
          return flushed()
        },
        checkBatch: () => checkTable(model),
        check: () => checkTable(model),
      }
    },
  },
  {
    id: 'update-one',
    title: 'Update one row',
    setup: (app, rows) => writing(app, rows, (actions, step) => actions.rename(step % rows, `Edit ${step}`)),
  },
  {
    id: 'update-tenth',
    title: 'Update every tenth row',
    setup: (app, rows) => writing(app, rows, (actions, step) => actions.renameEvery(10, `Edit ${step}`)),
  },
  {
    id: 'swap',
    title: 'Swap two rows',
    // The pair varies, since swapping one pair twice would pass the check with no work done.
    setup: (app, rows) => writing(app, rows, (actions, step) => actions.swap(1 + (step % 3), rows - 2)),
  },
  {
    id: 'remove',
    title: 'Remove a row',
    setup: (app, rows) =>
      writing(app, rows, (actions) => actions.remove(1), { maxBatch: Math.ceil(rows / 100), refill: true }),
  },
]
