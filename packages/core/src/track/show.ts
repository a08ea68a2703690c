// Makes the raw data agree with registers whose values may have changed. Call it inside a change set.

import { sortKeys } from '../change/sort-keys.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { slotAt } from '../change/writes.js'
import { last } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { range, replaceItems, type Items } from '../data/items.js'
import { hooks } from '../node/hooks.js'
import { nodeIn, type Node } from '../node/node.js'
import { Entity, entityIn, Field, isDiscarded, Rank, rankAt, rawOf } from './entity.js'
import { Membership, type Place } from './membership.js'
import { findArrivals, noteArrival, noteDepartures, type Departure } from './presence.js'
import type { Held, Switch } from './register.js'
import { findSwaps, isTangled, Swaps, writeInRank } from './swaps.js'
import { assign } from './undoable.js'

/** Each splice of a long array moves all that follows it, so more than this are made as one. */
const MOST_SPLICES = 100
/** For the same reason, items that trade places within this many are written over. */
const SHORT_MOVE = 4

/** The parts of one container that may have changed. */
interface Target {
  readonly fields: Set<Field>
  readonly places: Set<Place>
}

interface Replacement {
  index: number
  count: number
  /** Last first. */
  readonly items: unknown[]
}

function rawItemsOf({ items }: Replacement): Items {
  const raws = items.map(rawOf).reverse()
  raws.forEach((raw, at) => raw === ABSENT && Reflect.deleteProperty(raws, at))
  return raws
}

/** Makes replacements, last first, in a copy of the stretch from `start` to `end`. */
function withReplacements(
  items: Items,
  replacements: readonly Replacement[],
  start = 0,
  end = items.length,
): unknown[] {
  const result: unknown[] = []
  const add = (more: Items): void => replaceItems(result, result.length, 0, more)
  let at = start
  for (const replacement of [...replacements].reverse()) {
    add(range(items, at, replacement.index))
    add(rawItemsOf(replacement))
    at = replacement.index + replacement.count
  }
  add(range(items, at, end))
  return result
}

class Showing {
  private readonly targets = new Map<Entity, Target>()
  private readonly memberships = new Set<Membership>()
  private readonly ranks: Rank[] = []
  private readonly entities: Entity[] = []
  private readonly departures: Departure[] = []
  private readonly arrivals: Entity[] = []
  private readonly keeper: Switch

  constructor(subjects: Iterable<Held>, keeper: Switch) {
    this.keeper = keeper
    for (const subject of subjects) {
      if (subject instanceof Field) this.targetOf(subject.owner).fields.add(subject)
      else if (subject instanceof Membership) this.addMembership(subject)
      else if (subject instanceof Rank) this.ranks.push(subject)
      else if (subject instanceof Entity) this.entities.push(subject)
    }
    for (const owner of this.targets.keys()) if (isDiscarded(owner)) this.targets.delete(owner)
  }

  private targetOf(owner: Entity): Target {
    if (!this.targets.has(owner)) this.targets.set(owner, { fields: new Set(), places: new Set() })
    return this.targets.get(owner)!
  }

  private addMembership(membership: Membership): void {
    this.memberships.add(membership)
    for (const place of [membership.shownAt, membership.place]) {
      if (place?.field) this.targetOf(place.owner).fields.add(place.field)
      else if (place) this.targetOf(place.owner).places.add(place)
    }
  }

  /** What leaves goes first, and what comes last. So an undo and a redo see the same containers hold a copy. */
  run(homes: ReadonlyMap<Entity, Entity[]>): void {
    const { targets } = this
    targets.forEach(({ fields }, owner) => {
      for (const field of fields) this.noteField(field, owner)
    })
    const wanted = findSwaps(this.entities)
    if (wanted.size > 0) this.takeOut(wanted)
    const swaps = new Swaps(wanted, homes)
    swaps.forEach((entity, from) => {
      const target = targets.get(entity)
      const replacements = target ? this.replacementsIn(entity, target.places, false) : []
      const items = from.kind === 'array' ? withReplacements(swaps.itemsOf(from), replacements) : undefined
      swaps.fill(entity, from, target?.fields ?? [], items)
      targets.delete(entity)
    })
    swaps.tellHolders((holder) => targets.get(holder)?.fields)
    targets.forEach(({ fields, places }, owner) => {
      for (const field of fields) writeInRank(owner.node, field.rawKey, rawOf(field.item))
      // Now, since the next container may take this one in, and observers then get a copy of it.
      sortKeys()
      this.replace(owner, this.replacementsIn(owner, places, false))
    })
    swaps.finish()
    this.ranks.forEach(showRank)
    sortKeys()
    for (const membership of this.memberships) membership.showAt(membership.place)
    noteDepartures(this.departures, [this.keeper])
    findArrivals(this.arrivals).forEach(noteArrival)
  }

