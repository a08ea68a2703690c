// Makes operations later, when others may have written since: undo, redo, and a stage's commit and revert.

import { current } from '../change/change-set.js'
import { withSavepoint } from '../change/rollback.js'
import { sortKeys } from '../change/sort-keys.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { sameSlot, slotAt, type Write } from '../change/writes.js'
import { deepEqual } from '../compare/deep-equal.js'
import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { forEachItem, type Items } from '../data/items.js'
import { setItems, spliceAll } from '../edit/set-items.js'
import { now } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { isWithin } from '../parents/parents.js'
import { areVersions, isKnownAs, identityOf, noteCopy, type Address } from './address.js'
import { revive, workingCopy } from './copies.js'
import { findFilledRows } from './filled-rows.js'
import { Finder } from './finder.js'
import { fitHunks } from './fit-hunks.js'
import { itemsIn } from './hunks.js'
import { addedToNewList, findMovedOn } from './keys.js'
import { findStrays, findTransfers, noteTaken, type Transfers } from './transfers.js'
import {
  invert,
  type CopyOperation,
  type KeyOperation,
  type ListOperation,
  type Operation,
} from './operation.js'

export interface ReplayOptions {
  /** Whether to write over what others have written since. The default is to leave that alone. */
  readonly overwrites?: boolean
  /** When someone else last wrote, if that is known. It saves searching lists that only look edited. */
  readonly othersWroteAt?: number
  /** Whether to leave a row that others have put rows in. A commit that was refused must go all the same. */
  readonly keepsFilledRows?: boolean
  /** See `Target`. */
  readonly followers?: ReadonlyMap<unknown, Items>
  /** Runs before each operation. */
  readonly prepare?: (operation: Operation) => void
}

/** Takes operations back, last first. Call it inside a change set. */
export const revert = (operations: readonly Operation[], options?: ReplayOptions): void =>
  void replay(operations.map(invert).reverse(), options)

/** Returns the writes that only prepared a copy for the store. Call it inside a change set. */
export function replay(operations: readonly Operation[], options: ReplayOptions = {}): Set<Write> {
  const { othersWroteAt = Infinity } = options
  const finder = new Finder()
  const lists = operations.filter((operation) => operation.type === 'list')
  // A list that is new, or out of the store, has nobody else's writes to mind.
  const isTouched = (node: Node | undefined, { time }: ListOperation): boolean =>
    othersWroteAt >= time && node !== undefined && isLinked(node) && node.links!.version > time
  const touched = new Set(lists.filter((operation) => isTouched(finder.find(operation.address), operation)))
  const [oldest] = lists
    .filter((list) => isTouched(list.address.root, list) || touched.has(list))
    .sort((a, b) => a.time - b.time)
  const [transfers, standIns] = findTransfers(oldest ? lists : [], finder)
  // Only making the operations shows which lists are in the store by the end.
  return withSavepoint(({ rollBack }) => {
    const start = now()
    const prepared = make(operations, options, touched, transfers, standIns, new Set())
    const strays = findStrays(transfers, oldest, start)
    if (oldest && options.keepsFilledRows) for (const id of findFilledRows(lists, standIns)) strays.add(id)
    if (strays.size === 0) return prepared
    rollBack()
    return make(operations, options, new Set(lists), transfers, standIns, strays)
  })
}

