// Compares a list in the store with the graph. Items that kept their order keep their positions.

import { isObject, matchItems, unmovedItems } from '@frond/core/sync'
import { ITEM_SLOT, Precedence } from '../document/format.js'
import { comparePositions, type Position } from '../document/positions.js'
import { sameValue } from '../document/values.js'
import type { Entity, Link } from '../graph/entity.js'
import { positionOf } from '../graph/show.js'
import { isContainer, isObstacle } from '../mirror.js'
import type { Paths } from '../rules.js'
import type { Comparison } from './comparison.js'
import { presentBase } from './duplicates.js'
import type { Stretch } from './pending.js'

export function compareItems(sender: Comparison, list: Entity, stretch: Stretch): void {
  const { mirror, placement } = sender
  const raw = list.raw as unknown[]
  const items = list.items ?? []
  const head = Math.min(stretch.head, items.length, raw.length)
  const tail = Math.min(stretch.tail, items.length - head, raw.length - head)
  const positionAt = (index: number): Position | undefined => items[index] && positionOf(items[index])
  const positionFor = (link: Link | undefined, left?: Position, right?: Position): Position =>
    homeBetween(list, link, left, right) ?? sender.writer.newPosition(list, left, right)
  mirror.graph.noteEnds(list, head, tail)

  const { from = -1, to = -1 } = stretch
  if (items.length === raw.length && items[from] && Object.is(items[from].child.raw, raw[to])) {
    if (from === to) return
    const gap = to > from ? to + 1 : to
    const spot = positionFor(items[from], positionAt(gap - 1), positionAt(gap))
    return placement.move(items[from], { parent: list, spot, rank: 0 })
  }

  const links = items.slice(head, items.length - tail)
  const before = links.map(({ child }) => (child.kind === 'item' ? child.raw : (child.raw ?? child)))
  const after = Array.from(raw.slice(head, raw.length - tail))
  const changes = sender.pending.itemChanges.get(raw)
  const isValue = (item: unknown): boolean => !isContainer(mirror.treatmentOf(item))
  const byPosition = (old: unknown, item: unknown): boolean =>
    isValue(old) && isValue(item) && (changes?.mayReplace(old, item) ?? before.length === after.length)
  // Core has found the copies. A row that is still held elsewhere has none, but in its own list its id tells.
  const sources = before.length > 0 ? [...matchItems(before, after, { byPosition })] : []
  const isKept: boolean[] = new Array(links.length).fill(false)
  const paths = sender.pathsOf(list)
  sources.forEach((source, index) => {
    if (source === undefined) return
    const { child } = links[source]
    const value = after[index]
    if (child.kind === 'item') {
      const isAssigned = !Object.is(child.raw, value) && changes?.assigned.has(value)
      compareItem(sender, list, head + index, child, value, paths)
      if (isAssigned) renew(sender, child)
    } else if (child.raw !== value && !sender.takeOver(links[source], value))
      return void (sources[index] = undefined)
    isKept[source] = true
  })
  links.forEach((link, index) => isKept[index] || placement.released.add(link))

  let [index, leftIndex] = [0, head - 1]
  for (const end of [...unmovedItems(sources), after.length]) {
    const rightIndex = head + (sources[end] ?? links.length)
    for (let left = index < end ? positionAt(leftIndex) : undefined; index < end; index++) {
      const [source, value, key] = [sources[index], after[index], head + index]
      const link = source === undefined ? placement.takeFormerLink(list, value) : links[source]
      left = positionFor(link, left, positionAt(rightIndex))
      const to = { parent: list, spot: left, rank: 0 }
      if (source !== undefined) placement.move(links[source], to)
      else if (isContainer(mirror.treatmentOf(value))) sender.arrive(value as object, to)
      else {
        sender.arrivals.push(() => {
          const item = placement.placeItem(value, to, link)
          if (item) compareItem(sender, list, key, item, value, paths)
        })
      }
    }
    index = end + 1
    leftIndex = rightIndex
  }
}

/** Someone who removes the old value at the same time must not remove this one, which may have nothing to do with it. */
function renew({ writer }: Comparison, item: Entity): void {
  const { value, original, text } = item.fields.get(ITEM_SLOT)!
  const isBack = sameValue(value, original?.value)
  if (!text) writer.setBase(item, presentBase(item), isBack ? Precedence.restoration : Precedence.edit)
}

/** An item that comes back takes its old position, so that what others have put beside it stays there. */
function homeBetween(
  list: Entity,
  link: Link | undefined,
  left?: Position,
  right?: Position,
): Position | undefined {
  const isBetween = (spot: Position): boolean =>
    (!left || comparePositions(left, spot) < 0) && (!right || comparePositions(spot, right) < 0)
  const places = link?.shown ? [link.home] : [link?.departure, link?.home]
  return places.find((place) => place?.parent === list && isBetween(place.spot as Position))?.spot as
    Position | undefined
}

/** What cannot be shared keeps its index, where others see `undefined`. */
function compareItem(
  sender: Comparison,
  list: Entity,
  index: number,
  item: Entity,
  value: unknown,
  paths: Paths,
): void {
  if (item.kind && !isObject(value) && Object.is(item.raw, value)) return
  const treatment = sender.mirror.treatmentOf(value)
  if (isObstacle(treatment)) sender.onObstacle(treatment, list.raw as object, index, value)
  item.raw = value
  sender.compareScalar(item, ITEM_SLOT, treatment === 'scalar' ? value : undefined, 0, paths, index)
}
