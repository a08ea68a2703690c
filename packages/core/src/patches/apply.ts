import { explain, misuse } from '../errors/report.js'
import { atomically, type TransactionOptions } from '../change/transaction.js'
import { copyData } from '../edit/clone.js'
import { deepEqual } from '../compare/deep-equal.js'
import { finish, startDraft } from '../draft/finish.js'
import { restoreNode } from '../edit/restore.js'
import { rawValue, storeNode } from '../node/identity.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import type { Node } from '../node/node.js'
import { untracked } from '../signals/trackers.js'
import { shallowEqual } from '../compare/shallow-equal.js'
import type { JsonPatch, Patch } from '../types.js'
import { fromPointer, toPointer } from './json-patch.js'
import { edit, findPlace, placeOfMember, read, Refusal, type Path, type Place } from './places.js'

/** What the patches are applied to. */
interface Document {
  /** Raw data: a store's, or a draft's. */
  root: unknown
  replace(value: unknown): void
}

/** A patch that has not been checked yet. */
type Unchecked = Partial<Record<'op' | 'path' | 'from' | 'value' | 'alias', unknown>>

const OPERATIONS: unknown[] = ['add', 'remove', 'replace', 'move', 'copy', 'test']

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
      atomically(
        () => applyAll({ root: node.raw, replace: (value) => replaceStore(node, value) }, patches),
        label,
      )
      return target
    }
    const { draft, root } = startDraft(target)
    const document: Document = {
      root,
      replace: (value) => void (document.root = isObject(value) ? draft.workingCopy(value) : value),
    }
    draft.protection?.end()
    applyAll(document, patches)
    return finish(draft, document.root).next as T
  })
}

function replaceStore(node: Node, value: unknown): void {
  if (!isObject(value) || kindOf(value) !== node.kind) {
    throw new Refusal(explain('otherRoot', node.raw, value))
  }
  restoreNode('applyPatches', node, copyData(value), undefined)
}

function applyAll(document: Document, patches: readonly unknown[]): void {
  const isRepeat = repeatFinder()
  for (let index = 0; index < patches.length; index++) {
    const patch = patches[index] as Unchecked
    try {
      if (!isObject(patch)) throw new Refusal(explain('notAPatch', patch))
      const path = stepsOf(patch, 'path')
      const place = path.length > 0 && patch.op !== 'move' ? findPlace(document.root, path) : undefined
      if (!isRepeat(patch, path, place)) apply(document, patch, path)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const path: unknown = patch?.path
      const shown = Array.isArray(path) ? toPointer(path) : typeof path === 'string' ? path : '(no path)'
      const message = `Frond: applyPatches() refused patch ${index} at ${shown || '(root)'}: ${error.message}. Nothing was changed.`
      // eslint-disable-next-line preserve-caught-error -- A refusal is only the end of this message.
      throw new Error(message)
    }
  }
}

/** Is shown each patch in turn, and says whether it is an alias whose write has been made by another path. */
function repeatFinder(): (patch: Unchecked, path: Path, place: Place | undefined) => boolean {
  /** The patches of the latest write: its first, and the aliases so far. */
  let write: { path: Path; place: Place | undefined }[] = []
  return ({ alias }, path, place) => {
    // A write takes each path once. Where a filter has let only aliases through, a second visit is a new write.
    if (!alias || write.some((earlier) => shallowEqual(earlier.path, path))) write = []
    const isRepeat = write.some((earlier) => place && shallowEqual(earlier.place, place))
    write.push({ path, place })
    return isRepeat
  }
}

function stepsOf(patch: Unchecked, field: 'path' | 'from'): Path {
  const path = patch[field]
  const steps = typeof path === 'string' ? fromPointer(path) : path
  if (Array.isArray(steps) && steps.every((step) => typeof step !== 'symbol'))
    return steps === path ? steps : Object.assign(steps, { isPointer: true as const })
  throw new Refusal(explain('notAPath', field))
}

function apply(document: Document, patch: Unchecked, path: Path): void {
  const { op } = patch
  if (!OPERATIONS.includes(op)) throw new Refusal(explain('unknownOp'))
  if (op === 'remove') return takeOut(document, path, patch)
  if (op === 'move') return move(document, stepsOf(patch, 'from'), path)
  if (op === 'copy') return put(document, path, 0, copyData(read(document.root, stepsOf(patch, 'from'))))
  if (!('value' in patch)) throw new Refusal(explain('noValue', op))
  if (op === 'add') return put(document, path, 0, copyData(patch.value))
  const present = read(document.root, path)
  if (op === 'replace') put(document, path, 1, copyData(patch.value))
  else if (!deepEqual(present, patch.value, { unwrap: rawValue })) throw new Refusal(explain('testFailed'))
}

function put(document: Document, path: Path, count: number, value: unknown): void {
  if (path.length === 0) document.replace(value)
  else edit(findPlace(document.root, path), count, [value])
}

function takeOut(document: Document, path: Path, patch: Unchecked = {}): void {
  if (path.length === 0) throw new Refusal(explain('rootRemoved'))
  const place = findPlace(document.root, path)
  if (place.node.kind === 'set' && 'value' in patch) return edit(placeOfMember(place, patch.value), 1, [])
  read(document.root, path)
  edit(place, 1, [])
}

function move(document: Document, from: Path, path: Path): void {
  const value = read(document.root, from)
  if (toPointer(path) === toPointer(from)) return
  if (toPointer(path).startsWith(`${toPointer(from)}/`)) throw new Refusal(explain('movedIntoItself'))
  takeOut(document, from)
  put(document, path, 0, value)
}
