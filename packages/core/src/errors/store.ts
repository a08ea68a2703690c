import { liveValue } from './live.js'
import { foreignStore } from './setup.js'
import { describePath, describeValue } from './describe.js'

function whyAValue(value: unknown, isRef: boolean): string {
  if (typeof value !== 'object' || value === null) return 'only objects can be stores'
  if (isRef) return 'it is marked with ref()'
  if ('$$typeof' in value) return 'it is a JSX element'
  return (
    'its class is built in, has #private fields or a Symbol.toStringTag, stands for a date or a number, or is ' +
    'switched off with setProxied()'
  )
}

export const notProxiable = (value: unknown, isRef: boolean): string =>
  liveValue('proxy', value) ??
  `proxy() cannot make a store of ${describeValue(value)}: ${whyAValue(value, isRef)}. Pass a plain object, ` +
    'array, Map, Set or class instance, or wrap the value: proxy({ value }).'

function wayToAStore(value: unknown): string {
  if (value === null || value === undefined)
    return 'Check that it exists, and pass it from proxy() or a store.'
  if (Object(value) !== value)
    return 'Only objects are stores: pass the one from proxy() that holds this value.'
  return (
    'Pass the result of proxy(), or an object read from it. For a snapshot, pass proxyOf(snapshot). A ref, a ' +
    'built-in object or an instance with #private fields is never a store.'
  )
}

export const notAStore = (operation: string, value: unknown): string =>
  foreignStore(value) ??
  liveValue(operation, value) ??
  `${operation}() needs a store, but got ${describeValue(value)}. ${wayToAStore(value)}`

export const notASnapshot = (value: unknown): string =>
  `proxyOf() got ${describeValue(value)} that was not taken from a store. Pass a snapshot or a part of ` +
  'one, not a copy of it.'

export const notReferable = (value: unknown): string =>
  `ref() takes an object or a function, but got ${describeValue(value)}. Store it without ref().`

export const cannotFreeze = (): string =>
  'a store cannot be frozen or sealed. Take a snapshot() for an immutable copy.'

export const tooManyHoles = (most: number): string =>
  `an array that is subscribed to or has a history cannot gain or lose more than ${most} empty slots at once. ` +
  'To keep items by id, use a Map or an object.'

/** A component's subscription is meant to end with its object. A history or a guard is not. */
export function replacedObserved(key: PropertyKey, observers: Iterable<object>): string | undefined {
  const name = String(key)
  const isQuiet = (observer: object): unknown =>
    Reflect.get(observer, 'role') === 'listener' || Reflect.get(observer, 'isQuiet')
  if ([...observers].every(isQuiet)) return undefined
  return (
    `'${name}' was replaced, and its history or guard stays with the old object. Give it the parent instead, or ` +
    `keep the object and call restore(parent${/^\d/.test(name) ? `[${name}]` : `.${name}`}, data).`
  )
}

export function readOnlySnapshot(snapshot?: object): string {
  const name = snapshot?.constructor?.name
  const isInstance = name && !['Object', 'Array', 'Map', 'Set'].includes(name)
  return (
    'a snapshot is read-only. Write to its store, which proxyOf(snapshot) returns.' +
    (isInstance ? ` If a ${name} writes to itself as it is read, call setProxied(${name}, false).` : '')
  )
}

export const missingParent = (path: readonly unknown[], depth: number): string =>
  `cannot write to ${describePath(path)}, because ${describePath(path.slice(0, depth))} is not an object ` +
  'in the store. Assign that first.'

export const badPath = (operation: string, path: string): string =>
  `${operation}() cannot follow '${path}': a path has no brackets or wildcards. Name each step, as in ` +
  "'todos.0.done'. For a key that has such characters, use a list: ['todos', 0, 'done']."

export const guardReturnedFalse = (): string =>
  'a guard returned false, which refuses nothing: the write stands. To refuse it, throw, as in ' +
  "guard(store, () => { if (store.count < 0) throw new RangeError('Negative') })."

export const nothingToExplain = (subject: unknown): string =>
  (subject === undefined
    ? 'why() was called outside any effect or observer.'
    : `why() got ${describeValue(subject)}.`) +
  " Call it inside an effect or an observer, or pass what effect(), watch() or React's useSnapshot() returned. For the writes " +
  'to a store, use trace().'
