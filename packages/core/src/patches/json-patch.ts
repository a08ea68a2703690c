import { toPointer } from '../errors/describe.js'
import { misuse } from '../errors/report.js'
import { isMap, isSet, last, type Properties } from '../data/builtins.js'
import { keysOf, pairsOf } from '../data/collections.js'
import { toSnapshotOf } from '../data/ref.js'
import type { JsonPatch, Patch } from '../types.js'
import { isUnseenByJson, overUnseen } from './to-patches.js'

/** The steps of an RFC 6901 pointer, or `undefined` if the text is not one. */
export function fromPointer(pointer: string): string[] | undefined {
  const [beforeSlash, ...steps] = pointer.split('/')
  if (beforeSlash !== '' || /~(?![01])/.test(pointer)) return undefined
  return steps.map((step) => step.replace(/~1/g, '/').replace(/~0/g, '~'))
}

function asJson(this: Properties, key: string, given: unknown): unknown {
  // What is given has been through its `toJSON`, so a ref is looked for in the holder.
  const toSnapshot = toSnapshotOf(this[key])
  const value = toSnapshot ? toSnapshot(this[key] as never) : given
  return isMap(value) ? Object.fromEntries(pairsOf(value)) : isSet(value) ? [...keysOf(value)] : value
}

function jsonValue({ path, value }: Patch): unknown {
  try {
    return JSON.parse(JSON.stringify(value, asJson) ?? 'null')
  } catch (error) {
    throw Object.assign(misuse('notJson', path), { cause: error })
  }
}

/**
 * Turns patches into RFC 6902, which any other implementation can apply to the state's JSON form. There, a Map is
 * an object, a Set is an array, and a ref shows as it does in snapshots.
 *
 * @example
 * socket.send(JSON.stringify(toJsonPatch(toPatches(changes).patches)))
 */
export function toJsonPatch(patches: readonly Patch[]): JsonPatch[] {
  if (!Array.isArray(patches)) throw misuse('notAList', 'toJsonPatch', 'patches', patches)
  return patches.flatMap((patch: Patch): JsonPatch[] => {
    const path = toPointer(patch.path)
    const isProperty = typeof last(patch.path) === 'string'
    const wasThere = patch.op !== 'add' && !(isProperty && overUnseen.has(patch))
    const isThere = patch.op !== 'remove' && !(isProperty && isUnseenByJson(patch.value))
    if (isThere) return [{ op: wasThere ? 'replace' : 'add', path, value: jsonValue(patch) }]
    return wasThere ? [{ op: 'remove', path }] : []
  })
}
