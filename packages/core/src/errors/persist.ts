const EXPECTED: Record<string, string> = {
  key: 'a string that is not empty',
  storage: 'an object with getItem, setItem and removeItem',
  version: 'a whole number, 0 or more, and set when there are migrations',
  migrations: 'functions by the version that each reaches, from 1, as in { 1: (old) => next }',
  include: 'an array of paths',
  exclude: 'an array of paths',
  schema: 'a Standard Schema',
  classes: 'classes by name, as in { Todo }',
  throttle: 'a number of milliseconds, 0 or more',
  maxLength: 'a number above 0',
  maxObjects: 'a number above 0',
}

export const badPersistOption = (option: string): string =>
  `persist() needs ${option} to be ${EXPECTED[option]}.`

export const notLoaded = (key: string): string =>
  `flush() cannot save "${key}" before it is loaded. Call load() first.`

/** A server has no localStorage either, and is meant to store nothing. */
export function noDefaultStorage(): string | undefined {
  const isWorker = 'importScripts' in globalThis
  if (!isWorker && globalThis.navigator?.product !== 'ReactNative') return undefined
  const remedy = isWorker ? 'indexedDbStorage()' : 'AsyncStorage'
  return `persist() saves nothing here, since there is no localStorage. Give it a storage, such as ${remedy}.`
}
