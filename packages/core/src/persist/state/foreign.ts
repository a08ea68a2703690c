// Plain JSON under the key may be another library's. It loads as the state that it holds, or is refused.

import { hasOwn, isCollection, isDate, isMap, isObject, isPlainObject, isSet } from '../../data/builtins.js'
import { ABSENT, swapEntry } from '../../data/entries.js'
import { describePath } from '../../errors/describe.js'
import { isSameKind } from '../format/data.js'
import { forEachDefault } from './defaults.js'
import { foreign } from '../errors.js'

/** How valtio-persist, Legend-State and mobx-persist-store mark what JSON cannot hold. */
const MARK = /"(__type|__LSType)":"(Map|Set|Date|Symbol|Function|Class|Error)"|"(__mps__)":/

/** The state within what another library has wrapped around it. A migration may have taken it out already. */
export function unwrap(data: unknown, defaults: object, text: string, isMigrated: boolean): unknown {
  if (!isPlainObject(data)) return data
  const unknownKeys = Object.keys(data).filter((key) => !hasOwn(defaults, key))
  const mark = !isMigrated && MARK.exec(text)
  if (mark) throw foreign(`it has "${mark[1] ?? mark[3]}" keys`, '(old) => next')

  // redux-persist writes each slice as JSON of its own, and -1 for no version.
  if (unknownKeys.includes('_persist') && typeof data._persist === 'string') {
    const { _persist, ...slices } = data
    if (isMigrated || JSON.parse(_persist).version > 0)
      throw foreign("redux-persist's slices are JSON texts", '(old) => ({ todos: JSON.parse(old.todos) })')
    return Object.fromEntries(Object.entries(slices).map(([key, json]) => [key, JSON.parse(json as string)]))
  }

  const others = Object.keys(data).filter((key) => key !== 'version')
  const hasOnlyState = others.length === 1 && others[0] === 'state'
  const isZustand = hasOnlyState && unknownKeys.includes('state') && isPlainObject(data.state)
  if (isZustand && !data.version && !isMigrated) return data.state
  const holdsState = (key: string): boolean =>
    isPlainObject(data[key]) &&
    Object.keys(data[key]).some((inner) => hasOwn(defaults, inner) && !hasOwn(data, inner))
  const isAllUnknown = !isMigrated && others.every((key) => unknownKeys.includes(key))
  const mayWrap = (key: string): boolean => isAllUnknown || (key === 'state' && hasOwn(data, 'version'))
  const wrapper = isZustand ? 'state' : unknownKeys.filter(mayWrap).find(holdsState)
  if (wrapper) throw foreign(`the state lies under "${wrapper}"`, `(old) => old.${wrapper}`)
  return data
}

/** Gives back their types to the Dates, Maps and Sets that JSON has flattened, where the defaults show them. */
export function restoreTypes(data: object, defaults: object): void {
  forEachDefault(defaults, data, (preset, value, container, key, path) => {
    if (value === ABSENT || value === null || value === undefined) return
    if (isDate(preset) ? isDate(value) : !isCollection(preset) || isSameKind(value, preset)) return
    let typed: unknown
    if (isDate(preset) && !isObject(value) && new Date(value as string).toJSON())
      typed = new Date(value as string)
    else if (isSet(preset) && Array.isArray(value)) typed = new Set(value)
    else if (isMap(preset) && Array.isArray(value) && value.every(Array.isArray)) typed = new Map(value as [])
    else if (isMap(preset) && isPlainObject(value)) typed = new Map(Object.entries(value))
    else if (isPlainObject(value) && Object.keys(value).length === 0 && isSet(preset)) typed = new Set()
    else throw foreign(`${describePath(path)} has lost its type`, '(old) => next')
    swapEntry(container, key, typed)
  })
}