  private noteField(field: Field, owner: Entity): void {
    const [old, { item }] = [entityIn(slotAt(owner.node, field.rawKey)), field]
    if (old && old !== item) this.departures.push([old, owner])
    if (item instanceof Entity) this.arrivals.push(item)
    // A key that a flip deletes may have been there from its container's start, and so have no rank noted yet.
    const { node } = owner
    const mayGo = (item === ABSENT || node.kind === 'set') && slotAt(node, field.rawKey) !== ABSENT
    if (mayGo)
      this.keeper.keep(
        rankAt(node, field.rawKey) ?? new Rank(node, field.rawKey, hooks.rankOf!(node, field.rawKey)),
      )
  }

  /** An object that a copy replaces is left as it is, and so is a key that is written again, unless it matters. */
  private takeOut(wanted: ReadonlyMap<Entity, Node>): void {
    const isThorough = isTangled(wanted)
    this.targets.forEach(({ fields, places }, owner) => {
      if (wanted.has(owner) && !isThorough) return
      const { node } = owner
      for (const field of fields) {
        const [key, { item }] = [field.rawKey, field]
        const slot = slotAt(node, key)
        if (!nodeIn(slot) || slot === rawOf(item)) continue
        if (item === ABSENT && !wanted.has(owner)) writeKey(node, key, ABSENT)
        else if (isThorough) writeKey(node, key, node.kind === 'set' ? ABSENT : undefined)
      }
      this.replace(owner, this.replacementsIn(owner, places, true))
    })
    noteDepartures([...this.departures], [this.keeper])
  }

  /** What has to change in an array, last first. It notes the places as shown or hidden accordingly. */
  private replacementsIn(owner: Entity, places: ReadonlySet<Place>, onlyRemovals: boolean): Replacement[] {
    const replacements: Replacement[] = []
    const { list } = owner
    if (list === undefined || places.size === 0) return replacements
    let [unseen, growth] = [places.size, 0]
    list.walkBack((place, index) => {
      if (!places.has(place)) return true
      const { membership, isShown } = place
      const item = membership?.item.value
      const belongs = membership?.place === place
      const isDue = belongs ? !onlyRemovals && !(isShown && item instanceof Entity) : isShown
      if (isDue) {
        const count = Number(isShown)
        if (last(replacements)?.index !== index + count) replacements.push({ index, count: 0, items: [] })
        const replacement = last(replacements)!
        replacement.index = index
        replacement.count += count
        if (belongs) replacement.items.push(item)
        if (item instanceof Entity && belongs) this.arrivals.push(item)
        else if (item instanceof Entity) this.departures.push([item, owner])
        growth += Number(belongs) - count
        assign(place, 'isShown', belongs)
      }
      return --unseen > 0
    })
    assign(list, 'length', list.length + growth)
    return replacements
  }

  private replace({ node }: Entity, replacements: readonly Replacement[]): void {
    if (replacements.length === 0) return
    const [start, end] = [last(replacements)!.index, replacements[0].index + replacements[0].count]
    const growths = replacements.map(({ count, items }) => items.length - count)
    const isShortMove = end - start <= SHORT_MOVE && growths.reduce((sum, growth) => sum + growth) === 0
    if (isShortMove || (replacements.length > MOST_SPLICES && growths.some((growth) => growth !== 0)))
      return splice(node, start, end - start, withReplacements(node.raw as Items, replacements, start, end))
    for (const replacement of replacements)
      splice(node, replacement.index, replacement.count, rawItemsOf(replacement))
  }
}

/** Moves a key that was deleted and added again, and so stands elsewhere though its value may be the same. */
function showRank({ node, key, register: { value: rank } }: Rank): void {
  const slot = slotAt(node, key)
  if (slot === ABSENT || rank === undefined || node.ranks!.get(key) === rank) return
  writeKey(node, key, ABSENT)
  writeKey(node, key, slot, { rank })
}

/** `keeper` keeps what leaves the store. `homes` are the containers that each entity's copies were put in. */
export function show(
  subjects: Iterable<Held>,
  keeper: Switch,
  homes: ReadonlyMap<Entity, Entity[]> = new Map(),
): void {
  new Showing(subjects, keeper).run(homes)
}
