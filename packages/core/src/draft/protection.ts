// In development, this catches the three ways in which a recipe can write to its base and not to the draft:
// - calling a function that is bound to one of the base's instances, as an arrow-function field is;
// - writing to an instance with private members, which cannot be copied;
// - writing to a Map's key, which is not copied.

import { sameEntries } from '../compare/shallow-equal.js'
import { hasOwn, isCollection, isObject, type Properties } from '../data/builtins.js'
import { clearAll, putEntry } from '../data/collections.js'
import { shallowCopy } from '../data/copy.js'
import { forEachEntry, keysIn } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { hasPrivateMembers } from '../data/private-fields.js'
import { isRef } from '../data/ref.js'
import { misuse, warn } from '../errors/report.js'
import { nodeOf, type Node } from '../node/node.js'

/** Source text that assigns to a private member or inside one, or calls a method that changes it. */
const PRIVATE_WRITE =
  /(\+\+|--|delete )\s*this\.#|\.#[\w$.]+(\[[^\]]*])*\s*([-+*/%|&^]?=(?![=>])|\+\+|--)|\.#[\w$.]+\.(push|pop|shift|unshift|splice|sort|reverse|set|add|delete|clear)\(|[{;]\s*this\.#[\w$]+\(/

/** The instance that each function was first found on. Later states hold copies of that. */
const owners = new WeakMap<object, object>()

/** Whether each prototype's class has private members. */
const havePrivateMembers = new WeakMap<object, boolean>()

declare const process: { env: { NODE_ENV?: string } }
declare const __webpack_require__: unknown

/** Like the messages in errors/report.ts, this is for development, and a production bundle has none of it. */
export function createProtection(): Protection | undefined {
  let protection: Protection | undefined
  try {
    // eslint-disable-next-line @typescript-eslint/no-unused-expressions -- Rollup and terser leave an `if` behind.
    process.env.NODE_ENV !== 'production' && (protection = new Protection())
  } catch {
    if (typeof __webpack_require__ === 'undefined') protection = new Protection()
  }
  return protection
}

export class Protection {
  /** The watched objects, each with its entries as they were and the instance that it is in. */
  private saved: Map<object, [entries: object, instance: object]> | undefined = undefined
  private readonly unlocks: (() => void)[] = []
  /** The keys that the recipe has been given, with their entries as they were. */
  private keys: Map<object, object> | undefined = undefined
  private isOver = false

  watchKey(key: object): void {
    const keys = (this.keys ??= new Map())
    if (!keys.has(key)) keys.set(key, shallowCopy(key))
  }

  /** Watches an instance from when the recipe reads one of its function fields, since a call may follow. */
  watchFunctions(node: Node, base: object): void {
    forEachEntry(base, (value) => {
      if (typeof value === 'function' && !owners.has(value)) owners.set(value, base)
    })
    const handler = node as ProxyHandler<object>
    const { get } = handler
    handler.get = (raw, key, receiver) => {
      const value = get!.call(node, raw, key, receiver)
      if (typeof value === 'function' && hasOwn(raw, key)) this.watch(owners.get(value) ?? base)
      return value
    }
  }

  /** Until the recipe ends, the setters and methods that would write an instance's private members throw. */
  lock(instance: object): void {
    if (this.isOver || this.saved?.has(instance) || isRef(instance)) return
    for (let level = instance; (level = Object.getPrototypeOf(level));) {
      if (!havePrivateMembers.has(level)) havePrivateMembers.set(level, hasPrivateMembers(level.constructor))
      if (!havePrivateMembers.get(level)) continue
      for (const key of Reflect.ownKeys(level)) {
        const { value, get, set } = Reflect.getOwnPropertyDescriptor(level, key)!
        if (key === 'constructor' || hasOwn(instance, key) || !(set || PRIVATE_WRITE.test(value))) continue
        const refuse = (): never => {
          throw misuse('privateWrite', instance)
        }
        const shadow = set ? { get, set: refuse } : { value: refuse }
        Reflect.defineProperty(instance, key, { ...shadow, configurable: true } as PropertyDescriptor)
        this.unlocks.push(() => Reflect.deleteProperty(instance, key))
      }
      this.watch(instance)
    }
  }

  private watch(instance: object): void {
    const saved = (this.saved ??= new Map())
    const pending = [instance]
    for (const object of pending) {
      if (saved.has(object)) continue
      saved.set(object, [shallowCopy(object), instance])
      forEachEntry(object, (value) => {
        if (isObject(value) && kindOf(value) && !nodeOf(value)) pending.push(value)
      })
    }
  }

  /** Takes back what was written to the watched objects, and throws if there was anything. */
  end(): void {
    let culprit: object | undefined
    this.saved?.forEach(([entries, instance], object) => {
      if (sameEntries(shallowCopy(object), entries)) return
      putEntries(object, entries)
      culprit = instance
    })
    this.keys?.forEach((entries, key) => {
      if (!sameEntries(shallowCopy(key), entries)) warn('keyWrite')
    })
    this.isOver = true
    for (const unlock of this.unlocks) unlock()
    if (culprit) throw misuse(kindOf(culprit) ? 'boundWrite' : 'privateWrite', culprit)
  }
}

function putEntries(object: object, entries: object): void {
  if (isCollection(object)) {
    clearAll(object)
    forEachEntry(entries, (value, key) => putEntry(object, key, value))
  } else {
    for (const key of keysIn(object)) Reflect.deleteProperty(object, key as keyof Properties)
    Object.defineProperties(object, Object.getOwnPropertyDescriptors(entries))
  }
}
