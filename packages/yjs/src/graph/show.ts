// Keeps each container's `items` or `slots` in step with where the links stand, and notes where they changed.

import { comparePositions, type Position } from '../document/positions.js'
import { groupBy } from '../group-by.js'
import { compareText, placeName, type Entity, type Link } from './entity.js'
import type { Graph } from './graph.js'

/** Each splice moves all that follows it, so past this many the list is sorted anew. */
const MOST_SPLICES = 32

/** How many of a list's removed values an undo can tell from new ones. */
const MOST_DEPARTED = 100

export const positionOf = (link: Link): Position => link.shown!.spot as Position

const compareItems = (a: Link, b: Link): number =>
  comparePositions(positionOf(a), positionOf(b)) || compareText(a.key, b.key)

/** The index that a link has in a list, or would have. */
export function indexIn(items: Link[], link: Link): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if (compareItems(items[middle], link) < 0) low = middle + 1
    else high = middle
  }
  return low
}

export function applyMoves(graph: Graph): void {
  const links = [...graph.movedLinks]
  graph.movedLinks.clear()
  forEachParent(links, (parent, leaving) => {
    for (const link of leaving) if (link.place?.parent !== parent || !parent.items) noteDeparture(link)
    if (typeof leaving[0].shown!.spot !== 'string') return removeItems(graph, parent, leaving)
    for (const { shown } of leaving) {
      parent.slots!.delete(shown!.spot as string)
      graph.noteSlot(parent, shown!.spot as string)
    }
  })
  for (const link of links) link.shown = link.place
  forEachParent(links, (parent, arriving) => {
    if (parent.kind === 'array') return addItems(graph, parent, arriving)
    for (const link of arriving) {
      ;(parent.slots ??= new Map()).set(link.shown!.spot as string, link)
      graph.noteSlot(parent, link.shown!.spot as string)
    }
  })
}

function forEachParent(links: Link[], visit: (parent: Entity, links: Link[]) => void): void {
  groupBy(links, (link) => link.shown?.parent).forEach((group, parent) => parent && visit(parent, group))
}

function noteDeparture(link: Link): void {
  const { child, shown } = link
  link.departure = shown
  if (child.lastKind !== 'item') return void (child.departures ??= new Map()).set(placeName(shown!), link)
  const departed = (shown!.parent.departedItems ??= new Map())
  departed.delete(child.raw)
  if (departed.set(child.raw, link).size > MOST_DEPARTED) departed.delete(departed.keys().next().value)
}

function removeItems(graph: Graph, list: Entity, links: Link[]): void {
  const items = list.items!
  if (links.length > MOST_SPLICES) {
    const leaving = new Set(links)
    list.items = items.filter((link) => !leaving.has(link))
    return graph.noteEnds(list, 0, 0)
  }
  for (const link of links) {
    const index = indexIn(items, link)
    items.splice(index, 1)
    graph.noteEnds(list, index, items.length - index)
  }
}

function addItems(graph: Graph, list: Entity, links: Link[]): void {
  const items = (list.items ??= [])
  if (links.length > MOST_SPLICES) {
    list.items = items.concat(links).sort(compareItems)
    return graph.noteEnds(list, 0, 0)
  }
  for (const link of links) {
    const index = indexIn(items, link)
    graph.noteEnds(list, index, items.length - index)
    items.splice(index, 0, link)
  }
}
