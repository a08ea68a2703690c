import { hasOwn } from '../builtins.js'
import { ALL, allKeys, allValues, entryAt, hasEntry } from './questions.js'
import { unwrap, View } from './view.js'

type Collection = Map<unknown, unknown> | Set<unknown>
type Method = (...args: unknown[]) => unknown

/** The view of a Map or a Set, whose methods would refuse a proxy as `this`. */
export class CollectionView extends View {
  protected override read(name: PropertyKey): unknown {
    const value: unknown = Reflect.get(this.snapshot, name)
    if (typeof value !== 'function' || name === 'constructor') return super.read(name)
    return (...args: unknown[]) => this.#call(name, value as Method, args)
  }

  #call(name: PropertyKey, method: Method, args: unknown[]): unknown {
    const collection = this.snapshot as Collection
    const present = (value: unknown): unknown => this.owner.present(value)
    if (name === 'get' || name === 'has') {
      const key = unwrap(args[0])
      this.note(name === 'get' ? entryAt : hasEntry, key)
      return present(method.call(collection, key))
    }
    // A snapshot's other own methods are the writers, which refuse.
    if (hasOwn(collection, name)) return method()
    this.note(allKeys, ALL)
    const keys = [...collection.keys()].map(present)
    if (name === 'keys') return keys.values()
    if (collection instanceof Set) return method.apply(new Set(keys), args)
    this.note(allValues, ALL)
    return method.apply(new Map([...collection].map((entry) => entry.map(present) as typeof entry)), args)
  }
}
