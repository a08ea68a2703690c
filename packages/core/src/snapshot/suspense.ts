import { freeze, shallowCopy } from '../data/copy.js'
import { mapEntries } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isCollection, isObject, isPromise, type Properties } from '../data/builtins.js'
import { markSnapshot, snapshotNode } from '../node/node.js'
import { followPromise } from '../signals/promises.js'
import { acceptStoresAsKeys } from './lookups.js'

/** Each snapshot's suspending twin, so that unchanged branches keep their identity here too. */
const twins = new WeakMap<object, object>()

function resultOf(promise: Promise<unknown>): unknown {
  const { status, value, error } = followPromise(promise).value
  if (status === 'fulfilled') return value
  throw status === 'pending' ? promise : error
}

function mayHoldPromises(part: object): boolean {
  const node = snapshotNode(part)
  // What has no node is a value, or part of a getter's result.
  return node ? node.links!.dynamic !== undefined : Object.isFrozen(part) && kindOf(part) !== undefined
}

function startTwin(part: object): object {
  if (isCollection(part)) return shallowCopy(part)
  return Object.setPrototypeOf(Array.isArray(part) ? new Array(part.length) : {}, Object.getPrototypeOf(part))
}

/** The twin of a current snapshot, in which a promise property reads as its result, or throws. */
export function suspending(snapshot: object): object {
  const unfilled: object[] = []
  const twinOf = (part: unknown): unknown => {
    if (!isObject(part) || !mayHoldPromises(part)) return part
    if (!twins.has(part)) {
      twins.set(part, startTwin(part))
      unfilled.push(part)
    }
    return twins.get(part)
  }
  const result = twinOf(snapshot) as object
  for (const part of unfilled) {
    const twin = twins.get(part)!
    const node = snapshotNode(part)
    if (node) markSnapshot(twin, node)
    if (isCollection(twin)) {
      mapEntries(twin, twinOf)
      acceptStoresAsKeys(twin)
    } else {
      const properties: Properties = Object.getOwnPropertyDescriptors(part)
      for (const key of Reflect.ownKeys(part)) {
        const property = properties[key] as PropertyDescriptor
        const { value, enumerable } = property
        if (isPromise(value)) properties[key] = { get: () => resultOf(value), enumerable }
        else if ('value' in property) property.value = twinOf(value)
      }
      Object.defineProperties(twin, properties as PropertyDescriptorMap)
    }
    freeze(twin)
  }
  return result
}
