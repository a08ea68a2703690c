import type { Signal } from '@preact/signals-core'
import { later } from '../data/builtins.js'
import { explain } from '../errors/report.js'
import { pathFinder } from './paths.js'
import { leavesOf } from './sources.js'
import type { Wake, Wakes } from './wakes.js'

interface Suspect {
  readonly name: string | undefined
  sources(): Signal[]
}

/** What each reaction has changed since the last microtask. A loop does not outlast one. */
const recent = new Map<Suspect, Wakes>()

export function recentWakesBy(suspect: Suspect): Wakes {
  if (recent.size === 0) later(() => recent.clear())
  if (!recent.has(suspect)) recent.set(suspect, new Map())
  return recent.get(suspect)!
}

/** For `start` and each reaction that leads to it: who has woken it, and by which writes. */
function wakersBehind(start: Suspect): Map<Suspect, Map<Suspect, Wake[]>> {
  const graph = new Map([[start, new Map<Suspect, Wake[]>()]])
  for (const [reader, wakers] of graph) {
    const read = new Set(leavesOf(reader.sources()))
    for (const [writer, written] of recent) {
      const wakes = [...written].filter(([signal]) => read.has(signal)).map(([, wake]) => wake)
      if (wakes.length === 0) continue
      wakers.set(writer, wakes)
      if (!graph.has(writer)) graph.set(writer, new Map())
    }
  }
  return graph
}

/**
 * Puts the paths and the effects that go round into signals-core's error for a loop. Any other error is returned as it
 * is. The reaction that was refused may only follow the loop, and be no part of it.
 */
export function explainLoop(error: unknown, refused: Suspect): unknown {
  if ((error as Error | undefined)?.message !== 'Cycle detected') return error
  const graph = wakersBehind(refused)
  const leadsTo = (from: Suspect, to: Suspect): boolean => {
    const reached = new Set([to])
    for (const reader of reached) for (const writer of graph.get(reader)!.keys()) reached.add(writer)
    return reached.has(from)
  }
  const steps = [...graph].flatMap(([reader, wakers]) =>
    [...wakers].filter(([writer]) => leadsTo(reader, writer)),
  )
  if (steps.length === 0) return error
  const pathOf = pathFinder()
  const names = [...new Set(steps.map(([writer]) => writer))].map(({ name }) => name)
  const paths = steps.flatMap(([, wakes]) => wakes.map((wake) => wake.describe(pathOf)))
  return new Error(`Frond: ${explain('endlessEffects', names, paths)}`, { cause: error })
}
