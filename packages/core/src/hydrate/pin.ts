// A pin is an object's state as the server rendered it. A computation that is hydrating reads pins, and runs again
// afterwards. Pinned nodes get traps of their own, so that no other read has to ask.

import { observersOf } from '../change/observers.js'
import { hasOwn, isObject, isPromise } from '../data/builtins.js'
import { shallowCopy } from '../data/copy.js'
import { forEachEntry, mapEntries } from '../data/entries.js'
import { hooks } from '../node/hooks.js'
import { NODE, storeNode } from '../node/identity.js'
import { isLinked, nodeIn, snapshotNode, type Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { storeOf, storeOrValue } from '../proxy/stores.js'
import { followPromise } from '../signals/promises.js'
import { trackers, untracked, type Tracker } from '../signals/trackers.js'
import { withRefs } from '../snapshot/take.js'

interface Pin {
  readonly snapshot: object
  /** A plain copy, one level deep, whose children are the live stores. So a row is one object, before and after. */
  view?: object
}

const pins = new WeakMap<Node, Pin>()

/** The snapshot that a node was last pinned at. */
export const pinnedState = (node: Node): object | undefined => pins.get(node)?.snapshot

const hydratingTracker = (store?: object, key?: PropertyKey): Tracker | undefined =>
  trackers.find((tracker) => tracker.hydration?.isActive(store, key) && tracker.isTracking())

/** Whether the running computation is hydrating. If so it is about to get pinned state, and will run again. */
function takesPinned(store?: object, key?: PropertyKey): boolean {
  const tracker = hydratingTracker(store, key)
  tracker?.hydration!.rerunAfter()
  return tracker !== undefined
}

/** What a read goes to in place of the node, if anything. */
function viewOf(node: Node, key: PropertyKey): object | undefined {
  const pin = pins.get(node)!
  if (isLinked(node) && node.links!.stale === false && node.links!.snapshot === pin.snapshot) return undefined
  if (!takesPinned(node.proxy, key)) return undefined
  if (pin.view === undefined) {
    pin.view = shallowCopy(withRefs.get(pin.snapshot) ?? pin.snapshot)
    mapEntries(pin.view, (value) => {
      const child = isObject(value) && snapshotNode(value)
      return child ? storeOf(child) : storeOrValue(value)
    })
  }
  return pin.view
}

function pinnedSnapshot(node: Node): object | undefined {
  const tracker = hydratingTracker()
  if (tracker === undefined) return undefined
  const live = untracked(() => snapshotOf(node))
  const pinned = node.derivation?.pinnedSnapshot() ?? pinnedState(node) ?? live
  // An unchanged snapshot without getters is read as ever, which subscribes to it.
  if (pinned === live && node.links!.dynamic === undefined) return undefined
  tracker.hydration!.rerunAfter()
  return pinned
}

/** The promises that were pending when they were pinned. */
const pending = new WeakSet<object>()

const pinnedOutcome = (promise: object): { status: 'pending' } | undefined =>
  pending.has(promise) && takesPinned() ? { status: 'pending' } : undefined

type Trap = (this: Node, raw: object, key: string | symbol, receiver?: unknown) => unknown

const TRAPS = ['get', 'has', 'ownKeys', 'getOwnPropertyDescriptor'] as const

/** The members of an array, Map or Set that are never the view's: a write always goes to the live state. */
const LIVE_MEMBERS =
  /^(constructor|push|pop|(un)?shift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|getOr.+)$/

function pinnedTrap(name: (typeof TRAPS)[number], live: Trap): Trap {
  return function (raw, key, receiver) {
    const view = key === NODE ? undefined : viewOf(this, key)
    // A key that neither has may be a framework's probe, such as Vue's `__v_raw`, which the live trap answers.
    if (!view || (name !== 'ownKeys' && !(key in view || key in raw)))
      return live.call(this, raw, key, receiver)
    if (this.kind === 'object') return (Reflect[name] as Trap).call(this, view, key, receiver)
    const result = (Reflect[name] as Trap).call(this, view, key, view)
    if (typeof result !== 'function' || hasOwn(view, key)) return result
    return LIVE_MEMBERS.test(String(key)) ? live.call(this, raw, key, receiver) : result.bind(view)
  }
}

/** By the live trap, so that all the nodes of a kind share theirs. */
const pinnedTraps = new Map<Trap, Trap>()

function replaceTraps(handler: Partial<Record<(typeof TRAPS)[number], Trap>>): void {
  for (const name of TRAPS) {
    const live = handler[name]
    if (live && !pinnedTraps.has(live)) pinnedTraps.set(live, pinnedTrap(name, live))
    if (live) handler[name] = pinnedTraps.get(live)!
  }
}

/** A server's history has no steps on any page, so a history is pinned only once. */
function pinObservers(node: Node): void {
  if (!pins.has(node)) return
  for (const { stores = [] } of observersOf(node) ?? [])
    for (const store of stores) if (!pins.has(storeNode(store)!)) pin(storeNode(store)!)
}

/** Pins the present state of a node and of all below it. */
export function pin(root: Node): void {
  hooks.pins = {
    isRead: () => hydratingTracker() !== undefined,
    takes: takesPinned,
    snapshotOf: pinnedSnapshot,
    outcomeOf: pinnedOutcome,
    pinObservers,
  }
  snapshotOf(root)
  const nodes = new Set([root])
  for (const node of nodes) {
    if (!pins.has(node)) replaceTraps(node as object)
    pins.set(node, { snapshot: node.links!.snapshot! })
    pinObservers(node)
    forEachEntry(node.raw, (value) => {
      const child = nodeIn(value)
      if (child && isLinked(child)) nodes.add(child)
      else if (isPromise(value) && followPromise(value).value.status === 'pending') pending.add(value)
    })
  }
}
