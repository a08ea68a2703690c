// A row is often changed on its way between lists: in place while it is out of the store, or by a copy, as in
// `done.push({ ...todo.pop(), status })`. Both are replayed as a move and then an edit. So the edit reaches
// whatever stands for the row by then, and what others have written to the row stays with it.

import { idOf } from '../compare/match-items.js'
import { nodeIn } from '../node/node.js'
import { createAddress, type Address } from './address.js'
import { Difference } from './difference.js'
import { itemsIn } from './hunks.js'
import { mayBeCopy } from './is-copy.js'
import type { ListOperation, Operation } from './operation.js'
import { areAlike } from './places.js'

/** One half of a move: a row and its snapshot, as it comes or goes. */
interface Half {
  readonly row: unknown
  readonly snapshot: object
  readonly operation: ListOperation
  readonly comes: boolean
  /** The writes to its keys since then, if it is out of the store. A stage sees those, and a history does not. */
  readonly writes: Operation[]
  /** How many operations outside the store came before it. */
  readonly outside: number
}

export function withEditedMoves(operations: readonly Operation[]): readonly Operation[] {
  if (operations.length < 2) return operations
  /** By id, the halves that are yet to meet their other one. */
  const waiting = new Map<unknown, Half>()
  /** For the operations in which an edited row comes, by that row, the half in which it went. */
  const originals = new Map<Operation, Map<unknown, Half>>()
  const postponed = new Set<Operation>()
  /** The edits that are to follow an operation. */
  const edits = new Map<Operation, Operation[]>()
  const due: Operation[][] = []
  let [depth, outside] = [0, 0]

  function meet(half: Half): void {
    const other = waiting.get(idOf(half.row))
    if (!other || other.comes === half.comes) return void waiting.set(idOf(half.row), half)
    waiting.delete(idOf(half.row))
    const [going, coming] = half.comes ? [other, half] : [half, other]
    // A row that comes before it goes is never out of the store.
    const found = half.comes || half.row !== other.row ? editsOnTheWay(going, coming) : []
    if (found.length === 0) return
    due.push(found.map((edit) => ({ ...edit, departure: going.snapshot })))
    for (const write of going.writes) postponed.add(write)
    originals.set(coming.operation, (originals.get(coming.operation) ?? new Map()).set(coming.row, going))
  }

  for (const operation of operations) {
    const { type, address } = operation
    if (!address.parent && address.node.deref() !== address.root) outside++
    for (let above: Address | undefined = address; above && waiting.size > 0; above = above.parent) {
      const half = waiting.get(above.id)
      if (!half || half.row !== above.node.deref()?.raw) continue
      if (type === 'key' && !address.parent && !half.comes) half.writes.push(operation)
      else waiting.delete(above.id)
    }
    if (operation.type === 'list')
      for (const side of ['removed', 'added'] as const)
        for (const row of itemsIn(operation.hunks, side)) {
          const snapshot = operation.rows.get(row)
          if (snapshot) meet({ row, snapshot, operation, comes: side === 'added', writes: [], outside })
          else waiting.delete(idOf(row))
        }
    // A list that is assigned is not in the store until its copy is closed.
    depth += type === 'open' ? 1 : type === 'close' ? -1 : 0
    if (depth === 0 && due.length > 0) edits.set(operation, due.splice(0).flat())
  }
  if (edits.size === 0) return operations
  return operations.flatMap((operation) => {
    if (postponed.has(operation)) return []
    const halves = originals.get(operation)
    return [
      halves ? withOriginals(operation as ListOperation, halves) : operation,
      ...(edits.get(operation) ?? []),
    ]
  })
}

/** What makes the row that went into the one that came, once it is in that one's list. */
function editsOnTheWay(going: Half, coming: Half): Operation[] {
  const [was, is, list] = [going.snapshot, coming.snapshot, coming.operation.address]
  if (going.row === coming.row) {
    const address = createAddress(nodeIn(going.row)!, list.root, list, 0)
    if (going.writes.length > 0) return going.writes.map((write) => ({ ...write, address }))
    return was === is ? [] : new Difference().ofKeys(address, was, is)
  }
  const isShared = [going, coming].some(({ row, operation }) => operation.shared.has(row))
  // An operation outside the store may be on a part of the row, and the difference would make it a second time.
  if (isShared || going.outside !== coming.outside || !mayBeCopy(was, is) || !areAlike(was, is)) return []
  return new Difference().ofRow(list, was, is)
}

function withOriginals(operation: ListOperation, originals: ReadonlyMap<unknown, Half>): ListOperation {
  const rows = new Map(operation.rows)
  originals.forEach(({ row, snapshot }, edited) => rows.delete(edited) && rows.set(row, snapshot))
  const original = (item: unknown): unknown => originals.get(item)?.row ?? item
  const hunks = operation.hunks.map((hunk) => ({ ...hunk, added: hunk.added.map(original) }))
  return { ...operation, hunks, rows }
}