/** `touched` are the operations on lists that someone else may have written to. `strays` are the rows to leave alone. */
function make(
  operations: readonly Operation[],
  { overwrites = false, othersWroteAt = Infinity, followers, prepare }: ReplayOptions,
  touched: ReadonlySet<Operation>,
  transfers: Transfers,
  standIns: ReadonlyMap<unknown, unknown>,
  strays: ReadonlySet<unknown>,
): Set<Write> {
  const finder = new Finder()
  /** The keys that someone else has overwritten. No operation on those is made. */
  const overwritten = new Map<Node, Set<unknown>>()
  /** The parents of the open copies. An object that has left its parent has no copy, and is edited where it is. */
  const parents = new Map<Address, [parent: Node, node: Node]>()
  /** What the closed copies have replaced. */
  const successors = new Map<unknown, object>()
  /** The copies that have been closed since the last time that none was open. */
  const closed = new Set<Node | undefined>()
  const prepared = new Set<Write>()
  const own = new Set<unknown>()
  const movedOn = othersWroteAt >= 0 ? findMovedOn(operations, finder) : undefined
  /** By identity, the last operation that is to take it out of a list. */
  const removals = new Map<unknown, Operation>()
  for (const operation of operations)
    if (operation.type === 'list')
      for (const item of itemsIn(operation.hunks, 'removed').filter(isObject))
        removals.set(identityOf(item), operation)

  const latest = (item: unknown): unknown => (successors.has(item) ? latest(successors.get(item)) : item)

  /** A row that is moved keeps what others have made of it. */
  function moved(item: unknown): unknown {
    const standIn = standIns.get(item)
    return standIn && standIn !== item ? latest(standIn) : item
  }

  function setKey(node: Node, operation: KeyOperation): void {
    const { key, before, after } = operation
    const slot = slotAt(node, key)
    // A later version of what was put here goes with it, unless the write itself only changed the version.
    const isExpected =
      sameSlot(slot, before) ||
      (isObject(slot) &&
        ((areVersions(slot, before) && !areVersions(before, after)) || deepEqual(slot, before)))
    const merged = hooks.mergeWrite?.(node, key, slot, before, after)
    const theirs = isExpected && !overwrites && othersWroteAt >= 0 ? addedToNewList(operation, slot) : []
    if (merged !== undefined) writeKey(node, key, merged)
    else if (theirs.length > 0) setItems(nodeIn(slot)!, theirs)
    else if (movedOn?.has(operation)) return
    else if (overwrites || (isExpected && !overwritten.get(node)?.has(key)))
      writeKey(node, key, after, operation)
    else overwritten.set(node, (overwritten.get(node) ?? new Set()).add(key))
  }

  function editList(node: Node, operation: ListOperation): void {
    const items = node.raw as Items
    const indexOf = (item: unknown): number => finder.indexOf(node, identityOf(item))
    const growth = items.length - operation.lengths[0]
    for (const identity of itemsIn(operation.hunks, 'removed').map(identityOf))
      if (removals.get(identity) === operation) removals.delete(identity)
    const leavesLater = (item: unknown): boolean =>
      removals.get(identityOf(item))?.address.list === operation.address.list
    const isUntouched = !touched.has(operation)
    const target = { items, indexOf, growth, isUntouched, overwrites, followers, own, leavesLater }
    const unlessStray = (item: unknown): unknown =>
      isObject(item) && strays.has(identityOf(item)) ? ABSENT : item
    const hunks = operation.hunks.map((hunk) => ({
      ...hunk,
      removed: hunk.removed.map(unlessStray),
      added: hunk.added.map(unlessStray).map(moved),
    }))
    const edits = fitHunks(target, { ...operation, hunks })
    spliceAll(node, edits)
    const { address } = operation
    if (transfers.size > 0 && (finder.open.has(address) || isWithin(node, address.root)))
      noteTaken(transfers, itemsIn(edits, 'removed'))
    for (const { index, added } of edits)
      forEachItem(added, (item, at) => {
        finder.noteItem(node, item, index + at)
        if (overwrites) own.add(item)
      })
  }

  function open({ address, version, isGuess }: CopyOperation): void {
    const parent = finder.find(address.parent!)
    // A commit that only edits a list must not write its own rows over other people's.
    const node = parent && finder.childAt(parent, version, overwrites && version.list === address.list)
    if (isGuess && !(node && isKnownAs(version.node.deref()!, node)))
      return void finder.open.set(address, overwrites ? undefined : version.node.deref())
    if (!node)
      return void finder.open.set(
        address,
        finder.find(version) ?? (version.list ? undefined : version.node.deref()),
      )
    parents.set(address, [parent, node])
    finder.open.set(address, workingCopy(node))
  }

  function close(operation: CopyOperation): void {
    const { address, version } = operation
    const copy = finder.open.get(address)
    const [parent, node] = parents.get(address) ?? (overwrites && !copy ? [finder.find(address.parent!)] : [])
    finder.open.delete(address)
    if (parent === undefined || (!copy && parent.kind === 'array')) return
    const next = copy ? revive(operation, copy, node) : version.node.deref()
    if (next === undefined) return
    const { raw } = next
    if (node) noteCopy(node, next)
    closed.add(copy).add(next)
    successors.set(node?.raw, raw).delete(raw)
    if (parent.kind !== 'array') return writeKey(parent, address.key, raw)
    const index = finder.keyIn(parent, version, node) as number
    splice(parent, index, 1, [raw])
    finder.noteItem(parent, raw, index)
  }

  const journal = current.journal!
  let { length } = journal
  for (const operation of operations) {
    prepare?.(operation)
    const { type, address } = operation
    if (type === 'open') open(operation)
    else if (type === 'close') close(operation)
    else {
      const node = finder.open.has(address)
        ? finder.open.get(address)
        : (finder.find(address) ?? address.node.deref())
      if (node && operation.type === 'key') setKey(node, operation)
      else if (node) editList(node, operation as ListOperation)
    }
    if (finder.open.size > 0) continue
    for (; length < journal.length; length++)
      if (closed.has(journal[length].node)) prepared.add(journal[length])
    closed.clear()
  }
  sortKeys()
  return prepared
}
