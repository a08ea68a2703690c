// signals-core cannot be asked whether a read would be tracked, nor be given a signal's first value late. Both
// let Frond make a signal only when it is needed, so the two private fields that they take are found by
// experiment, whatever the build has named them. If the experiment fails, every read makes its signal.

import { computed, Signal, untracked } from '@preact/signals-core'

type Fields = Record<string, unknown>

interface Internals {
  /** Holds the signal's value. */
  readonly value: string
  /** Is set while the running effect or computed depends on the signal. */
  readonly reader: string
}

export function findInternals(
  create: (value: unknown) => Signal = (value) => new Signal(value),
): Internals | undefined {
  const marker = {}
  const probe = create(marker)
  const fields = probe as unknown as Fields
  const empty = Object.keys(probe).filter((name) => fields[name] === undefined)
  const value = Object.keys(probe).find((name) => fields[name] === marker)
  const reader = untracked(
    () => computed(() => probe.value && empty.find((name) => fields[name] !== undefined)).value,
  )
  return value && reader && fields[reader] === undefined ? { value, reader } : undefined
}

export const internals = /* @__PURE__ */ findInternals()

/** Reads a signal that nobody has read before, and says whether that was tracked. */
export function isReadTracked(fresh: Signal, { reader }: Internals): boolean {
  void fresh.value
  return (fresh as unknown as Fields)[reader] !== undefined
}

/** Gives a signal its first value, without waking the reader that has just subscribed to it. */
export function setFirstValue(fresh: Signal, { value }: Internals, first: unknown): void {
  ;(fresh as unknown as Fields)[value] = first
}

/** As `peek`, which is several times slower. */
export const valueOf = (signal: Signal, { value }: Internals): unknown => (signal as unknown as Fields)[value]
