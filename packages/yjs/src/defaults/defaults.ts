// What a store holds when it is shared is its defaults. They lie in a layer of their own, below all edits and below
// any earlier defaults.

import { defaultsKey, hash, isPartialLayer, timeOfDefaults, type Base } from '../document/format.js'
import type { Entity } from '../graph/entity.js'
import type { Graph } from '../graph/graph.js'
import type { Mirror } from '../mirror.js'
import type { OnObstacle } from '../send/comparison.js'
import type { Writer } from '../send/writer.js'
import { collectDefaults } from './collect.js'
import { UNSENT, UnsentDefaults } from './unsent.js'

/** Defaults younger than this are a newcomer's. Older ones may be all that a room's founder has. */
const NEWCOMER_TIME = 10_000

/** How far two clocks may differ unnoticed. */
const CLOCK_TOLERANCE = 1000

/** How long a founder's defaults outlast earlier ones, whose author may find that its clock was behind. */
const GRACE_TIME = 60_000

/** The time of the last layer that this program made. */
let lastTime = 0

export class Defaults {
  /** The entities that the store had when it was shared. */
  readonly ids = new Set<string>()
  private readonly mirror: Mirror
  private readonly graph: Graph
  private readonly sharedAt = Date.now()
  /** This peer's layer, for as long as it might have to be trimmed. */
  private layer: string | undefined = undefined
  private unsent: UnsentDefaults | undefined = undefined
  /** Whether the document had loaded when the layer was written. Then no clock can show that others came first. */
  private isCertain = false
  private trimmedFor = ''
  private outrankedAt: number | undefined = undefined
  /** What has been trimmed, in case those whom it gave way to move last. */
  private readonly withdrawn = new Map<string, Base>()

  constructor(mirror: Mirror) {
    this.mirror = mirror
    this.graph = mirror.graph
  }

  /** Writes the defaults that the document lacks. If it is still loading, only the graph gets them. */
  add(root: object, writer: Writer, onObstacle: OnObstacle, isLoading: boolean): void {
    const layer = this.newLayer()
    const bases = collectDefaults(this.mirror, root, hash(layer) % 2 ** 27, onObstacle)
    this.graph.entities.forEach(({ raw }, id) => raw !== undefined && this.ids.add(id))
    if (isLoading) this.unsent = new UnsentDefaults(this.mirror.table, bases)
    else if (bases.size > 0) writer.addDefaults((this.layer = layer), bases)
  }

  /** Writes the unsent defaults that a writer's edits rest on. */
  addEdited(writer: Writer): void {
    this.unsent?.writeEdited(writer)
  }

  /** Writes the unsent defaults that the document still lacks. */
  addUnsent(writer: Writer, hasLoaded: boolean): void {
    const entities = this.unsent!.entities()
    const bases = new Map<string, Base>()
    for (const entity of entities) {
      if (this.isUseless(entity, UNSENT)) continue
      const [type, fields, ...links] = baseIn(entity, UNSENT)
      const taken = slotsBefore(entity, UNSENT)
      bases.set(entity.id, [type, fields.filter(([slot]) => !taken.has(slot)), ...links])
    }
    if (bases.size > 0) writer.addDefaults((this.layer = this.newLayer()), bases)
    for (const entity of entities) this.graph.setBase(entity, UNSENT, undefined)
    this.unsent = undefined
    this.isCertain = hasLoaded
  }

  private datedLayers(): string[] {
    return [...this.mirror.table.layers.keys()].filter((key) => !isPartialLayer(key))
  }

  private newLayer(): string {
    const now = Date.now()
    // Two stores that are shared in one millisecond keep their order.
    lastTime = lastTime >= now && lastTime - now < CLOCK_TOLERANCE ? lastTime + 1 : now
    return defaultsKey(
      this.datedLayers().reduce((time, key) => Math.max(time, timeOfDefaults(key) + 1), lastTime),
      this.mirror.table.doc.clientID,
    )
  }

  /** Takes back those of this peer's defaults that earlier ones have made useless. */
  trim(writer: Writer): void {
    const { layers, isWaiting } = this.mirror.table
    if (this.withdrawn.size > 0 && !isWaiting && ![...layers.keys()].some((key) => key < this.layer!))
      return this.reinstate(this.layer!, writer)
    const ids = this.layer === undefined ? undefined : layers.get(this.layer)
    if (ids === undefined || layers.size === 1 || isWaiting) return
    const layer = this.layer!
    const now = Date.now()
    const isNewcomer = now >= this.sharedAt && now - this.sharedAt < NEWCOMER_TIME
    const isAhead = (key: string): boolean => key > layer && timeOfDefaults(key) > now + CLOCK_TOLERANCE
    if (isNewcomer && !this.isCertain && this.datedLayers().some(isAhead)) return this.moveLast(layer, writer)
    const earlier = [...layers.keys()].filter((key) => key < layer)
    if (earlier.length === 0 || earlier.join() === this.trimmedFor) return
    if (!isNewcomer && now - (this.outrankedAt ??= now) < GRACE_TIME) return
    this.trimmedFor = earlier.join()
    const useless = [...ids]
      .map((id) => this.graph.entity(id))
      .filter((entity) => this.isUseless(entity, layer))
    if (useless.length > 0) for (const key of earlier) writer.markSeen(key)
    for (const entity of useless) {
      if (entity.kind) this.withdrawn.set(entity.id, baseIn(entity, layer))
      writer.deleteDefault(entity, layer)
    }
  }

  private reinstate(layer: string, writer: Writer): void {
    const bases = new Map([...this.withdrawn].filter(([id]) => !this.graph.deletedIds.has(id)))
    this.withdrawn.clear()
    this.trimmedFor = ''
    writer.addDefaults(layer, bases)
  }

  /** A newcomer that finds defaults from its own future has a slow clock, and did not come first after all. */
  private moveLast(layer: string, writer: Writer): void {
    const entities = [...this.mirror.table.layers.get(layer)!].map((id) => this.graph.entity(id))
    writer.addDefaults(
      (this.layer = this.newLayer()),
      new Map(entities.map((entity) => [entity.id, baseIn(entity, layer)])),
    )
    for (const entity of entities) writer.deleteDefault(entity, layer)
  }

  private isUseless(entity: Entity, layer: string): boolean {
    if (entity.kind === undefined) return true
    if (this.graph.orphans.has(entity)) return !entity.links.some((link) => link.move)
    const taken = slotsBefore(entity, layer)
    const isLacking = (slot: string): boolean =>
      !taken.has(slot) && !(layer === UNSENT && entity.fields.get(slot)?.isEdit)
    const addsField = entity.kind === 'object' && baseIn(entity, layer)[1].some(([slot]) => isLacking(slot))
    const addsPlace = entity.links.some((link) => link.layer === layer && link.place)
    return entity.bases[0].layer < layer && !addsField && !addsPlace
  }
}

const slotsBefore = ({ bases }: Entity, layer: string): Set<string> =>
  new Set(bases.flatMap((other) => (other.layer < layer ? other.base[1].map(([slot]) => slot) : [])))

const baseIn = (entity: Entity, layer: string): Base => entity.bases.find((own) => own.layer === layer)!.base
