import { computed, untracked, type ReadonlySignal } from '@frond/core'
import { readPinned, retainSignals } from '@frond/core/adapter'

/** How many renders have gone out of date, in all components. */
let outdatedCount = 0

/**
 * One render of an observer, and what it read. It runs inside a computed, which notes each read and subscribes
 * to none until an effect reads it in turn. So a render that React throws away leaves nothing behind.
 */
export class Render {
  isOutdated = false
  /** What React compares. It grows when this render goes out of date, and no later render's is lower. */
  private version = outdatedCount
  private isHydrating = false
  private reads: ReadonlySignal<boolean> | undefined

  readonly getSnapshot = (): number => {
    if (this.reads) untracked(() => this.track())
    return this.version
  }

  readonly getServerSnapshot = (): number => {
    this.isHydrating = true
    return this.version
  }

  run<T>(render: () => T): T {
    let pending: (() => T) | undefined = this.isHydrating ? () => this.hydrate(render) : render
    let result: T | undefined
    // Only React may call a component, so the computed's second run just notes that there was a change.
    const reads = computed(() => {
      const once = pending
      pending = undefined
      if (once) result = once()
      else this.outdate()
      return !once
    })
    this.reads = reads
    reads.peek()
    return result as T
  }

  /** Brings `isOutdated` up to date, and subscribes the running effect to it. */
  track(): void {
    try {
      void this.reads!.value
    } catch {
      // React has dealt with what the render threw.
    }
  }

  private hydrate<T>(render: () => T): T {
    retainSignals()
    return readPinned(render, () => this.outdate())
  }

  private outdate(): void {
    // The next render will read much the same.
    retainSignals()
    this.isOutdated = true
    this.version = ++outdatedCount
  }
}
