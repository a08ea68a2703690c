// Finds the defaults that a document lacks. Their ids come from their paths, so that everyone's `todos` is one list. A
// list's items are known by their `id` or else their content, not their index, so a release may change a default list.

import { idOf, isObject, kindOf } from '@frond/core/sync'
import {
  derivedId,
  isPartialLayer,
  ITEM_SLOT,
  linkKey,
  type Base,
  type BaseLink,
  type StoredSpot,
  type Value,
} from '../document/format.js'
import { keySlot, linkValue, slotOfKey, valueSlot } from '../document/values.js'
import { Entity } from '../graph/entity.js'
import { dataAt, isContainer, isObstacle, keysOf, type Mirror } from '../mirror.js'
import { lazyPaths } from '../rules.js'
import type { OnObstacle } from '../send/comparison.js'

interface Visit {
  readonly raw: object
  readonly id: string
  /** Its path with no index in it, which names its class. */
  readonly shape: string
  /** Unset if the document has its place filled already. */
  readonly base: [string, [string, Value][], ...BaseLink[]] | undefined
}

/** A partial layer has just what an edit needed, so the rest of its objects is still lacking. */
const wholeBasesOf = (entity: Entity | undefined): Entity['bases'] =>
  entity?.kind ? entity.bases.filter(({ layer }) => !isPartialLayer(layer)) : []

function filledSlotsOf(entity: Entity | undefined): Set<string> {
  const slots = wholeBasesOf(entity).flatMap(({ base }) => base[1].map(([slot]) => slot))
  if (entity?.kind) entity.fields.forEach(({ isEdit }, slot) => isEdit && slots.push(slot))
  return new Set(slots)
}

/** Tells a default item from the others in its list, the same on every peer. */
function nameOfItem(item: unknown, depth = 2): unknown {
  const kind = isObject(item) ? kindOf(item) : undefined
  if (kind === undefined) return slotOfKey(item) ?? null
  if (idOf(item) !== undefined) return [slotOfKey(idOf(item))]
  const entries = depth === 0 ? [] : keysOf(item, kind).map((key) => [key, dataAt(item, kind, key)])
  return entries.map((entry) => entry.map((part) => nameOfItem(part, depth - 1)))
}

/** Also ties the store's objects to the entities with their ids. */
export function collectDefaults(
  mirror: Mirror,
  root: object,
  site: number,
  onObstacle: OnObstacle,
): Map<string, Base> {
  const { graph, table } = mirror
  const visits = new Map<object, Visit>()
  const bases = new Map<string, Base>()

  function visit(raw: object, id: string, shape: string, isNeeded: boolean): Visit {
    const isKnown = wholeBasesOf(graph.find(id)).length > 0
    const isAdded = isNeeded && !isKnown && (raw === root || !table.hasHad(id))
    // An object that the document has can gain fields.
    const base: Visit['base'] =
      isAdded || (isKnown && kindOf(raw) === 'object') ? [mirror.typeOf(raw), []] : undefined
    if (isAdded) bases.set(id, base!)
    if (isAdded || isKnown) {
      mirror.bind(graph.entity(id), raw)
      graph.invalidate(graph.entity(id))
    }
    visits.set(raw, { raw, id, shape, base })
    return visits.get(raw)!
  }

  /** Returns what a field that links to the object holds. */
  function link(parent: Visit, spot: StoredSpot, name: unknown, raw: object, isNeeded: boolean): Value {
    const isFirst = !visits.has(raw)
    const shape = `${parent.shape}.${kindOf(parent.raw) === 'object' ? spot : '*'}`
    const { id, base } =
      visits.get(raw) ?? visit(raw, derivedId(parent.id, name, kindOf(raw)), shape, isNeeded)
    const token = isFirst ? '' : derivedId(parent.id, name)
    if (isNeeded && base) {
      base.push([token, parent.id, spot])
      bases.set(id, base)
    }
    return linkValue(linkKey(id, token))
  }

  /** The defaults bring their own classes, named for where they were first found. */
  function treatmentOf(parent: Visit, key: unknown, value: unknown): ReturnType<Mirror['treatmentOf']> {
    const step = kindOf(parent.raw) === 'object' ? key : '*'
    if (mirror.treatmentOf(value) === 'class')
      mirror.addClass(`${parent.shape}.${step}`, Object.getPrototypeOf(value))
    const treatment = mirror.treatmentOf(value)
    if (isObstacle(treatment)) onObstacle(treatment, parent.raw, key, value)
    return treatment
  }

  function counter(): (item: unknown) => unknown {
    const counts = new Map<string, number>()
    return (item) => {
      const signature = JSON.stringify(nameOfItem(item))
      return [signature, counts.set(signature, (counts.get(signature) ?? 0) + 1).get(signature)]
    }
  }

  function visitItems(list: Visit): void {
    const nameOf = counter()
    Array.from(list.raw as unknown[]).forEach((item, index) => {
      const [treatment, name, position] = [treatmentOf(list, index, item), nameOf(item), [0, site, index]]
      if (isContainer(treatment))
        return void link(list, position, name, item as object, list.base !== undefined)
      const id = derivedId(list.id, name, 'item')
      const value = mirror.encode(treatment === 'scalar' ? item : undefined)!
      if (list.base) bases.set(id, ['item', [[ITEM_SLOT, value]], ['', list.id, position]])
      if (list.base || graph.find(id)?.kind) graph.entity(id).raw = item
    })
  }

  function visitEntries(container: Visit): void {
    const { raw, id, base } = container
    const kind = kindOf(raw)!
    const entity = graph.find(id)
    const filled = filledSlotsOf(entity)
    const paths = lazyPaths(() => mirror.pathsTo(raw))
    const nameOf = counter()
    for (const key of keysOf(raw, kind)) {
      if (!mirror.rules.isShared(paths, key)) continue
      const value = dataAt(raw, kind, key)
      const keyTreatment = kind === 'object' ? 'scalar' : treatmentOf(container, key, key)
      const treatment = treatmentOf(container, key, value)
      if (![treatment, keyTreatment].every((one) => one === 'scalar' || isContainer(one))) continue
      let slot: string | undefined
      if (isContainer(keyTreatment)) {
        const name = nameOf(key)
        const keyId = visits.get(key as object)?.id ?? derivedId(id, name, keyTreatment)
        const member = link(container, keySlot(keyId), name, key as object, base !== undefined)
        base?.[1].push([keySlot(keyId), member])
        slot = kind === 'set' ? keySlot(keyId) : valueSlot(keyId)
        if (entity) (entity.objectKeys ??= new Map()).set(slot, key)
        if (kind === 'set') continue
      } else slot = mirror.slotOf(entity ?? new Entity(id), kind, key)
      if (slot === undefined) {
        onObstacle('key', raw, key, key)
        continue
      }
      const isNeeded = base !== undefined && !filled.has(slot)
      const field =
        treatment === 'scalar'
          ? mirror.encode(value)!
          : link(container, slot, slot, value as object, isNeeded)
      if (isNeeded) bases.set(id, base)
      if (isNeeded) base[1].push([slot, field])
    }
  }

  visit(root, graph.root.id, '', true)
  for (const container of visits.values())
    (Array.isArray(container.raw) ? visitItems : visitEntries)(container)
  return bases
}
