// Compares a list in the store with the graph. Items that kept their order keep their positions.

import { unmovedItems } from '@frond/core/sync'
import { ITEM_SLOT } from '../document/format.js'
import { comparePositions, type Position } from '../document/positions.js'
import type { Entity, Link } from '../graph/entity.js'
import { positionOf } from '../graph/show.js'
import { isContainer, isObject, isObstacle } from '../mirror.js'
import type { Paths } from '../rules.js'
import { singleMove } from '../single-move.js'
import type { Comparison } from './comparison.js'
import { sourcesOf } from './copies.js'
import { WHOLE_LIST, type Stretch } from './pending.js'

export function compareItems(
  sender: Comparison,
  list: Entity,
  stretch: Stretch,
  raw = list.raw as unknown[],
): void {
  const { mirror, placement } = sender
  const items = list.items ?? []
  const head = Math.min(stretch.head, items.length, raw.length)
  const tail = Math.min(stretch.tail, items.length - head, raw.length - head)
  const positionAt = (index: number): Position | undefined => items[index] && positionOf(items[index])
  const positionFor = (link: Link | undefined, left?: Position, right?: Position): Position =>
    homeBetween(list, link, left, right) ?? sender.writer.newPosition(list, left, right)
  mirror.graph.noteEnds(list, head, tail)

  const isSame = (from: number, to: number): boolean =>
    Object.is(items[head + from].child.raw, raw[head + to])
  const mayHaveMoved = items.length === raw.length && stretch !== WHOLE_LIST
  const move = mayHaveMoved ? singleMove(raw.length - head - tail, isSame) : undefined
  if (move) {
    const gap = move[0] === 0 ? raw.length - tail : head
    const link = items[head + move[0]]
    const spot = positionFor(link, positionAt(gap - 1), positionAt(gap))
    return placement.move(link, { parent: list, spot, rank: 0 })
  }

  const links = items.slice(head, items.length - tail)
  const before = links.map(({ child }) => child.raw)
  const after = Array.from(raw.slice(head, raw.length - tail))
  const sources = [...sourcesOf(before, after, stretch.hasReplaced)]
  const isKept: boolean[] = new Array(links.length).fill(false)
  const paths = sender.pathsOf(list)
  sources.forEach((source, index) => {
    if (source === undefined) return
    const { child } = links[source]
    const value = after[index]
    if (child.kind === 'item') compareItem(sender, list, head + index, child, value, paths)
    else if (child.raw !== value && !sender.takeOver(links[source], value))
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
