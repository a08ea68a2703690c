import { requireOptions } from '../arguments.js'
import { misuse, warn } from '../errors/report.js'
import { isProxy } from '../index.js'
import { isCount } from './format/limits.js'
import type { PersistOptions } from './types.js'

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** Refuses a mistake in the call at once, before it can cost any data. */
export function checkOptions<T>(store: T, options: PersistOptions<T> | undefined): void {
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
