import { effect, untracked } from '@frond/core'
import { retainSignals } from '@frond/core/adapter'
import { useEffect, useRef, useSyncExternalStore, type ForwardedRef, type ReactNode } from 'react'
import { Render } from './render.js'

export type RenderFunction = (props: object, ref?: ForwardedRef<unknown>) => ReactNode

/** One mounted observer's subscription, which passes from render to render. */
class Subscription {
  /** Set from a change until the next commit. */
  isAwaitingCommit = false
  private followed: Render | undefined
  private notify: (() => void) | undefined
  private stop: (() => void) | undefined

  readonly subscribe = (notify: () => void): (() => void) => {
    this.notify = notify
    return () => {
      // StrictMode subscribes again at once, and a component that mounts in this one's place may read the same.
      retainSignals()
      this.stop?.()
      this.followed = this.notify = this.stop = undefined
      this.isAwaitingCommit = false
    }
  }

  follow(render: Render): void {
    if (render === this.followed) return
    const stopPrevious = this.stop
    let hasRun = false
    this.followed = render
    this.stop = effect(() => {
      render.track()
      if (render.isOutdated && hasRun) this.wake()
      hasRun = true
    })
    stopPrevious?.()
  }

  commit(render: Render): void {
    this.isAwaitingCommit = false
    this.follow(render)
    if (render.isOutdated) this.wake()
  }

  private wake(): void {
    this.isAwaitingCommit = true
    untracked(this.notify!)
  }
}

/** Calls `component`, and renders again when something that it read changes. */
export function useTrackedRender<T>(component: () => T): T {
  const subscription = (useRef<Subscription>(undefined).current ??= new Subscription())
  const render = new Render()
  useSyncExternalStore(subscription.subscribe, render.getSnapshot, render.getServerSnapshot)
  useEffect(() => subscription.commit(render))
  try {
    return render.run(component)
  } finally {
    // A render after a change may suspend and never commit, and a later write must still wake the component.
    if (subscription.isAwaitingCommit) subscription.follow(render)
  }
}
