// Compares an object, a Map or a Set in the store with the graph.

import { ABSENT, kindOf } from '@frond/core/sync'
import { keyIdIn, keySlot, linkIn } from '../document/values.js'
import { rankOf, slotsOf, type Entity } from '../graph/entity.js'
import { dataAt, isCollection, isContainer, isObstacle, keysOf } from '../mirror.js'
import type { Comparison } from './comparison.js'
import { ranksFor } from './ranks.js'

/** Compares every key, and their order. */
export function compareEntries(sender: Comparison, entity: Entity): void {
  const { mirror, placement } = sender
  const kind = kindOf(entity.raw as object)!
  const keys = keysOf(entity.raw, kind)
  if (placement.newcomers.has(entity)) {
    let rank = 0
    return compareKeys(sender, entity, keys, () => rank++)
  }
  const slots = keys.map((key) => mirror.slotOf(entity, kind, key))
  const present = new Set(slots)
  const gone = slotsOf(entity).filter(
    (slot) => !present.has(slot) && !(kind === 'map' && slot.startsWith('key:')),
  )
  const paths = sender.pathsOf(entity)
  for (const slot of gone) {
    const key = mirror.keyOf(entity, slot)
    const isHidden = kind === 'object' && dataAt(entity.raw, kind, key) !== ABSENT
    if (!isHidden && mirror.rules.isShared(paths, key)) clearSlot(sender, entity, slot)
  }
  const ranks = ranksFor(entity, keys, slots)
  compareKeys(sender, entity, keys, (key) => ranks.get(key))
  if (ranks.size > 0) mirror.graph.differenceOf(entity).isReordered = true
}

/** `newRankOf` gives nothing for a key that keeps its place among the others. */
export function compareKeys(
  sender: Comparison,
  entity: Entity,
  keys: Iterable<unknown>,
  newRankOf: (key: unknown) => number | undefined,
): void {
  const { mirror, placement } = sender
  const raw = entity.raw as object
  const kind = kindOf(raw)!
  const paths = sender.pathsOf(entity)
  for (const key of keys) {
    const keyTreatment = kind === 'object' && typeof key === 'symbol' ? 'local' : mirror.treatmentOf(key)
    const value = dataAt(raw, kind, key)
    const treatment = value === ABSENT ? 'scalar' : mirror.treatmentOf(value)
    if (keyTreatment === 'local' || treatment === 'local' || !mirror.rules.isShared(paths, key)) continue
    if (isObstacle(treatment)) {
      sender.onObstacle(treatment, raw, key, value)
      continue
    }
    const isObjectKey = isContainer(keyTreatment)
    if (isObjectKey && value !== ABSENT) enrolKey(sender, entity, key as object)
    const slot = isObjectKey && !mirror.entityOf(key) ? undefined : mirror.slotOf(entity, kind, key)
    if (slot === undefined) {
      if (value !== ABSENT) sender.onObstacle(keyTreatment === 'class' ? 'class' : 'key', raw, key, key)
    } else if (value === ABSENT) {
      clearSlot(sender, entity, slot)
    } else {
      const field = entity.fields.get(slot)
      const isThere = field?.value !== undefined || entity.slots?.has(slot)
      const rank = newRankOf(key) ?? (isThere ? rankOf(entity, slot) : entity.topRank + 1)
      entity.topRank = Math.max(entity.topRank, rank)
      if (isObjectKey) compareObject(sender, entity, keySlot(keyIdIn(slot)!), key as object, rank)
      if (isObjectKey && kind === 'set') continue
      if (treatment !== 'scalar') compareObject(sender, entity, slot, value as object, rank)
      else {
        if (entity.slots?.has(slot)) placement.released.add(entity.slots.get(slot)!)
        sender.compareScalar(entity, slot, value, rank, paths, key)
      }
    }
  }
}

/** An object that is a collection's key needs an entity first, since its slot is named for that. */
function enrolKey(sender: Comparison, collection: Entity, key: object): void {
  const { mirror, placement } = sender
  if (!placement.exists(mirror.entityOf(key))) sender.compareLater(placement.addObject(key, collection))
}

function clearSlot(sender: Comparison, entity: Entity, slot: string): void {
  const keyId = isCollection(entity.kind) ? keyIdIn(slot) : undefined
  for (const own of keyId === undefined ? [slot] : [slot, keySlot(keyId)]) {
    if (entity.slots?.has(own)) sender.placement.released.add(entity.slots.get(own)!)
  }
  // A field that links to an object which is not there counts as deleted, and leaves it a way back.
  // One that this peer has added is taken back, so that it beats nobody else's write.
  const { value, original } = entity.fields.get(slot) ?? {}
  const isOwnAddition = original !== undefined && original.value === undefined
  if (value !== undefined && (linkIn(value) === undefined || isOwnAddition))
    sender.writer.setField(entity, slot, undefined, 0)
}

function compareObject(sender: Comparison, parent: Entity, slot: string, raw: object, rank: number): void {
  const link = parent.slots?.get(slot)
  const to = { parent, spot: slot, rank }
  // There is one list, Map or Set at a key, whatever is assigned there: others may be adding to it.
  if (link && (link.child.raw === raw || (kindOf(raw) !== 'object' && sender.takeOver(link, raw)))) {
    if (rank !== rankOf(parent, slot)) sender.writer.setField(parent, slot, sender.writer.linkTo(link), rank)
    return
  }
  if (link) sender.placement.released.add(link)
  sender.arrive(raw, to)
}
