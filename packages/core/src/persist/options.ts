import { requireOptions } from '../arguments.js'
import { misuse } from '../errors/report.js'
import { isProxy } from '../index.js'
import { isCount } from './document.js'
import type { PersistOptions } from './types.js'

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** Refuses a mistake in the call at once, before it can cost any data. */
export function checkOptions<T>(store: T, options: PersistOptions<T> | undefined): void {
  if (!isProxy(store)) throw misuse('notAStore', 'persist', store)
  requireOptions('persist', options, "{ key: 'todos' }")
  const { key, storage, version, migrations = {}, schema, classes = {}, throttle = 0 } = options ?? {}
  const { include = [], exclude = [] } = options ?? {}
  const steps = Object.entries(migrations)
  const rules: [option: string, isValid: boolean, expected: string][] = [
    ['key', typeof key === 'string' && key !== '', 'a string that is not empty'],
    [
      'storage',
      !storage || [storage.getItem, storage.setItem, storage.removeItem].every(isFunction),
      'an object with getItem, setItem and removeItem',
    ],
    ['version', version === undefined || isCount(version), 'a whole number, 0 or more'],
    ['version', version !== undefined || steps.length === 0, 'set when there are migrations'],
    [
      'migrations',
      !isFunction(migrations) &&
        steps.every(([step, migrate]) => isCount(+step) && +step > 0 && isFunction(migrate)),
      'functions by the version that each reaches, from 1, as in { 1: (old) => next }',
    ],
    ['include', Array.isArray(include), 'an array of paths'],
    ['exclude', Array.isArray(exclude), 'an array of paths'],
    ['schema', !schema || isFunction(schema['~standard']?.validate), 'a Standard Schema'],
    [
      'classes',
      !Array.isArray(classes) && Object.values(classes).every(isFunction),
      'classes by name, as in { Todo }',
    ],
    ['throttle', Number.isFinite(throttle) && throttle >= 0, 'a number of milliseconds, 0 or more'],
  ]
  for (const [option, isValid, expected] of rules)
    if (!isValid) throw misuse('badOption', 'persist', option, expected)
}
