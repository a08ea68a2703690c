// Seeded runs of random edits. A failure prints its seed and its script.

import { setImmediate } from 'node:timers/promises'
import { test } from 'vitest'
import { runFlushes } from './model/flushes.js'
import { runRoom, type Kinds } from './model/room.js'

const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1)
const RUNS = Number(process.env.FUZZ_RUNS ?? 20)

type Run = (seed: number, log?: string[]) => void

const room =
  (kinds: Kinds): Run =>
  (seed, log) =>
    runRoom(seed, kinds, log)

test.each<[string, Run]>([
  ['edits and moves lose and double nothing', room({})],
  ['removals take only what someone removed', room({ removing: true, duplicating: true })],
  [
    'undo, redo and revert lose and double nothing',
    room({ removing: true, duplicating: true, undoing: true }),
  ],
  ['second references end the same everywhere', room({ removing: true, undoing: true, selecting: true })],
  ['a flush between two writes changes nothing', runFlushes],
])(
  '%s',
  async (_, run) => {
    for (let seed = FIRST_SEED; seed < FIRST_SEED + RUNS; seed++) {
      // A WeakRef keeps its target until the task ends, so a long run in one task would fill the heap.
      await setImmediate()
      try {
        run(seed)
      } catch (cause) {
        const log: string[] = []
        try {
          run(seed, log)
        } catch {
          // The same failure again, this time with its script.
        }
        throw new Error(`FUZZ_SEED=${seed} fails:\n${log.join('\n')}`, { cause })
      }
    }
  },
  Math.max(300_000, RUNS * 1000),
)

test.each([
  ['a new duplicate does not take the link of one whose entry is held back', 188_151, false],
  ['a part is not deleted while its other holder is on its way', 6938, true],
])('with updates out of order, %s', (_, seed, undoing) => {
  runRoom(seed, { removing: true, duplicating: true, undoing })
})
