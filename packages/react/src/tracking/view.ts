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
  development?.copyForConsole(snapshot) ??
  (Array.isArray(snapshot) ? Object.assign([], { snapshot }) : { snapshot })

/**
 * A proxy that looks like one object of a snapshot, frozen as that is, and notes what is read from it. A proxy
 * may only report as fixed what is fixed on its target, so each such answer is first given to the stand-in.
 */
export class View extends Reads implements ProxyHandler<object> {
  readonly proxy: object = new Proxy(standInFor(this.snapshot), this)
  /** The keys that were last listed and whose descriptors have not been asked for since, the next one last. */
  #listed: (string | symbol)[] | undefined

  get(standIn: object, key: PropertyKey): unknown {
    if (key === SNAPSHOT) return this.snapshot
    if (key === STORE_PROBE) return undefined
    if (!development?.isProfilerReading()) return this.read(key)
    // Only a fixed property is read-only there, and it was noted when it was fixed.
    const fixed = Reflect.getOwnPropertyDescriptor(standIn, key)
    return fixed?.writable === false && !fixed.configurable ? fixed.value : (this.snapshot as Properties)[key]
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
    if (key === '$$typeof') development?.noteElementCheck()
    else if (!this.#listed && !development?.isProfilerReading()) this.note(hasProperty, key)
    return key in this.snapshot
  }

  ownKeys(): (string | symbol)[] {
    if (!development?.isProfilerReading()) {
      this.note(allProperties, ALL)
      this.#listed = Reflect.ownKeys(this.snapshot).reverse()
    }
    return Reflect.ownKeys(this.snapshot)
  }

  getOwnPropertyDescriptor(standIn: object, key: PropertyKey): PropertyDescriptor | undefined {
    const property = this.has(standIn, key) ? Reflect.getOwnPropertyDescriptor(this.snapshot, key) : undefined
    if (!property) return undefined
    const listed = this.#listed
    const isListing = listed?.[listed.length - 1] === key && listed.pop() !== undefined
    const isFixed = Reflect.getOwnPropertyDescriptor(standIn, key)?.configurable === false
    // `Object.keys` asks for each descriptor, and must not count as reading the values.
    if ((isListing || development?.isProfilerReading()) && !isFixed && Object.isExtensible(standIn))
      return { get: () => this.get(standIn, key), enumerable: property.enumerable, configurable: true }
    this.#fix(standIn, key, property)
    return Reflect.getOwnPropertyDescriptor(standIn, key)
  }

  #fix(standIn: object, key: PropertyKey, { enumerable, value, get }: PropertyDescriptor): void {
    // These may throw, or give another result each time.
    const varies = get || isPromise(value) || (!enumerable && typeof value === 'function')
    const content = varies
      ? { get: () => this.get(standIn, key) }
      : { value: this.read(key), writable: false }
    Reflect.defineProperty(standIn, key, { ...content, enumerable, configurable: false })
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
    for (const key of Reflect.ownKeys(snapshot)) {
      const { enumerable, value } = Reflect.getOwnPropertyDescriptor(snapshot, key)!
      Reflect.defineProperty(standIn, key, { enumerable, value, configurable: true })
    }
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
