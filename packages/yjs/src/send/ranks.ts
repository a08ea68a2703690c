import { unmovedItems } from '@frond/core/sync'
import { rankOf, slotsOf, type Entity } from '../graph/entity.js'
import { isIndex } from '../mirror.js'

/** New ranks for the fewest keys that put a container's keys in this order. `slots` has the slot of each. */
export function ranksFor(
  entity: Entity,
  keys: unknown[],
  slots: (string | undefined)[],
): Map<unknown, number> {
  const isThere = (slot: string): boolean =>
    entity.fields.get(slot)?.value !== undefined || !!entity.slots?.has(slot)
  const order = new Map(
    slotsOf(entity)
      .filter(isThere)
      .map((slot, index) => [slot, index]),
  )
  const isOrdered = (index: number): boolean => entity.kind !== 'object' || !isIndex(keys[index])
  const sources = slots.map((slot, index) => (isOrdered(index) ? order.get(slot!) : undefined))
  const ranks = new Map<unknown, number>()
  let [index, low] = [0, undefined as number | undefined]
  for (const end of [...unmovedItems(sources), keys.length]) {
    const count = end - index + 1
    if (end === keys.length) low = entity.topRank
    const high = end === keys.length ? low! + count : rankOf(entity, slots[end]!)
    const step = low === undefined ? 1 : (high - low) / count
    for (; index < end; index++) if (isOrdered(index)) ranks.set(keys[index], high - step * (end - index))
    index++
    low = high
  }
  return ranks
}
