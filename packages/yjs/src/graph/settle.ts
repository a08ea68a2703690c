// Where each link stands. The answer depends on the document alone, not on the order of its updates, so all peers
// agree without a further write. A move that would leave an object outside the store does not count: not one into an
// object that is gone, nor one to a key that another write won, nor the one that closes a circle.

import { isSlotOf } from '../document/validate.js'
import { linkIn } from '../document/values.js'
import { compareText, EDITS, linksIn, type Entity, type Link, type Place } from './entity.js'
import type { Graph } from './graph.js'
import { applyMoves } from './show.js'

export function settle(graph: Graph): void {
  if (graph.staleLinks.size + graph.suspects.size === 0) return
  for (const link of graph.displacedLinks) graph.staleLinks.add(link)
  graph.displacedLinks.clear()
  placeLinks(graph)
  const suspects = [...graph.suspects, ...graph.orphans]
  graph.orphans = orphansAmong(graph, suspects)
  while (returnLinks(graph));
  graph.suspects.clear()
  applyMoves(graph)
  for (const entity of suspects) if (entity.kind === undefined) graph.retireIfUnused(entity)
}

/** Puts each stale link where the document wants it, or nowhere. */
export function placeLinks(graph: Graph): void {
  for (const link of graph.staleLinks) {
    setPlace(graph, link, holds(link) ? link.wanted : undefined)
    if (!link.place && fallbacksOf(graph, link).length > 0) graph.displacedLinks.add(link)
    graph.suspects.add(link.child)
  }
  graph.staleLinks.clear()
}

function setPlace(graph: Graph, link: Link, place: Place | undefined): void {
  link.place = place
  graph.movedLinks.add(link)
}

function fits({ child }: Link, { parent: { kind }, spot }: Place): boolean {
  if (typeof spot !== 'string') return kind === 'array' && child.kind !== undefined
  return kind !== 'item' && isSlotOf(kind, spot) && child.kind !== undefined && child.kind !== 'item'
}

function holds(link: Link): boolean {
  const place = link.wanted
  if (place === undefined || !fits(link, place)) return false
  const { parent, spot } = place
  if (typeof spot === 'string') return linkIn(parent.fields.get(spot)?.value) === link.key
  // A list has the default items of whoever first had the list.
  return link.move !== undefined || link.layer === EDITS || link.layer === parent.bases[0].layer
}

/** A default that earlier ones have pushed out has nowhere to go, unless someone has edited it. */
function fallbacksOf(graph: Graph, link: Link): Place[] {
  if (link.child.kind === undefined) return []
  return link.move ? link.places.slice(1) : graph.editedIds.has(link.child.id) ? link.places : []
}

/** All that is above an entity, each with the one below it, as far as the first that `isGoal`. */
function climb(
  start: Entity,
  isGoal: (entity: Entity) => boolean,
): [Map<Entity, Entity | undefined>, Entity?] {
  const above = new Map<Entity, Entity | undefined>([[start, undefined]])
  for (const entity of above.keys()) {
    if (isGoal(entity)) return [above, entity]
    for (const { place } of entity.links)
      if (place && !above.has(place.parent)) above.set(place.parent, entity)
  }
  return [above]
}

/** Those of the suspects, and of all that they hold, that have no way to the root. */
export function orphansAmong(graph: Graph, suspects: Entity[]): Set<Entity> {
  const rooted = new Set([graph.root])
  const orphans = new Set<Entity>()
  const pending = [...suspects]
  for (const entity of pending) {
    if (entity.kind === undefined || orphans.has(entity)) continue
    if (entity.links.some(({ place }) => place && rooted.has(place.parent))) {
      rooted.add(entity)
      continue
    }
    const [above, goal] = climb(entity, (other) => rooted.has(other))
    for (let step = goal; step; step = above.get(step)) rooted.add(step)
    for (const orphan of goal ? [] : above.keys()) {
      if (orphans.has(orphan)) continue
      orphans.add(orphan)
      for (const { child } of linksIn(orphan)) pending.push(child)
    }
  }
  return orphans
}

/** Returns links to former places: those with no place at all, or else one on a circle, or else one that is cut off. */
function returnLinks(graph: Graph): boolean {
  const { orphans, displacedLinks } = graph
  if (orphans.size + displacedLinks.size === 0) return false
  const isFree = ({ parent, spot }: Place): boolean =>
    typeof spot !== 'string' ||
    ![graph.linkOf(parent.fields.get(spot)), ...displacedLinks].some(
      (other) => other?.place?.parent === parent && other.place.spot === spot,
    )
  const refugeOf = (link: Link): Place | undefined =>
    fallbacksOf(graph, link).find((place) => fits(link, place) && !orphans.has(place.parent) && isFree(place))
  const canReturn = (link: Link): boolean => refugeOf(link) !== undefined
  const isOnCircle = ({ child, place }: Link): boolean =>
    climb(place!.parent, (entity) => entity === child)[1] !== undefined

  let links = [...displacedLinks].filter((link) => !link.place && canReturn(link))
  if (links.length === 0) {
    const cutOff = [...orphans]
      .flatMap((orphan) => orphan.links)
      .filter((link) => link.place && canReturn(link))
    const onCircle = cutOff.filter(isOnCircle)
    links = (onCircle.length > 0 ? onCircle : cutOff).sort(byKey).slice(0, 1)
  }
  for (const link of links.sort(byKey)) {
    const refuge = refugeOf(link)
    if (refuge === undefined) continue
    setPlace(graph, link, refuge)
    displacedLinks.add(link)
    const found = [link.child]
    for (const entity of found)
      if (orphans.delete(entity)) for (const { child } of linksIn(entity)) found.push(child)
  }
  return links.length > 0
}

const byKey = (a: Link, b: Link): number => compareText(a.key, b.key)

/** The links that were sent back although their new place holds. They would leap there once the circle is opened. */
export const linksOffCircles = (graph: Graph): Link[] =>
  [...graph.displacedLinks].filter(
    (link) =>
      link.place && link.place !== link.wanted && holds(link) && !graph.orphans.has(link.wanted!.parent),
  )
