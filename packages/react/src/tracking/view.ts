import { readOnlySnapshot, registerWrapper } from '@frond/core/adapter'
import { isProfilerReading, noteElementCheck } from './profiler.js'
import { ALL, allProperties, allValues, hasProperty, valueAt } from './questions.js'
import { Reads } from './reads.js'

type Properties = Record<PropertyKey, unknown>

/** A view answers this key with its snapshot. */
const SNAPSHOT = Symbol()

export const unwrap = <T>(value: T): T => (value as { [SNAPSHOT]?: T } | undefined)?.[SNAPSHOT] ?? value

registerWrapper(unwrap)

/** Array methods that visit every item. Each is one read of the contents, not two reads for each index. */
const VISITORS = new Set<unknown>(
  (['map', 'flatMap', 'filter', 'forEach', 'reduce', 'toSorted'] as const).map(
    (name) => Array.prototype[name],
  ),
)

/** A proxy that looks like one object of a snapshot, and notes what is read from it. */
export class View extends Reads implements ProxyHandler<object> {
  // A proxy must return a frozen target's own children, so a stand-in is the target. It is what a console shows.
  readonly proxy: object = new Proxy(
    Array.isArray(this.snapshot)
      ? Object.assign([], { snapshot: this.snapshot })
      : { snapshot: this.snapshot },
    this,
  )
  #areKeysListed = false

  get(_standIn: object, key: PropertyKey): unknown {
    if (key === SNAPSHOT) return this.snapshot
    return isProfilerReading() ? (this.snapshot as Properties)[key] : this.read(key)
  }

  protected read(key: PropertyKey): unknown {
    const { snapshot, owner } = this
    this.note(valueAt, key)
    const value = (snapshot as Properties)[key]
    if (typeof value === 'function' && VISITORS.has(value) && Array.isArray(snapshot)) {
      return (...args: unknown[]) => {
        this.note(allValues, ALL)
        return value.apply(
          snapshot.map((item) => owner.present(item)),
          args,
        )
      }
    }
    return owner.present(value)
  }

  has(_standIn: object, key: PropertyKey): boolean {
    if (key === '$$typeof') noteElementCheck()
    else if (!this.#areKeysListed && !isProfilerReading()) this.note(hasProperty, key)
    return key in this.snapshot
  }

  ownKeys(): (string | symbol)[] {
    if (!isProfilerReading()) {
      this.note(allProperties, ALL)
      this.#areKeysListed = true
    }
    return Reflect.ownKeys(this.snapshot)
  }

  getOwnPropertyDescriptor(standIn: object, key: PropertyKey): PropertyDescriptor | undefined {
    const property = this.has(standIn, key) ? Reflect.getOwnPropertyDescriptor(this.snapshot, key) : undefined
    if (!property || !Object.isExtensible(standIn))
      return property && Reflect.getOwnPropertyDescriptor(standIn, key)
    if (key === 'length' && Array.isArray(standIn)) return { value: this.get(standIn, key), writable: true }
    // `Object.keys` asks for each descriptor, and must not count as reading the values.
    return { get: () => this.get(standIn, key), enumerable: property.enumerable, configurable: true }
  }

  getPrototypeOf(): object | null {
    return Object.getPrototypeOf(this.snapshot)
  }

  /** React freezes a `style` prop in development. A frozen proxy's target must have all its properties. */
  preventExtensions(standIn: Properties): boolean {
    if (Object.isExtensible(standIn)) delete standIn.snapshot
    Object.defineProperties(standIn, Object.getOwnPropertyDescriptors(this.proxy))
    return Reflect.preventExtensions(Object.setPrototypeOf(standIn, this.getPrototypeOf()))
  }

  defineProperty(standIn: object, key: PropertyKey, property: PropertyDescriptor): boolean {
    const isFreezing = !Object.isExtensible(standIn) && !('value' in property || 'get' in property)
    return isFreezing ? Reflect.defineProperty(standIn, key, property) : this.set()
  }

  deleteProperty(): never {
    this.set()
  }

  setPrototypeOf(): never {
    this.set()
  }

  set(): never {
    throw readOnlySnapshot()
  }
}
