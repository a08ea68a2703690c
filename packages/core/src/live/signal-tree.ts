// signals-core finds out which of a computed's sources have changed by asking each. With a tree of computeds
// between the rows and their reader, one changed row costs a few dozen questions, however many rows there are.

import { Computed, type ReadonlySignal } from '@preact/signals-core'

const FAN_OUT = 32

export interface Leaf extends ReadonlySignal<unknown> {
  /** Its index among the tree's leaves. */
  slot: number
}

/** A computed that changes whenever one of its children does. */
function branchOver<Child>(children: readonly Child[], read: (child: Child) => void): ReadonlySignal<number> {
  let runs = 0
  return new Computed(() => {
    for (let index = 0; index < children.length; index++) read(children[index])
    return ++runs
  })
}

const readBranch = (branch: ReadonlySignal<unknown>): void => void branch.value

/** An unordered set of signals that is read as one. */
export class SignalTree<Item extends Leaf> {
  private readonly leaves: Item[] = []
  /** Each level's branches, lowest first. A branch's children are fixed, so a change replaces those above it. */
  private readonly levels: ReadonlySignal<unknown>[][] = []
  /** The lowest level's branches that are to be replaced. */
  private outdated = new Set<number>()
  private readonly readLeaf: (leaf: Item) => void

  /** `readLeaf` must read the leaf's value. It is called for each leaf that is new or has changed, and for some others. */
  constructor(readLeaf: (leaf: Item) => void) {
    this.readLeaf = readLeaf
  }

  add(leaf: Item): void {
    leaf.slot = this.leaves.push(leaf) - 1
    this.outdate(leaf.slot)
  }

  delete({ slot }: Item): void {
    const last = this.leaves.pop()!
    this.outdate(last.slot)
    if (last.slot === slot) return
    last.slot = slot
    this.leaves[slot] = last
    this.outdate(slot)
  }

  /** Brings the leaves up to date, and subscribes the running computation to them all. */
  read(): void {
    if (this.outdated.size > 0) this.rebuild()
    this.levels[this.levels.length - 1]?.forEach(readBranch)
  }

  private outdate(slot: number): void {
    this.outdated.add(Math.floor(slot / FAN_OUT))
  }

  private rebuild(): void {
    let height = 0
    let below = this.rebuildLevel(height++, this.leaves, this.readLeaf)
    while (below.length > FAN_OUT) below = this.rebuildLevel(height++, below, readBranch)
    this.levels.length = height
    this.outdated.clear()
  }

  /** Replaces a level's outdated branches, which outdates their parents. */
  private rebuildLevel<Child>(
    height: number,
    children: readonly Child[],
    read: (child: Child) => void,
  ): ReadonlySignal<unknown>[] {
    const level = (this.levels[height] ??= [])
    const length = Math.ceil(children.length / FAN_OUT)
    const due = this.outdated
    for (let index = level.length; index < length; index++) due.add(index)
    level.length = length
    this.outdated = new Set()
    for (const index of due) {
      if (index < length)
        level[index] = branchOver(children.slice(index * FAN_OUT, (index + 1) * FAN_OUT), read)
      this.outdate(index)
    }
    return level
  }
}
