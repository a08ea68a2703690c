import { requireOptions } from '../arguments.js'
import { misuse, warn } from '../errors/report.js'
import { isProxy } from '../index.js'
import { isCount } from './format/limits.js'
import { createFilter, keyTests, toKeys, type Filter } from './state/filter.js'
import type { UpgradeOptions } from './state/upgrade.js'
import { checkedStorage, type CheckedStorage } from './storage/checked.js'
import { defaultStorage, nowhere, withKeys } from './storage/web-storage.js'
import type { PersistError, PersistOptions } from './types.js'

/** The options of `persist`, checked, and with their defaults. */
export interface Settings extends Omit<UpgradeOptions, 'defaults'> {
  readonly key: string
  readonly storage: CheckedStorage
  /** With nowhere to save to, nothing is listened to, so a server's stores need no disposal. */
  readonly isStored: boolean
  readonly include: string[][] | undefined
  readonly exclude: string[][]
  readonly filter: Filter | undefined
  readonly throttle: number
  readonly syncTabs: boolean
  readonly autoload: boolean
  readonly onError: (error: PersistError) => void
}

export function settingsFrom<T>(store: T, options: PersistOptions<T>): Settings {
  checkOptions(store, options)
  const { key, version = 0, migrations = {} } = options
  const { throttle = 100, syncTabs = true, autoload = true, onError = console.error } = options
  const storage = withKeys(options.storage ?? defaultStorage())
  const include = options.include?.map(toKeys)
  const exclude = options.exclude?.map(toKeys) ?? []
  const filter = createFilter(include, exclude)
  return {
    ...options,
    version,
    migrations,
    throttle,
    syncTabs,
    autoload,
    onError,
    include,
    exclude,
    filter,
    storage: checkedStorage(storage, key),
    isStored: storage !== nowhere,
    select: filter && ((root) => keyTests(filter, root)),
  }
}

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** Refuses a mistake in the call at once, before it can cost any data. */
function checkOptions<T>(store: T, options: PersistOptions<T> | undefined): void {
  if (!isProxy(store)) throw misuse('notAStore', 'persist', store)
  requireOptions('persist', options)
  const { key, storage, version, migrations = {}, schema, classes = {}, throttle = 0 } = options ?? {}
  const { include = [], exclude = [], maxLength = 1, maxObjects = 1 } = options ?? {}
  const steps = Object.entries(migrations)
  const isValid = {
    key: typeof key === 'string' && key !== '',
    storage: !storage || [storage.getItem, storage.setItem, storage.removeItem].every(isFunction),
    version: version === undefined ? steps.length === 0 : isCount(version),
    migrations:
      !isFunction(migrations) &&
      steps.every(([step, migrate]) => isCount(+step) && +step > 0 && isFunction(migrate)),
    include: Array.isArray(include),
    exclude: Array.isArray(exclude),
    schema: !schema || isFunction(schema['~standard']?.validate),
    classes: !Array.isArray(classes) && Object.values(classes).every(isFunction),
    throttle: Number.isFinite(throttle) && throttle >= 0,
    maxLength: maxLength > 0,
    maxObjects: maxObjects > 0,
  }
  for (const [option, holds] of Object.entries(isValid)) if (!holds) throw misuse('badPersistOption', option)
  warn('unknownOptions', 'persist', options)
}
