// Takes a run of raw writes into the model: matches the copies, and writes what differs to registers.

import type { Edit } from '../compare/match-items.js'
import { ABSENT } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import { forEachItem, type Items } from '../data/items.js'
import { nodeIn, type Node } from '../node/node.js'
import { bind, Body, Entity, entityIn, entityOf, itemFor, pointerTo } from './entity.js'
import { placeAt, putInKeys, takeOutKeys, writeRank, type FieldEdit } from './key-edits.js'
import { countIn, listOf, putInItems, takeOutItems } from './list-edits.js'
import { Matcher, removedIn, type Copy, type Difference } from './match.js'
import { Moves } from './moves.js'
import { notePointersIn, pointersLeftBehind } from './pointers.js'
import {
  announceCopy,
  findArrivals,
  forEachChild,
  isPresent,
  noteArrival,
  noteDepartures,
} from './presence.js'
import type { Departure } from './presence.js'
import { Register, release, sameSwitches, StepSwitch, Switch, type Switches } from './register.js'
import type { Recent, Scope } from './scope.js'
import { addMember, assign, setEntry } from './undoable.js'

/** The stage whose recipe is running. */
export interface Planner extends Switch {
  /** Is told of a key that was assigned a copy of what it held. */
  noteAssignment(owner: Entity, key: unknown, item: Entity): void
}

export interface Circumstances {
  /** All the switches of the run's writes. */
  readonly switches: Switches
  readonly plan: Planner | undefined
  /** Whether it comes from someone else's copy of the store. */
  readonly isRemote: boolean
}

/** Converts the values on one side of a difference to items. */
function convert(difference: Difference, side: 'before' | 'after'): Difference {
  const { entity, keys, edits } = difference
  const toItem = (value: unknown): unknown => itemFor(value, entity.scope)
  const toItems = (values: Items): Items =>
    Array.from(values, (value, at) => (at in values ? toItem(value) : ABSENT))
  return {
    ...difference,
    keys: keys.map((edit) => ({ ...edit, [side]: toItem(edit[side]) })),
    edits: edits.map(({ index, removed, added }): Edit =>
      side === 'before'
        ? { index, removed: toItems(removed), added }
        : { index, removed, added: toItems(added) },
    ),
  }
}

/** A Set's member is its own key, so a member that gives way to its copy is no edit at all. */
function byMember(edits: readonly FieldEdit[]): FieldEdit[] {
  const groups = groupBy(edits, ({ before, after }) => (before === ABSENT ? after : before))
  return [...groups].map(([key, ofKey]) => ({
    key,
    before: ofKey.some(({ before }) => before !== ABSENT) ? key : ABSENT,
    after: ofKey.some(({ after }) => after !== ABSENT) ? key : ABSENT,
    switches: ofKey[0].switches,
  }))
}

export class Intake {
  private readonly scope: Scope
  private readonly circumstances: Circumstances
  /** Keeps what is written for good, for as long as the next writes may complete a move. */
  private readonly holder = new Switch()
  private readonly moves: Moves
  private readonly recent: Recent | undefined
  /** The entity that each old object stood for, before its copy took over. */
  private readonly originals = new Map<Node, Entity>()
  /** For a copy that the writes before these added, the entity that it was taken for then. */
  private readonly mistaken = new Map<Entity, Entity>()

  constructor(scope: Scope, circumstances: Circumstances) {
    const { recent } = scope
    this.scope = scope
    this.circumstances = circumstances
    this.moves = new Moves(this.holder, circumstances.plan)
    this.recent = recent && sameSwitches(recent.switches, circumstances.switches) ? recent : undefined
    this.recent?.loose.forEach((membership, value) => this.moves.loose.set(value, membership))
  }

