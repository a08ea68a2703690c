// A cell is the signal for one thing that can be read from a node. It is made by the first tracked read, and
// dropped when nobody is left to wake.

import { Signal } from '@preact/signals-core'
import { now } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { extrasOf, type Node } from '../node/node.js'
import { internals, isReadTracked, setFirstValue, valueOf } from './signal-internals.js'
import { SweptMap } from '../data/swept-map.js'
import { comparable } from './comparable.js'
import { offerToHold } from './hold.js'
import { frameworks, isFrameworkTracking, trackers, type Source } from './trackers.js'

declare module '../node/node.js' {
  interface Attachments {
    cell: Cell
  }
}

/** The list of keys. This and the next two hold the time of their last change. */
export const KEYS = Symbol()
/** All the entries of a collection, for iteration. */
export const CONTENTS = Symbol()
/** Everything in the subtree. */
export const DEEP = Symbol()
/** The size of a Map or Set. */
export const SIZE = Symbol()

/** With more cells than this, a node finds them through a Map. */
const LONGEST_LIST = 8

const PRESENCE = 1
const WATCHED = 2

const HOOKS = {
  watched(this: Signal): void {
    ;(this as Cell).flags |= WATCHED
  },
  unwatched(this: Signal): void {
    ;(this as Cell).flags &= ~WATCHED
    ;(this as Cell).unbound()
  },
}

/** Holds the value itself, so that signals-core can tell that a change set left it as it was. */
export class Cell extends Signal<unknown> implements Source {
  /** Unset before the cell is placed, and after it is dropped. */
  node: Node | undefined = undefined
  key: unknown = undefined
  /** The next cell in the node's list; in an index, the other cell of the same key. */
  next: Cell | undefined = undefined
  bindings: Source['bindings'] = undefined
  flags = 0

  constructor(value?: unknown) {
    super(value, HOOKS)
  }

  /** Whether it follows the key's presence, and not its value. */
  get presence(): boolean {
    return (this.flags & PRESENCE) !== 0
  }

  /** Whether an effect depends on it, directly or through computeds. */
  get isWatched(): boolean {
    return (this.flags & WATCHED) !== 0
  }

  current(): unknown {
    return internals ? valueOf(this, internals) : this.peek()
  }

  unbound(): void {
    if (!this.isWatched && this.bindings === undefined && !offerToHold(this)) dropCell(this)
  }
}

/** The list that has a key's cells, if any does. */
const listFor = (node: Node, key: unknown): Cell | undefined => node.cells ?? node.extras?.cellIndex?.get(key)

/** A Map's key may be NaN, which is equal to nothing. */
const cellKey = (key: unknown): unknown => (key === key ? key : comparable(key))

export const hasCells = (node: Node): boolean =>
  node.cells !== undefined || node.extras?.cellIndex !== undefined

export function findCell(node: Node, given: unknown, presence = false): Cell | undefined {
  const key = cellKey(given)
  let cell = listFor(node, key)
  while (cell !== undefined && (cell.key !== key || cell.presence !== presence)) cell = cell.next
  return cell
}

export function cellsOf(node: Node): Cell[] {
  const all: Cell[] = []
  for (let cell of node.extras?.cellIndex?.values() ?? [node.cells])
    for (; cell; cell = cell.next) all.push(cell)
  return all
}

/** About how many keys have cells. */
export const estimateCells = (node: Node): number => node.extras?.cellIndex?.size ?? LONGEST_LIST

/** A computed that nobody watches leaves its cells behind. Those of absent keys could pile up without end. */
function sweep(first: Cell): void {
  for (let cell: Cell | undefined = first; cell; cell = cell.next) {
    if (cell.current() === (cell.presence ? false : undefined)) cell.unbound()
  }
}

function addToIndex(index: SweptMap<unknown, Cell>, cell: Cell): void {
  cell.next = index.get(cell.key)
  index.set(cell.key, cell)
}

