/** Writes that stores show, and that are not to be saved: an outbox's pending mutations. */
export interface Overlay {
  /** Runs `read` without them. Nobody hears of that. */
  look<T>(read: () => T): T
  /** Runs `write` without them, and makes them again on top. */
  rebase<T>(write: () => T): T
}

/** Those that have writes now. Each may have written to any store. */
export const overlays = new Set<Overlay>()

const beneathAll = <T>(method: keyof Overlay, fn: () => T): T =>
  [...overlays].reduce((inner, overlay) => () => overlay[method](inner), fn)()

export const readBeneath = <T>(read: () => T): T => beneathAll('look', read)

export const writeBeneath = <T>(write: () => T): T => beneathAll('rebase', write)
