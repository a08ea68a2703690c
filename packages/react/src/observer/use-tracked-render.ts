import { useEffect, useRef, useSyncExternalStore, type ForwardedRef, type ReactNode } from 'react'
import { holdForRender } from '../hold-for-render.js'
import { Render } from './render.js'
import { Watcher } from './watcher.js'

export type RenderFunction = (props: object, ref?: ForwardedRef<unknown>) => ReactNode

/** One observer's subscription, which passes from render to render. */
class Subscription {
  /** Set from a change until the next commit. */
  isAwaitingCommit = false
  private followed: Render | undefined
  private isRunning = false
  private notify: (() => void) | undefined
  private readonly watcher = new Watcher(() => this.wake())

  readonly subscribe = (notify: () => void): (() => void) => {
    this.notify = notify
    return () => {
      // StrictMode subscribes again at once, and a component that mounts in this one's place may read the same.
      holdForRender()
      this.watcher.stop()
      this.followed = this.notify = undefined
      this.isAwaitingCommit = false
    }
  }

  follow(render: Render): void {
    this.followed = render
    this.isRunning = true
    try {
      this.watcher.run(() => render.track())
    } finally {
      this.isRunning = false
    }
  }

  commit(render: Render): void {
    this.isAwaitingCommit = false
    if (render !== this.followed) this.follow(render)
    if (render.isOutdated) this.wake()
  }

  private wake(): void {
    this.followed!.outdate()
    // A render that writes what it has read is woken by its commit.
    if (this.isRunning) return
    this.isAwaitingCommit = true
    this.notify!()
  }
}

/** Calls `component`, and renders again when something that it read changes. */
export function useTrackedRender<T>(component: () => T): T {
  const subscription = (useRef<Subscription>(undefined).current ??= new Subscription())
  const render = new Render(component)
  useSyncExternalStore(subscription.subscribe, render.getSnapshot, render.getServerSnapshot)
  useEffect(() => subscription.commit(render))
  // A render after a change may suspend and never commit, and a later write must still wake the component.
  if (subscription.isAwaitingCommit) subscription.follow(render)
  else render.record()
  return render.result()
}
