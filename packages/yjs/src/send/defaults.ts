// What a store holds when it is shared is its defaults. They lie in a layer of their own, below all edits and below
// any earlier defaults. Their ids come from their paths, so that everyone's `todos` is one list. A list's items are
// known by their `id` or else their content, not their index, so a release may change a default list.

import { idOf, kindOf } from '@frond/core/sync'
import {
  defaultsKey,
  derivedId,
  hash,
  ITEM_SLOT,
  linkKey,
  timeOfDefaults,
  type Base,
  type BaseLink,
  type Spot,
  type Value,
} from '../document/format.js'
import { keySlot, linkValue, slotOfKey, valueSlot } from '../document/values.js'
import { Entity } from '../graph/entity.js'
import type { Graph } from '../graph/graph.js'
import { entryAt, isContainer, isObject, keysOf, type Mirror } from '../mirror.js'
import { lazyPaths } from '../rules.js'
import type { Draft } from './draft.js'
import type { OnObstacle } from './comparison.js'

/** Defaults younger than this are a newcomer's. Older ones may be all that a room's founder has. */
const NEWCOMER_TIME = 10_000

/** How far two clocks may differ unnoticed. */
const CLOCK_TOLERANCE = 1000

/** How long a founder's defaults outlast earlier ones, whose author may find that its clock was behind. */
const GRACE_TIME = 60_000

let lastTime = 0

interface Visit {
  readonly raw: object
  readonly id: string
  /** Its path with no index in it, which names its class. */
  readonly shape: string
  /** Unset if the document has its place filled already. */
  readonly base: [string, [string, Value][], ...BaseLink[]] | undefined
}

export class Defaults {
  private readonly mirror: Mirror
  private readonly graph: Graph
  private readonly sharedAt = Date.now()
  /** This peer's layer, for as long as it might have to be trimmed. */
  private layer: string | undefined = undefined
  private trimmedFor = ''
  private outrankedAt: number | undefined = undefined
  /** What has been trimmed, in case those whom it gave way to move last. */
  private readonly withdrawn = new Map<string, Base>()

  constructor(mirror: Mirror) {
    this.mirror = mirror
    this.graph = mirror.graph
  }

  /** Ties a store's objects to the entities with their ids, and writes those that the document lacks. */
  add(root: object, draft: Draft, onObstacle: OnObstacle): void {
    const layer = this.newLayer()
    const bases = collect(this.mirror, root, hash(layer) % 2 ** 27, onObstacle)
    if (bases.size > 0) draft.addDefaults((this.layer = layer), bases)
  }

  private newLayer(): string {
    const { layers, doc } = this.mirror.table
    const now = Date.now()
    // Two stores that are shared in one millisecond keep their order.
    lastTime = lastTime >= now && lastTime - now < CLOCK_TOLERANCE ? lastTime + 1 : now
    return defaultsKey(
      [...layers.keys()].reduce((time, key) => Math.max(time, timeOfDefaults(key) + 1), lastTime),
      doc.clientID,
    )
  }

  /** Takes back those of this peer's defaults that earlier ones have made useless. */
  trim(draft: Draft): void {
    const { layers, isWaiting } = this.mirror.table
    if (this.withdrawn.size > 0 && !isWaiting && ![...layers.keys()].some((key) => key < this.layer!))
      return this.reinstate(this.layer!, draft)
    const ids = this.layer === undefined ? undefined : layers.get(this.layer)
    if (ids === undefined || layers.size === 1 || isWaiting) return
    const layer = this.layer!
    const now = Date.now()
    const isNewcomer = now >= this.sharedAt && now - this.sharedAt < NEWCOMER_TIME
    const isAhead = (key: string): boolean => key > layer && timeOfDefaults(key) > now + CLOCK_TOLERANCE
    if (isNewcomer && [...layers.keys()].some(isAhead)) return this.moveLast(layer, draft)
    const earlier = [...layers.keys()].filter((key) => key < layer)
    if (earlier.length === 0 || earlier.join() === this.trimmedFor) return
    if (!isNewcomer && now - (this.outrankedAt ??= now) < GRACE_TIME) return
    this.trimmedFor = earlier.join()
    const useless = [...ids]
      .map((id) => this.graph.entity(id))
      .filter((entity) => this.isUseless(entity, layer))
    if (useless.length > 0) for (const key of earlier) draft.markSeen(key)
    for (const entity of useless) {
      if (entity.kind) this.withdrawn.set(entity.id, baseIn(entity, layer))
      draft.deleteDefault(entity, layer)
    }
  }

