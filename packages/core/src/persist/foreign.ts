// Plain JSON under the key may be another library's. It loads as the state that it holds, or is refused.

import { hasOwn, isCollection, isDate, isPlainObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { isSameKind } from './data.js'
import { forEachDefault } from './defaults.js'
import { fault } from './errors.js'

/** How valtio-persist, Legend-State and mobx-persist-store mark what JSON cannot hold. */
const MARK = /"__(LST|t)ype":"(Map|Set|Date|Symbol|Function|Class|Error)"|"__mps__":/

/** The state, if that is all there is or Zustand has wrapped it. A migration may have taken it out already. */
export function unwrap(data: unknown, defaults: object, text: string, isMigrated: boolean): unknown {
  if (!isMigrated && MARK.test(text)) throw fault('foreignMarks', text.match(MARK)![0])
  if (!isPlainObject(data)) return data
  const keys = Object.keys(data).filter((key) => key !== 'version')
  const isNew = (key: string): boolean => !hasOwn(defaults, key)
  const holdsState = (key: string): boolean =>
    isPlainObject(data[key]) && Object.keys(data[key]).some((inner) => !isNew(inner) && !hasOwn(data, inner))
  // Zustand's is "state", and redux-persist puts "_persist" beside its slices.
  const wrapper = keys
    .filter(isNew)
    .find(
      (key) =>
        key === '_persist' ||
        (key === 'state' && hasOwn(data, 'version')) ||
        (!isMigrated && keys.every(isNew) && holdsState(key)),
    )
  if (!wrapper) return data
  if (`${keys}` === 'state' && !data.version && !isMigrated) return data.state
  throw fault('foreignWrapper', wrapper)
}

/** Refuses the Dates, Maps and Sets that JSON has flattened, where the defaults show them. */
export function checkTypes(data: object, defaults: object): void {
  forEachDefault(defaults, data, (preset, value, _container, _key, path) => {
    const isLost = isDate(preset) ? !isDate(value) : isCollection(preset) && !isSameKind(value, preset)
    if (isLost && (value ?? ABSENT) !== ABSENT) throw fault('lostType', path)
  })
}
