import type { Dependency } from '@frond/core/adapter'

let triggers = 0

/** As cheap as a property of Svelte's own state, and like one it cannot tell when its readers have gone. */
export class Version implements Dependency {
  private count = $state.raw(0)

  track(): void {
    void this.count
  }

  trigger(): void {
    this.count = ++triggers
  }
}

const POOL_SIZE = 256
let pool: Version[] = []

/** A reaction does not depend on state that it made itself, so versions are made in bulk, apart from any. */
export function takeVersion(): Version {
  if (pool.length === 0) {
    $effect.root(() => {
      pool = Array.from({ length: POOL_SIZE }, () => new Version())
    })()
  }
  return pool.pop()!
}
