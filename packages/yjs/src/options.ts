import { Doc } from 'yjs'
import { badArgument } from './errors.js'
import type { Options } from './types.js'

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** An index in brackets would silently name a key that is not there. */
const isPath = (path: unknown): boolean =>
  Array.isArray(path)
    ? path.length > 0
    : typeof path === 'number' || (typeof path === 'string' && !/\[[\d*]*]/.test(path))

const arePaths = (paths: unknown): boolean => Array.isArray(paths) && paths.every(isPath)

const OPTIONS = ['name', 'version', 'classes', 'include', 'exclude', 'text', 'ready', 'onError']

const PATHS = "an array of paths, such as ['todos.*.title']"

/** Refuses a mistake in the call at once, before it can cost any data. */
export function checkArguments(operation: string, doc: unknown, options: Options): void {
  if (!(doc instanceof Doc)) {
    const isOfOtherCopy = isFunction(Object(doc).getMap)
    const remedy = isOfOtherCopy
      ? ' of the same copy of Yjs. Find the copies with `npm ls yjs`'
      : ', such as provider.doc'
    throw badArgument(operation, 'its document', `a Y.Doc${remedy}`)
  }
  if (typeof options !== 'object' || options === null)
    throw badArgument(operation, 'its options', "an object, such as { name: 'todos' }")
  for (const option of Object.keys(options)) {
    // A misspelt `exclude` would send what was meant to stay.
    if (!OPTIONS.includes(option))
      console.warn(
        `Frond: ${operation}() has no option '${option}', and ignores it. Its options are ${OPTIONS.join(', ')}.`,
      )
  }
  const { name, version = 0, classes = {}, include = [], exclude = [], text = [], ready, onError } = options
  const rules: [option: string, isValid: boolean, expected: string][] = [
    ['name', name === undefined || (typeof name === 'string' && name !== ''), 'a string that is not empty'],
    ['version', Number.isSafeInteger(version) && version >= 0, 'a whole number, 0 or more'],
    [
      'classes',
      Object(classes) === classes && !Array.isArray(classes) && Object.values(classes).every(isFunction),
      'classes by name, as in { Todo }',
    ],
    ['include', arePaths(include), PATHS],
    ['exclude', arePaths(exclude), PATHS],
    ['text', arePaths(text), PATHS],
    [
      'ready',
      ready === undefined || isFunction(Object(ready).then),
      "a promise, such as a provider's whenSynced",
    ],
    ['onError', onError === undefined || isFunction(onError), 'a function'],
  ]
  for (const [option, isValid, expected] of rules)
    if (!isValid) throw badArgument(operation, option, expected)
}
