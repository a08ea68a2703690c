import { readOnlySnapshot, registerWrapper } from '@frond/core/adapter'
import { hasOwn, isPromise } from '../builtins.js'
import { development } from '../development/index.js'
import { presentItems } from './items.js'
import { ALL, allProperties, allValues, hasProperty, valueAt } from './questions.js'
import { Reads } from './reads.js'

type Properties = Record<PropertyKey, unknown>

/** A view answers this key with its snapshot. */
const SNAPSHOT = Symbol()

/** Core asks any object for this key, to learn whether it is a store. That is no read of the component's. */
const STORE_PROBE = Symbol.for('frond.node')

export const unwrap = <T>(value: T): T => (value as { [SNAPSHOT]?: T } | undefined)?.[SNAPSHOT] ?? value

registerWrapper(unwrap)

/** Array methods that visit every item. Each is one read of the contents, not two reads for each index. */
const VISITORS = new Set<unknown>(
  (['map', 'flatMap', 'filter', 'forEach', 'reduce', 'toSorted'] as const).map(
    (name) => Array.prototype[name],
  ),
)

/** A proxy must return a frozen target's own children, so a view's target is a stand-in for its snapshot. */
const standInFor = (snapshot: object): object =>
  Array.isArray(snapshot) ? Object.assign([], { snapshot }) : { snapshot }

/**
 * A proxy that looks like one object of a snapshot, frozen as that is, and notes what is read from it. A proxy
 * may only report as fixed what is fixed on its target, so each such answer is first given to the stand-in.
 */
export class View extends Reads implements ProxyHandler<object> {
  readonly proxy: object = development
    ? development.inspectableProxy(this.snapshot, this)
    : new Proxy(standInFor(this.snapshot), this)
  /** The keys that were last listed and whose descriptors have not been asked for since, the next one last. */
  #listed: (string | symbol)[] | undefined

  get(_standIn: object, key: PropertyKey): unknown {
    return key === SNAPSHOT ? this.snapshot : key === STORE_PROBE ? undefined : this.read(key)
  }

  protected read(key: PropertyKey): unknown {
    const { snapshot, owner } = this
    this.note(valueAt, key)
    const value = (snapshot as Properties)[key]
    if (typeof value === 'function' && VISITORS.has(value) && Array.isArray(snapshot)) {
      return (...args: unknown[]) => {
        this.note(allValues, ALL)
        return value.apply(presentItems(snapshot, owner), args)
      }
    }
    return owner.present(value)
  }

  has(_standIn: object, key: PropertyKey): boolean {
    if (!this.#listed) this.note(hasProperty, key)
    return key in this.snapshot
  }

  ownKeys(): (string | symbol)[] {
    this.note(allProperties, ALL)
    this.#listed = Reflect.ownKeys(this.snapshot).reverse()
    return Reflect.ownKeys(this.snapshot)
  }

  getOwnPropertyDescriptor(standIn: object, key: PropertyKey): PropertyDescriptor | undefined {
    const property = this.has(standIn, key) && Reflect.getOwnPropertyDescriptor(this.snapshot, key)
    if (!property) return undefined
    const { enumerable, value } = property
    const accessor = { get: () => this.read(key), enumerable, configurable: true }
    // `Object.keys` asks for each descriptor, and must not count as reading the values.
    const listed = this.#listed
    const isListing = listed?.[listed.length - 1] === key && listed.pop() !== undefined
    const isOpen = Reflect.getOwnPropertyDescriptor(standIn, key)?.configurable ?? true
    if (isListing && isOpen && Object.isExtensible(standIn)) return accessor
    // These may throw, or give another result each time.
    const varies = property.get || isPromise(value) || (!enumerable && typeof value === 'function')
    const content = varies ? accessor : { value: this.read(key), enumerable, writable: false }
    Reflect.defineProperty(standIn, key, { ...content, configurable: false })
    return Reflect.getOwnPropertyDescriptor(standIn, key)
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.snapshot)
  }

  /** Libraries ask before they mark or patch what they are given. */
  isExtensible(standIn: object): false {
    this.preventExtensions(standIn)
    return false
  }

  preventExtensions(standIn: object): true {
    if (!Object.isExtensible(standIn)) return true
    const { snapshot } = this
    for (const key of Reflect.ownKeys(standIn))
      if (!hasOwn(snapshot, key)) Reflect.deleteProperty(standIn, key)
    // These only hold a place, and fail on a property that is fixed already.
    for (const key of Reflect.ownKeys(snapshot)) Reflect.defineProperty(standIn, key, { configurable: true })
    Object.preventExtensions(Object.setPrototypeOf(standIn, this.getPrototypeOf()))
    return true
  }

  /** As on any frozen object, a definition that changes nothing is allowed. `Object.freeze` makes those. */
  defineProperty(standIn: object, key: PropertyKey, property: PropertyDescriptor): boolean {
    this.#listed &&= []
    return (
      (this.getOwnPropertyDescriptor(standIn, key) && Reflect.defineProperty(standIn, key, property)) ||
      this.set()
    )
  }

  deleteProperty(): never {
    this.set()
  }

  setPrototypeOf(): never {
    this.set()
  }

  set(): never {
    throw readOnlySnapshot(this.snapshot)
  }
}
