// Why a patch is refused. Each message is given the patch first, and `applyPatches` puts the patch's index before it.

import { describeValue, toPointer } from './describe.js'

type Path = readonly unknown[]

const nameOf = (path: Path, depth?: number): string => toPointer(path.slice(0, depth)) || 'the root'

function refusal(patch: unknown, reason: string): string {
  const path = (patch as { path?: unknown } | undefined)?.path
  const shown = Array.isArray(path) ? toPointer(path) : typeof path === 'string' ? path : '(no path)'
  return `at ${shown || '(root)'}: ${reason}. Nothing was changed.`
}

export const notAPatch = (patch: unknown): string =>
  refusal(patch, `it is ${describeValue(patch)}, not an object with an op and a path`)

export const notAPath = (patch: unknown, field: string): string =>
  refusal(patch, `its ${field} must be a pointer such as "/todos/0", or an array of strings and numbers`)

export const unknownOp = (patch: unknown): string =>
  refusal(patch, 'its op must be one of add, remove, replace, move, copy, test')

export const noValue = (patch: unknown, op: unknown): string => refusal(patch, `"${op}" needs a value`)

export const testFailed = (patch: unknown): string =>
  refusal(patch, 'the test failed, as the value there is different')

export const otherRoot = (patch: unknown, root: unknown, value: unknown): string =>
  refusal(patch, `a store that is ${describeValue(root)} cannot become ${describeValue(value)}`)

export const rootRemoved = (patch: unknown): string => refusal(patch, 'the root cannot be removed')

export const movedIntoItself = (patch: unknown): string =>
  refusal(patch, 'a value cannot be moved into itself')

export const notAKey = (patch: unknown, step: unknown): string =>
  typeof step === 'symbol'
    ? notAPath(patch, 'path')
    : refusal(patch, 'only a Map has keys that are not strings or numbers')

export const prototypeKey = (patch: unknown): string => refusal(patch, 'a path may not name __proto__')

export const notAnIndex = (patch: unknown, step: unknown): string =>
  refusal(patch, `"${step}" is not an index`)

export const missingPath = (patch: unknown, path: Path, depth?: number): string =>
  refusal(patch, `${nameOf(path, depth)} does not exist`)

export const notAContainer = (patch: unknown, path: Path, depth?: number): string =>
  refusal(patch, `${nameOf(path, depth)} is not an object, array, Map or Set`)

export const noSuchMember = (patch: unknown): string => refusal(patch, 'the Set has no such member')

export const readOnlyProperty = (patch: unknown): string => refusal(patch, 'the property is read-only')

export const pastTheEnd = (patch: unknown, index: number, size: number): string =>
  refusal(patch, `index ${index} is past the end of a list of ${size}`)
