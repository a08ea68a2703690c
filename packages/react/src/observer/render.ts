import { computed, type ReadonlySignal } from '@frond/core'
import { readPinned } from '@frond/core/adapter'
import { holdForRender } from '../hold-for-render.js'

/** How many renders have gone out of date, in all components. */
let outdatedCount = 0

/** One render of an observer, and whether what it read has changed since. */
export class Render<T = unknown> {
  isOutdated = false
  /** What React compares. It grows when this render goes out of date, and no later render's is lower. */
  private version = outdatedCount
  private isHydrating = false
  /** Unset once it has been called. */
  private component: (() => T) | undefined
  private threw = false
  private outcome: unknown
  private reads: ReadonlySignal<number> | undefined

  constructor(component: () => T) {
    this.component = component
  }

  readonly getSnapshot = (): number => {
    this.reads?.peek()
    return this.version
  }

  readonly getServerSnapshot = (): number => {
    this.isHydrating = true
    return this.version
  }

  /**
   * Renders inside a computed, which notes each read and subscribes to none until an effect reads it in turn. So a
   * render that React throws away leaves nothing behind.
   */
  record(): void {
    this.reads = computed(() => this.run())
    this.reads.peek()
  }

  /** Subscribes the running effect to what the component reads, and calls it if that is still to do. */
  track(): void {
    if (this.reads) void this.reads.value
    else this.run()
  }

  result(): T {
    if (this.threw) throw this.outcome
    return this.outcome as T
  }

  outdate(): void {
    this.isOutdated = true
    this.version = ++outdatedCount
  }

  /** Only React may call a component, so any run after the first just notes that another render is needed. */
  private run(): number {
    const { component } = this
    this.component = undefined
    // A signal that loses its last reader is dropped, and the next render will read much the same.
    if (!component || this.isHydrating) holdForRender()
    try {
      if (!component) this.outdate()
      else this.outcome = this.isHydrating ? readPinned(component, () => this.outdate()) : component()
    } catch (error) {
      this.threw = true
      this.outcome = error
    }
    return this.version
  }
}
