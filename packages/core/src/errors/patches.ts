// Why a patch is refused. `applyPatches` puts the patch's index and path before each.

import { describePath, describeValue } from './describe.js'

export const notAPatch = (patch: unknown): string =>
  `it is ${describeValue(patch)}, not an object with an op and a path`

export const notAPath = (field: string): string =>
  `its ${field} must be a pointer such as "/todos/0", or an array of strings and numbers`

export const unknownOp = (): string => 'its op must be one of add, remove, replace, move, copy, test'

export const noValue = (op: unknown): string => `"${op}" needs a value`

export const testFailed = (): string => 'the test failed, as the value there is different'

export const otherRoot = (root: unknown, value: unknown): string =>
  `a store that is ${describeValue(root)} cannot become ${describeValue(value)}`

export const rootRemoved = (): string => 'the root cannot be removed'

export const movedIntoItself = (): string => 'a value cannot be moved into itself'

export const notAKey = (): string => 'only a Map has keys that are not strings or numbers'

export const prototypeKey = (): string => 'a path may not name __proto__'

export const notAnIndex = (step: unknown): string => `"${step}" is not an index`

export const missingPath = (pointer: string): string => `${pointer || 'the root'} does not exist`

export const notAContainer = (pointer: string): string =>
  `${pointer || 'the root'} is not an object, array, Map or Set`

export const noSuchMember = (): string => 'the Set has no such member'

export const readOnlyProperty = (): string => 'the property is read-only'

export const pastTheEnd = (index: number, size: number): string =>
  `index ${index} is past the end of a list of ${size}`

export const notJson = (path: readonly unknown[]): string =>
  `toJsonPatch() cannot write the value at ${describePath(path)} as JSON, which has no BigInt and no cycles. ` +
  'Filter the change out, or use serialize() from the persist entry on the patches.'
