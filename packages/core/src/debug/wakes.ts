// Notes which write changed which signal, for the two that ask: a loop's error, and `why`.

import type { Signal } from '@preact/signals-core'
import { current } from '../change/change-set.js'
import { later } from '../data/builtins.js'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import { Cell } from '../signals/cells.js'
import { comparable } from '../signals/comparable.js'
import { nameOfSignal, type PathOf } from './paths.js'

/** Who made a write. */
export interface Writer {
  readonly name: string | undefined
  readonly stack: () => string
}

/** A write that has changed a signal. */
export interface Wake {
  readonly time: number
  readonly describe: (pathOf: PathOf) => string
  readonly writer: Writer | undefined
}

/** The signals that one reaction has changed. */
export type Wakes = Map<Signal, Wake>

let time = 0
export const wakeTime = (): number => time

/** Gives the list of the running reaction, if there is one. */
let findOwnWakes: () => Wakes | undefined
/** A stack is dear, so none is taken until `why` is called. */
let findWriter: (() => Writer) | undefined
const lastWakes = new WeakMap<Signal, Wake | undefined>()
/** The write that is being made. All the cells that it changes share one `Wake`. */
let write: { node: Node; key: unknown; wake?: Wake } | undefined

function noteWrite(node: Node, key: unknown): void {
  if (!findWriter && !findOwnWakes()) return
  if (write === undefined) later(() => (write = undefined))
  write = { node, key }
}

const createWake = (describe: Wake['describe']): Wake => ({ time: ++time, describe, writer: findWriter?.() })

function wakeFor(signal: Signal, value: unknown): Wake | undefined {
  if (!(signal instanceof Cell))
    return Object.is(signal.peek(), value) ? undefined : createWake(() => nameOfSignal(signal))
  if (!write || !signal.isWatched || signal.current() === comparable(value)) return undefined
  const { node, key } = write
  return (write.wake ??= createWake((pathOf) => pathOf(node, key)))
}

function noteWake(signal: Signal, value: unknown): void {
  const ownWakes = findOwnWakes()
  const isRollback = current.notices === undefined
  const wake = (findWriter || ownWakes) && !isRollback && wakeFor(signal, value)
  if (!wake) return
  ownWakes?.set(signal, wake)
  if (!findWriter) return
  const previous = lastWakes.get(signal)
  if (signal instanceof Cell) hooks.onRollback?.(() => lastWakes.set(signal, previous))
  lastWakes.set(signal, wake)
}

/** From now on, notes each wake in the list that `find` gives. */
export function noteWakes(find: () => Wakes | undefined): void {
  findOwnWakes = find
  hooks.onDebugWrite = noteWrite
  hooks.onWake = noteWake
}

/** From now on, keeps each signal's last wake, with its writer. */
export function noteWriters(find: () => Writer): void {
  findWriter = find
}

/** The last write to each of these signals, if it came after `since`. Oldest first. */
export function wakesOf(signals: readonly Signal[], since: number): Wake[] {
  const wakes = new Set(signals.flatMap((signal) => lastWakes.get(signal) ?? []))
  return [...wakes].filter((wake) => wake.time > since).sort((a, b) => a.time - b.time)
}