  /** `own` has what each entity's own writes have made of it. */
  run(own: ReadonlyMap<Entity, Difference>): void {
    const { switches } = this.circumstances
    const matcher = new Matcher(own, this.recent)
    const { copies } = matcher
    matcher.matchInPlace([...own.values()].filter(({ entity }) => !entity.isNew && isPresent(entity.node)))
    const departures: Departure[] = []
    // A row that has only passed through a new container has left from its former one.
    for (const difference of [...own.values(), ...copies.values()])
      if (!difference.entity.isNew) removedIn(difference, departures)
    const stay = (entity: Entity): boolean => copies.has(entity)
    const { left, orphans } = noteDepartures(departures, switches, { holder: this.holder, stay })
    matcher.matchMoved(left)

    for (const { entity, keys } of own.values())
      for (const edit of keys) if (edit.isReordered) writeRank(entity.node, edit)
    const copied = new Set([...copies.values()].map(({ node }) => node))
    const inPlace = [...own.values()].filter(({ entity }) => !copies.has(entity) && !copied.has(entity.node))
    // An old object means its entity before the copies take over, and only itself after.
    const changed = [...inPlace, ...copies.values()]
    const halfway = [...changed, ...pointersLeftBehind(copies, changed)].map((difference) =>
      convert(difference, 'before'),
    )
    copies.forEach((copy) => this.takeOver(copy))
    const differences = halfway.map((difference) => convert(difference, 'after'))
    // What is put in a container that is out of the store has neither arrived nor moved.
    const added = differences.filter(({ entity }) => isPresent(entity.node)).flatMap(addedIn)
    const arrivals = findArrivals([...copies.keys(), ...added])

    this.write(differences, arrivals, new Set(added), orphans)
    this.finish(left, arrivals)
  }

  private takeOver({ entity, node, home, switches }: Copy): void {
    const old = entity.node
    if (switches.length > 0) {
      if (!entity.body) assign(entity, 'body', new Register(entity, new Body(old)))
      entity.body!.write(new Body(node, home), switches)
    } else if (entity.body) {
      // Someone else's copy stands in for the present object, and an undo still brings back the one before.
      assign(entity.body.value, 'pointer', pointerTo(node))
    }
    if (entityOf(node)) this.mistaken.set(entity, entityOf(node)!)
    this.originals.set(old, entity)
    bind(entity, node)
    bind(new Entity(old, entity.scope), old)
    announceCopy(old, node)
  }

  private write(
    differences: Difference[],
    arrivals: Set<Entity>,
    added: Set<Entity>,
    orphans: Map<Entity, Entity>,
  ): void {
    const { moves } = this
    const puts = differences.map(({ entity, keys, edits, switches }) => {
      const fieldEdits = entity.node.kind === 'set' ? byMember(keys) : keys
      for (const { key, before, after } of fieldEdits)
        if (before === after && after instanceof Entity)
          this.circumstances.plan?.noteAssignment(entity, key, after)
      for (const one of this.circumstances.switches) one.keep(entity.scope)
      const [rows, additions] = [
        takeOutKeys(entity, fieldEdits, moves),
        takeOutItems(entity, edits, switches, moves),
      ]
      const isIn = isPresent(entity.node)
      if (!isIn) this.cross(entity)
      const put = (): void => {
        putInKeys(entity, rows, moves, isIn)
        putInItems(entity, additions, switches, moves, isIn)
      }
      return isIn ? put : void put()
    })
    const created = [...arrivals].filter(({ isNew }) => isNew)
    for (const { node } of created) forEachChild(node, (child) => added.add(entityOf(child)!))
    this.emptyFormerLists(added, orphans)
    for (const put of puts) put?.()
    for (const container of created) this.claimFirstRows(container)
    this.completeRecentMoves()
    moves.removeRest(this.circumstances.isRemote)
  }

  /** A row may move out of a list that has left the store. That list's raw array goes on showing a stand-in. */
  private emptyFormerLists(added: ReadonlySet<Entity>, orphans: ReadonlyMap<Entity, Entity>): void {
    const { switches } = this.circumstances
    const lists = new Set<Entity | undefined>()
    for (const row of added) lists.add(orphans.get(row) ?? row.exit?.parent)
    for (const list of lists) {
      if (list?.node.kind !== 'array' || isPresent(list.node)) continue
      this.cross(list)
      const items = list.node.raw as Items
      const standIns: { index: number; item: unknown; membership: undefined }[] = []
      listOf(list, items.length).editFrom(0, (cursor) =>
        forEachItem(items, (value, index) => {
          const row = this.originals.get(nodeIn(value)!) ?? entityIn(value)
          if (
            !row ||
            !added.has(row) ||
            (orphans.get(row) ?? row.exit?.parent) !== list ||
            !isPresent(row.node)
          )
            return
          const membership = this.moves.vacate(cursor.take(index), row, switches)
          if (row.exit && list.exit) setEntry((list.exit.movedOut ??= new Map()), value, membership)
          standIns.push({ index, item: entityIn(value), membership: undefined })
        }),
      )
      putInItems(list, standIns, switches, this.moves, false)
    }
  }

