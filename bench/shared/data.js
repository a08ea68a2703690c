/** @typedef {{ id: number, title: string, done: boolean, owner: { name: string, rank: number } }} Row */

/** @returns {Row} */
export const makeRow = (id) => ({
  id,
  title: `Task ${id}`,
  done: id % 3 === 0,
  owner: { name: `Owner ${id % 100}`, rank: id % 7 },
})

/** @returns {{ todos: Row[] }} */
export const makeState = (rows) => ({ todos: range(rows).map(makeRow) })

/** @returns {number[]} 0, 1, … up to but not including `length`. */
export function range(length) {
  const numbers = []
  for (let i = 0; i < length; i++) numbers.push(i)
  return numbers
}

/** How often `index` has come up after `steps` steps that go round `size` places in order. */
export const visits = (index, size, steps) => Math.floor(steps / size) + (index < steps % size ? 1 : 0)

/** Every row's `done` after `steps` toggles that go round the rows in order. */
export const doneAfter = (rows, steps) =>
  range(rows).map((i) => makeRow(i).done !== (visits(i, rows, steps) % 2 === 1))

/** The ids after the first row has been moved to the end `steps` times. */
export const idsAfter = (rows, steps) => range(rows).map((i) => (i + steps) % rows)

export const sum = (numbers) => numbers.reduce((total, number) => total + number, 0)