function placeCell(cell: Cell, node: Node, key: unknown, presence: boolean): void {
  cell.key = cellKey(key)
  if (presence) cell.flags |= PRESENCE
  node.extras?.cellIndex?.sweepIfDue(sweep)
  if (node.extras?.cellIndex) return addToIndex(node.extras.cellIndex, cell)
  cell.next = node.cells
  node.cells = cell
  let length = 0
  for (let other = cell.next; other; other = other.next) length++
  if (length < LONGEST_LIST) return
  const index = new SweptMap<unknown, Cell>()
  for (const other of cellsOf(node)) addToIndex(index, other)
  node.cells = undefined
  extrasOf(node).cellIndex = index
}

export function dropCell(cell: Cell): void {
  const { node, key, next } = cell
  if (node === undefined) return
  try {
    // A computed that nobody watches may still depend on this cell. It will have to read again.
    setCell(cell, {})
  } catch {
    // A loop of effects is being stopped, so the cell stays. A throw would keep signals-core from ending its batch.
    return
  }
  const index = node.extras?.cellIndex
  let other = listFor(node, key)!
  if (other !== cell) {
    while (other.next !== cell) other = other.next!
    other.next = next
  } else if (index === undefined) {
    node.cells = next
  } else if (next) {
    index.set(key, next)
  } else if (index.delete(key) && index.size === 0) {
    node.extras!.cellIndex = undefined
  }
  cell.node = undefined
}

/** Reading this tells whether a read is tracked. If so it has become that read's cell, and a new spare is made. */
let spare = /* @__PURE__ */ new Cell()

/** Subscribes the running computation, if there is one, to a key that has no cell. Follow with `fillCell`. */
export function claimCell(): Cell | undefined {
  if (internals !== undefined && !isReadTracked(spare, internals) && !isFrameworkTracking()) return undefined
  const cell = spare
  spare = new Cell()
  return cell
}

/** Whether an effect, a computed or a framework would depend on what is read now. */
export const isTracking = (): boolean => claimCell() !== undefined

export function fillCell(cell: Cell, node: Node, key: unknown, value: unknown, presence = false): void {
  if (internals) setFirstValue(cell, internals, comparable(value))
  else cell.value = comparable(value)
  placeCell(cell, node, key, presence)
  // Last, so that a cell whose placing overflowed the stack is not looked for when it is dropped.
  cell.node = node
  if (!internals || trackers.length > 0) readCell(cell)
}

export function readCell(cell: Cell): void {
  const { value } = cell
  frameworks.bind?.(cell, value)
}

/** Subscribes the running computation to a key's value or presence, which is `value` now. */
export function track(node: Node, key: unknown, value?: unknown, presence = false): void {
  const known = findCell(node, key, presence)
  if (known) return readCell(known)
  const cell = claimCell()
  if (cell) fillCell(cell, node, key, value, presence)
}

/** Subscribes the running computation to KEYS, CONTENTS or DEEP. */
export const trackWhole = (node: Node, whole: symbol): void => track(node, whole, now())

/** Must run inside a batch of signals if the cell is bound. */
export function setCell(cell: Cell, value: unknown): void {
  hooks.onWake?.(cell, value)
  cell.value = comparable(value)
  if (cell.bindings) frameworks.queue!(cell)
}

/** Tells a key's readers its new value, and whether it is there. */
export function wake(node: Node, given: unknown, value: unknown, isPresent: boolean): void {
  const key = cellKey(given)
  for (let cell = listFor(node, key); cell !== undefined; cell = cell.next) {
    if (cell.key !== key) continue
    setCell(cell, cell.presence ? isPresent : value)
    if (!isPresent) cell.unbound()
  }
}

/** Wakes the readers of KEYS, CONTENTS or DEEP. */
export function wakeWhole(node: Node, whole: symbol): void {
  const cell = findCell(node, whole)
  if (cell === undefined) return
  if (hooks.onRollback) {
    const previous = cell.current() as number
    // A later time belongs to a state that is being undone.
    hooks.onRollback((time) => previous <= time && cell.node && setCell(cell, previous))
  }
  setCell(cell, now())
}
