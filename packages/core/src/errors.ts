// Every error names what was attempted, what stood in the way, and what to do about it.

const fault = (message: string): TypeError => new TypeError(`Frond: ${message}`)

/** Names the sort of a value, without printing the user's data. */
export function describeValue(value: unknown): string {
  if (value === null || value === undefined) return String(value)
  if (typeof value !== 'object') return `a ${typeof value}`
  if (Array.isArray(value)) return 'an array'
  const name = value.constructor?.name
  return name && name !== 'Object' ? `an instance of ${name}` : 'a plain object'
}

export const describePath = (path: readonly unknown[]): string =>
  path.map((step) => (Object(step) === step ? '(object)' : String(step))).join('.') || '(root)'

export const notProxiable = (value: unknown, reason: string): Error =>
  fault(
    `proxy() cannot make a store of ${describeValue(value)}: ${reason}. Pass a plain object, array, Map, Set or ` +
      'class instance, or wrap the value: proxy({ value }).',
  )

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

export const notAStore = (operation: string, value: unknown): Error =>
  fault(`${operation}() needs a store, but got ${describeValue(value)}. ${wayToAStore(value)}`)

export const notASnapshot = (value: unknown): Error =>
  fault(
    `proxyOf() got ${describeValue(value)} that was not taken from a store. Pass a snapshot or a part of ` +
      'one, not a copy of it.',
  )

export const notReferable = (value: unknown): Error =>
  fault(`ref() takes an object or a function, but got ${describeValue(value)}. Store it without ref().`)

export const cannotFreeze = (): Error =>
  fault('a store cannot be frozen or sealed. Take a snapshot() for an immutable copy.')

/**
 * The error for a write to a snapshot.
 *
 * @example
 * const handler = { set() { throw readOnlySnapshot() } }
 */
export const readOnlySnapshot = (): Error =>
  fault('a snapshot is read-only. Write to its store, which proxyOf(snapshot) returns.')

export const endlessWrites = (who: string): Error =>
  fault(`${who} keep writing in answer to one another. Write only when a value needs to change.`)

export const asyncFunction = (operation: string, remedy = 'Await first, and call it afterwards.'): Error =>
  fault(`${operation}() cannot take an async function, because it ends at the first await. ${remedy}`)

export const noOwner = (): Error =>
  fault(
    'remove() got a store that has no owner. Pass an item that was read from an array, Map, Set or object.',
  )

export const swappedArguments = (): Error =>
  fault('remove() got the collection before its item. Call remove(item, from).')

export const missingParent = (path: readonly unknown[], depth: number): Error =>
  fault(
    `cannot write to ${describePath(path)}, because ${describePath(path.slice(0, depth))} is not an object ` +
      'in the store. Assign that first.',
  )

export const wrongShape = (operation: string, store: unknown, data: unknown): Error =>
  fault(
    `${operation}() cannot put ${describeValue(data)} into a store that is ${describeValue(store)}. Pass ` +
      "data of the same kind, or assign it to the store's parent.",
  )

export const liveData = (): Error =>
  fault(
    "restore() got the store's own live data, which changes with it. Take a snapshot() first and restore that.",
  )

export const initialState = (): Error =>
  fault(
    'produce(recipe) takes no initial state. Give the default in a wrapper: (state = initial) => reducer(state).',
  )

export const notADraft = (value: unknown): Error =>
  fault(`original() needs a draft from produce(), but got ${describeValue(value)}. Check with isDraft().`)

export const pathlessKey = (path: readonly unknown[]): Error =>
  fault(
    `the change at ${describePath(path)} cannot become a patch, because a patch's path holds only strings ` +
      'and numbers. Use such a key, or filter the change out.',
  )

export const notJson = (path: readonly unknown[], cause: unknown): Error =>
  new TypeError(
    `Frond: toJsonPatch() cannot write the value at ${describePath(path)} as JSON, which has no BigInt and no ` +
      'cycles. Filter the change out, or use serialize() from the persist entry on the patches.',
    { cause },
  )

export const notAList = (operation: string, items: string, value: unknown): Error =>
  fault(`${operation}() needs an array of ${items}, but got ${describeValue(value)}.`)

export const badPatch = (index: number, path: string, cause: string): Error =>
  new Error(`Frond: applyPatches() refused patch ${index} at ${path}: ${cause}. Nothing was changed.`)

export const badOption = (operation: string, option: string, expected: string): Error =>
  fault(`${operation}() needs ${option} to be ${expected}.`)

export const badPath = (operation: string, path: string): Error =>
  fault(
    `${operation}() cannot follow '${path}': a path has no brackets or wildcards. Name each step, as in ` +
      "'todos.0.done'. For a key that has such characters, use a list: ['todos', 0, 'done'].",
  )
