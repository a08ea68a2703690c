// A count of instructions hardly changes from run to run, so it can tell two commits apart where a clock cannot. It
// does not see cache misses, and so is no measure beside another library.

import { spawnSync } from 'node:child_process'
import { devNull } from 'node:os'
import { count, size } from '../report/format.js'
import { bundle } from './bundle.js'
import { errorIn, NODE_FLAGS } from './in-node.js'
import { UsageError } from './options.js'

const VALGRIND = ['--tool=cachegrind', '--cache-sim=no', `--cachegrind-out-file=${devNull}`]
const PREDICTABLE = ['--predictable', '--predictable-gc-schedule', '--hash-seed=1', '--random-seed=1']

function instructionsOf(file, job) {
  const command = [process.execPath, ...NODE_FLAGS, ...PREDICTABLE, file, JSON.stringify(job)]
  const { error, status, stderr } = spawnSync('valgrind', [...VALGRIND, ...command], { encoding: 'utf8' })
  if (error) throw new UsageError(`--instructions needs valgrind on the PATH: ${error.message}`)
  if (status !== 0) throw errorIn(stderr)
  return Number(/I\s+refs:\s+([\d,]+)/.exec(stderr)[1].replaceAll(',', ''))
}

/**
 * Prints the instructions of a step. It is the difference between two lengths of run, which leaves out start-up.
 * @param {import('./plan.js').Line[]} lines
 */
export async function countAll(lines, { instructions: steps, budget }) {
  for (const { workload, rows, libraries } of lines) {
    console.log(`\n${workload.id}: ${workload.title}, ${size(workload, rows)}`)
    for (const library of libraries) {
      const file = await bundle(workload, library, {})
      const after = (steps) => instructionsOf(file, { workload: workload.id, rows, budget, steps })
      const each = Math.round((after(2 * steps) - after(steps)) / steps)
      console.log(`  ${library.padEnd(17)}${count(each).padStart(14)} instructions`)
    }
  }
}
