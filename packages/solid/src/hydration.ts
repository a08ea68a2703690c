import type { Dependency, Tracker } from '@frond/core/adapter'
// By name, the import of `sharedConfig` would stop the app in a version that lacks it.
import * as solid from 'solid-js'

/** Solid 2 has the first of these, and 1.9 the others. */
interface SharedConfig {
  hydrating?: boolean
  context?: unknown
  done?: boolean
}

/** In a version that has none of them, this is false, and components hydrate on the live state. */
function isHydrating(): boolean {
  const { hydrating, context, done }: SharedConfig = solid.sharedConfig ?? {}
  return hydrating ?? (Boolean(context) && !done)
}

/** The arrays that a `<For>` or `<Index>` has asked about. It goes on to read their items without tracking. */
const listed = new WeakSet<object>()

export function noteListed(store: object): void {
  if (isHydrating()) listed.add(store)
}

const isListKey = (key: unknown): boolean => typeof key === 'string' && /^(\d+|length|slice)$/.test(key)

/** An owner's fields. Its list of sources is an array in Solid 1.9, and a linked list in 2. */
const stateOf = (owner: { sources?: unknown[] }): unknown[] => [
  owner.sources?.length,
  ...Object.values(owner),
]

/**
 * Whether a read would subscribe its owner. One in a component's body would not, so it must get the live state:
 * it never runs again, and it may be the first half of `count++`.
 */
function isListening(probe: Dependency): boolean {
  const owner = (solid.getOwner() ?? {}) as object
  const before = stateOf(owner)
  probe.track()
  return stateOf(owner).some((value, index) => !Object.is(value, before[index]))
}

export function createHydration(createDependency: () => Dependency): Tracker['hydration'] {
  /** Whatever has read the server's state depends on this, which is triggered once hydration is over. */
  let hydrated: Dependency | undefined
  return {
    isActive: (store, key) =>
      isHydrating() && ((isListKey(key) && listed.has(store!)) || isListening(createDependency())),
    rerunAfter() {
      if (hydrated === undefined) {
        const { trigger } = (hydrated = createDependency())
        void Promise.resolve().then(() => {
          hydrated = undefined
          trigger()
        })
      }
      hydrated.track()
    },
  }
}
