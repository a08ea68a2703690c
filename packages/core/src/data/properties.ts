import { isObjectPrototype } from './builtins.js'

/** Whether a prototype is the end of a chain, or an array's: nothing from there up is the user's. */
const isBuiltIn = (level: object | null): boolean =>
  level === null || level === Array.prototype || isObjectPrototype(level)

/** The property that reading `key` would use, short of the built-in ones. */
export function findProperty(object: object, key: PropertyKey): PropertyDescriptor | undefined {
  for (let level = object; !isBuiltIn(level); level = Object.getPrototypeOf(level)) {
    const property = Reflect.getOwnPropertyDescriptor(level, key)
    if (property !== undefined) return property
  }
  return undefined
}

/** The keys of an object's getters: its own and its class's. */
export function getterKeys(object: object): Set<PropertyKey> {
  const keys = new Set<PropertyKey>()
  for (let level = object; !isBuiltIn(level); level = Object.getPrototypeOf(level)) {
    for (const key of Reflect.ownKeys(level)) {
      if (key !== '__proto__' && findProperty(object, key)?.get) keys.add(key)
    }
  }
  return keys
}
