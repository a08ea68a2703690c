import { toPointer } from '../errors/describe.js'
import { explain, misuse } from '../errors/report.js'
import { atomically, type TransactionOptions } from '../change/transaction.js'
import { copyData } from '../edit/clone.js'
import { handOver, workingCopy } from '../draft/draft.js'
import { createDraft, finish, startDraft } from '../draft/finish.js'
import { restoreNode } from '../edit/restore.js'
import { storeNode } from '../node/identity.js'
import { ABSENT } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import { untracked } from '../signals/trackers.js'
import { shallowEqual } from '../compare/shallow-equal.js'
import type { JsonPatch, Patch } from '../types.js'
import { fromPointer } from './json-patch.js'
import { edit, findPlace, isEqual, placeOfMember, type Refuse, type Path, type Place } from './places.js'

/** A patch that has not been checked yet. */
type Unchecked = Partial<Record<'op' | 'path' | 'from' | 'value' | 'alias', unknown>>

/**
 * Applies Frond's patches or RFC 6902's, all or none. A store is written in place and returned. Plain data is left
 * alone, and the next state is returned. The patches' values are copied.
 *
 * @example
 * applyPatches(state, [{ op: 'replace', path: '/todos/0/done', value: true }], { origin: 'server' })
 */
export function applyPatches<T>(
  target: T,
  patches: readonly (Patch | JsonPatch)[],
  label?: string | TransactionOptions,
): T {
  if (!Array.isArray(patches)) throw misuse('notAList', 'applyPatches', 'patches', patches)
  return untracked(() => {
    const node = storeNode(target)
    if (node) {
      const replaceRoot = (value: unknown, refuse: Refuse): object => {
        if (!isObject(value) || kindOf(value) !== node.kind) refuse('otherRoot', node.raw, value)
        restoreNode('applyPatches', node, copyData(value), undefined)
        return node.raw
      }
      atomically(() => applyAll(node.raw, patches, replaceRoot), label)
      return target
    }
    const draft = createDraft()
    const [root] = startDraft(draft, target)
    const result = applyAll(root, patches, (value) => (isObject(value) ? workingCopy(draft, value) : value))
    return handOver(draft, finish(draft, result)[0]) as T
  })
}

/** Writes to raw data, a store's or a draft's, and returns its root. `replaceRoot` gives the root for a new value. */
function applyAll(
  root: unknown,
  patches: readonly unknown[],
  replaceRoot: (value: unknown, refuse: Refuse) => unknown,
): unknown {
  /** The patches of the latest write: its first, and the aliases so far. */
  let write: [Path, Place][] = []
  let index = 0
  let patch: Unchecked

  const refuse: Refuse = (name, ...details) => {
    const reason = explain<typeof name>(name, ...([patch, ...details] as never))
    throw new Error(`Frond: applyPatches() refused patch ${index} ${reason}`)
  }

  function stepsOf(field: 'path' | 'from'): Path {
    const path = patch[field]
    const steps = typeof path === 'string' ? fromPointer(path) : path
    if (!Array.isArray(steps)) refuse('notAPath', field)
    return steps === path ? steps : Object.assign(steps, { isPointer: true as const })
  }

  /** Whether a patch is an alias whose write has been made by another path. */
  function isRepeat(path: Path, place: Place): boolean {
    // A write takes each path once. Where a filter has let only aliases through, a second visit is a new write.
    if (!patch.alias || write.some(([earlier]) => shallowEqual(earlier, path))) write = []
    const wasMade = write.some(([, [, node, key]]) => node && node === place[1] && Object.is(key, place[2]))
    write.push([path, place])
    return wasMade
  }

  function existing(path: Path): Place {
    const place = findPlace(root, path, refuse)
    return place[0] === ABSENT ? refuse('missingPath', path) : place
  }

  function put([, node, key]: Place, count: number, ...values: unknown[]): void {
    if (node) edit(node, key!, count, values, refuse)
    else root = values.length > 0 ? replaceRoot(values[0], refuse) : refuse('rootRemoved')
  }

  function move(from: Path, path: Path): void {
    const place = existing(from)
    if (toPointer(path) === toPointer(from)) return
    if (toPointer(path).startsWith(`${toPointer(from)}/`)) refuse('movedIntoItself')
    put(place, 1)
    put(findPlace(root, path, refuse), 0, place[0])
  }

  function apply(): void {
    if (!isObject(patch)) refuse('notAPatch')
    const { op, value } = patch
    const path = stepsOf('path')
    // A move's path holds only once its value is taken out.
    const place: Place = op === 'move' ? [root] : findPlace(root, path, refuse)
    if (isRepeat(path, place)) return
    if (op === 'move') move(stepsOf('from'), path)
    else if (op === 'copy') put(place, 0, copyData(existing(stepsOf('from'))[0]))
    else if (op === 'remove')
      put(
        place[1]?.kind === 'set' && 'value' in patch ? placeOfMember(place, value, refuse) : existing(path),
        1,
      )
    else if (op !== 'add' && op !== 'replace' && op !== 'test') refuse('unknownOp')
    else if (!('value' in patch)) refuse('noValue', op)
    else if (op === 'add') put(place, 0, copyData(value))
    else if (op === 'replace') put(existing(path), 1, copyData(value))
    else if (!isEqual(existing(path)[0], value)) refuse('testFailed')
  }

  for (; index < patches.length; index++) {
    patch = patches[index] as Unchecked
    apply()
  }
  return root
}