  private reinstate(layer: string, draft: Draft): void {
    const bases = new Map([...this.withdrawn].filter(([id]) => !this.graph.deletedIds.has(id)))
    for (const id of this.mirror.table.layers.get(layer) ?? [])
      bases.set(id, baseIn(this.graph.entity(id), layer))
    this.withdrawn.clear()
    this.trimmedFor = ''
    draft.addDefaults(layer, bases)
  }

  /** A newcomer that finds defaults from its own future has a slow clock, and did not come first after all. */
  private moveLast(layer: string, draft: Draft): void {
    const entities = [...this.mirror.table.layers.get(layer)!].map((id) => this.graph.entity(id))
    draft.addDefaults(
      (this.layer = this.newLayer()),
      new Map(entities.map((entity) => [entity.id, baseIn(entity, layer)])),
    )
    for (const entity of entities) draft.deleteDefault(entity, layer)
  }

  private isUseless(entity: Entity, layer: string): boolean {
    if (entity.kind === undefined) return true
    if (this.graph.orphans.has(entity)) return !entity.links.some((link) => link.move)
    const earlier = entity.bases.filter((other) => other.layer < layer)
    const slots = new Set(earlier.flatMap(({ base }) => base[1].map(([slot]) => slot)))
    const addsField = entity.kind === 'object' && baseIn(entity, layer)[1].some(([slot]) => !slots.has(slot))
    return (
      earlier.length > 0 && !addsField && !entity.links.some((link) => link.layer === layer && link.place)
    )
  }
}

const baseIn = (entity: Entity, layer: string): Base => entity.bases.find((own) => own.layer === layer)!.base

/** Tells a default item from the others in its list, the same on every peer. */
function signatureOf(item: unknown, depth = 2): unknown {
  const kind = isObject(item) ? kindOf(item) : undefined
  if (kind === undefined) return slotOfKey(item) ?? null
  if (idOf(item) !== undefined) return [slotOfKey(idOf(item))]
  const entries = depth === 0 ? [] : keysOf(item, kind).map((key) => [key, entryAt(item, kind, key)])
  return entries.map((entry) => entry.map((part) => signatureOf(part, depth - 1)))
}

function collect(mirror: Mirror, root: object, site: number, onObstacle: OnObstacle): Map<string, Base> {
  const { graph, table } = mirror
  const visits = new Map<object, Visit>()
  const bases = new Map<string, Base>()

  function visit(raw: object, id: string, shape: string, isNeeded: boolean): Visit {
    const isKnown = graph.find(id)?.kind !== undefined
    const isAdded = isNeeded && !isKnown && (raw === root || !table.hasHad(id))
    // An object that the document has can gain fields.
    const base: Visit['base'] =
      isAdded || (isKnown && kindOf(raw) === 'object') ? [mirror.typeOf(raw), []] : undefined
    if (isAdded) bases.set(id, base!)
    if (isAdded || isKnown) mirror.bind(graph.entity(id), raw)
    visits.set(raw, { raw, id, shape, base })
    return visits.get(raw)!
  }

  /** Returns what a field that links to the object holds. */
  function link(parent: Visit, spot: Spot, name: unknown, raw: object, isNeeded: boolean): Value {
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
    if (treatment === 'value') onObstacle(treatment, parent.raw, key, value)
    return treatment
  }

  function counter(): (item: unknown) => unknown {
    const counts = new Map<string, number>()
    return (item) => {
      const signature = JSON.stringify(signatureOf(item))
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
    const paths = lazyPaths(() => mirror.pathsTo(raw))
    const nameOf = counter()
    for (const key of keysOf(raw, kind)) {
      if (!mirror.rules.isShared(paths, key)) continue
      const value = entryAt(raw, kind, key)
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
      const isNeeded = base !== undefined && !(entity?.kind && entity.fields.has(slot))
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