  /** A new container's first content needs no writes, except for the rows that have moved into it. */
  private claimFirstRows(owner: Entity): void {
    const { moves } = this
    const { switches } = this.circumstances
    const { node } = owner
    const rows: [row: Entity, key: unknown][] = []
    forEachChild(node, (child, key) => {
      const row = entityOf(child)!
      if (row.memberships?.size && moves.findMembership(row, owner, key)) rows.push([row, key])
    })
    const [indexed, keyed] = [true, false].map((wanted) =>
      rows.filter(([, key]) => (node.kind === 'array' && typeof key === 'number') === wanted),
    )
    for (const [row, rawKey] of keyed) {
      const key = node.kind === 'set' ? row : rawKey
      const old = moves.findMembership(row, owner, key)
      if (old && !owner.fields?.has(key))
        moves.settle(row, placeAt(owner, key, row, switches, moves), old, switches)
    }
    if (indexed.length === 0) return
    listOf(owner, (node.raw as Items).length).editFrom(indexed[0][1] as number, (cursor) => {
      for (const [row, index] of indexed) {
        const [old, place] = [moves.findMembership(row, owner), cursor.take(index as number)]
        if (old && !place.membership) moves.settle(row, place, old, switches)
      }
    })
  }

  /** A row that was added in one change set and removed from its old place in the next has moved. */
  private completeRecentMoves(): void {
    const { moves, recent } = this
    if (recent === undefined) return
    const rows = new Set([
      ...this.mistaken.keys(),
      ...[...moves.vacated.keys()].map(({ item }) => item.value),
    ])
    for (const row of rows) {
      if (!(row instanceof Entity)) {
        this.completeMoveOfValue(row, recent)
        continue
      }
      const first = this.mistaken.get(row) ?? row
      const place = recent.added.get(first)
      if (!place?.isShown || place.membership?.item.value !== first) continue
      const old = moves.findMembership(row, place.owner, place.field?.key)
      if (first !== row || (old && moves.vacated.has(old))) moves.settle(row, place, old, recent.switches)
    }
  }

  private completeMoveOfValue(value: unknown, { added, switches }: Recent): void {
    const [place, old] = [added.get(value), this.moves.loose.get(value)]
    // A Map takes -0 for 0.
    if (!old || !place?.isShown || !Object.is(place.membership?.item.value, old.item.value)) return
    if (this.moves.vacated.has(old) && countIn(old.owner, value) === 0 && countIn(place.owner, value) === 1)
      this.moves.settle(old.item.value, place, old, switches)
  }

  private cross(entity: Entity): void {
    for (const one of this.circumstances.switches) addMember((one.crossed ??= new Set()), entity)
  }

  private finish(left: readonly Entity[], arrivals: ReadonlySet<Entity>): void {
    const { scope, holder, moves } = this
    const { switches } = this.circumstances
    const steps = switches.filter((one) => one instanceof StepSwitch)
    const createdBy = [...switches]
    for (const entity of left) this.cross(entity)
    for (const entity of arrivals) {
      if (entity.isNew) assign(entity, 'createdBy', createdBy)
      else this.cross(entity)
      notePointersIn(entity)
      // What was done to it while it was out belongs to the step that puts it back.
      const edits = entity.exit?.edits
      edits?.shareWith(steps)
      if (edits) for (const step of steps) assign(step, 'hasUnheardEdits', true)
      noteArrival(entity)
    }
    if (scope.holds > 0) {
      const deleted = [...moves.vacated.keys()].filter(({ location }) => location.field)
      const loose = new Map([...moves.loose].filter(([, membership]) => moves.vacated.has(membership)))
      const row = deleted.length === 1 ? (deleted[0].item.value as Entity) : undefined
      if (switches.length === 0 && left.length + moves.vacated.size > 0) scope.setLastRemoval(holder)
      if (moves.added.size + moves.vacated.size > 0)
        scope.setRecent({ switches, holder, added: moves.added, loose, createdBy, deleted: row })
    }
    release([holder])
  }
}

function addedIn({ keys, edits }: Difference): Entity[] {
  const items = [...keys.map(({ after }) => after), ...edits.flatMap(({ added }) => added)]
  return items.filter((item) => item instanceof Entity)
}
