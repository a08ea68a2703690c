// Rows that a server owns, with one listener to their changes. The server answers at once, or never.

import { range } from '../../shared/data.js'
import { expectEqual } from '../../shared/expect.js'

const PENDING = 10

const makeRows = (count) => range(count).map((id) => ({ id, title: `Task ${id}`, done: false }))

function open(library, size) {
  const heard = { count: 0 }
  return { heard, client: library.client(makeRows(size), () => heard.count++) }
}

export const server = {
  id: 'server',
  title: 'Server data',
  sizes: [10_000],
  libraries: ['frond', 'tanstack-db'],
  workloads: [
    {
      id: 'mutation',
      title: 'An optimistic edit, until it is confirmed',
      setup(library, size) {
        const { client, heard } = open(library, size)
        const idFor = (step) => (step * 7919) % size
        return {
          run: (step) => client.rename(idFor(step), `Step ${step}`),
          check(steps) {
            expectEqual('the last title', client.titleOf(idFor(steps - 1)), `Step ${steps - 1}`)
            expectEqual('whether every edit was heard', heard.count >= steps, true)
          },
        }
      },
    },
    {
      id: 'push',
      title: 'A push of one row, under ten pending edits',
      setup(library, size) {
        const { client, heard } = open(library, size)
        const idFor = (step) => PENDING + ((step * 7919) % (size - PENDING))
        for (const id of range(PENDING)) client.renameUnanswered(id, 'Pending')
        return {
          run: (step) => client.push({ id: idFor(step), title: `Step ${step}`, done: false }),
          check(steps) {
            const titles = [client.titleOf(0), client.titleOf(idFor(steps - 1))]
            expectEqual('a pending title and the last pushed one', titles, ['Pending', `Step ${steps - 1}`])
            expectEqual('whether every push was heard', heard.count >= steps, true)
          },
        }
      },
    },
  ],
}
