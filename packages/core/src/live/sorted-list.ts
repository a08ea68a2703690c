// A splice in one long array moves every item after it. In short blocks, it moves a few hundred at most.

/** A block is made with this many items, and is split when it has twice as many. */
const BLOCK_LENGTH = 256

export interface Member {
  /** The block that holds it, so that it can be deleted after its sort keys have changed. */
  block: Member[] | undefined
}

/** A binary search for the first item that fails `comesBefore`. All that pass it must be at the start. */
function search<Item>(items: readonly Item[], comesBefore: (item: Item) => boolean): number {
  let low = 0
  for (let high = items.length; low < high;) {
    const middle = (low + high) >>> 1
    if (comesBefore(items[middle])) low = middle + 1
    else high = middle
  }
  return low
}

function asBlock<Item extends Member>(items: Item[]): Item[] {
  for (const item of items) item.block = items
  return items
}

/** A list that stays in order as single items come and go. */
export class SortedList<Item extends Member> {
  length: number
  /** None is empty. */
  private readonly blocks: Item[][] = []

  constructor(sorted: readonly Item[] = []) {
    this.length = sorted.length
    for (let start = 0; start < sorted.length; start += BLOCK_LENGTH)
      this.blocks.push(asBlock(sorted.slice(start, start + BLOCK_LENGTH)))
  }

  /** The items from `start` up to `end`. Neither counts from the end. */
  slice(start = 0, end = this.length): Item[] {
    const items: Item[] = []
    let offset = 0
    for (const block of this.blocks) {
      if (offset >= end) break
      const last = Math.min(end - offset, block.length)
      for (let index = Math.max(start - offset, 0); index < last; index++) items.push(block[index])
      offset += block.length
    }
    return items
  }

  /** Returns the index that the item gets. */
  insert(item: Item, compare: (a: Item, b: Item) => number): number {
    const { blocks } = this
    if (blocks.length === 0) blocks.push([])
    const comesBefore = (other: Item): boolean => compare(other, item) < 0
    const at = Math.max(search(blocks, ([first]) => first !== undefined && comesBefore(first)) - 1, 0)
    const block = (item.block = blocks[at])
    const index = search(block, comesBefore)
    block.splice(index, 0, item)
    this.length++
    if (block.length === 2 * BLOCK_LENGTH) blocks.splice(at + 1, 0, asBlock(block.splice(BLOCK_LENGTH)))
    return this.offsetOf(block) + index
  }

  /** Returns the index that the item had. */
  delete(item: Item): number {
    const block = item.block as Item[]
    const offset = this.offsetOf(block)
    const index = block.indexOf(item)
    block.splice(index, 1)
    this.length--
    if (block.length === 0) this.blocks.splice(this.blocks.indexOf(block), 1)
    return offset + index
  }

  private offsetOf(block: Item[]): number {
    let offset = 0
    for (let at = 0; this.blocks[at] !== block; at++) offset += this.blocks[at].length
    return offset
  }
}
