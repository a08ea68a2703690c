// What is remembered of one store as a whole: the rows that have left it, and its latest writes.

import { idOf } from '../compare/match-items.js'
import type { Entity, Exit } from './entity.js'
import type { Membership, Place } from './membership.js'
import { Held, StepSwitch, type Switch, type Switches } from './register.js'
import { addMember, assign, deleteMember, setEntry } from './undoable.js'

/** The latest writes to add or remove a row. A move may be made in two change sets, and in either order. */
export interface Recent {
  readonly switches: Switches
  /** Keeps them in the model, even if they were made for good. */
  readonly holder: Switch
  /** The items that were added, each as a member for the first time. */
  readonly added: ReadonlyMap<unknown, Place>
  /** By value, the numbers and texts that were taken out of lists. */
  readonly loose: ReadonlyMap<unknown, Membership>
  /** Marks the objects that were new then: it is their `createdBy`. */
  readonly createdBy: Switches
  /** The row that was deleted from a key, if there was just one. */
  readonly deleted: Entity | undefined
}

/** Each switch that has written in a store holds its scope, and so does an engine. */
export class Scope extends Held {
  /** The rows that are out and may return, by id. */
  readonly gone = new Map<unknown, Set<Entity>>()
  /** The stages that may yet commit. */
  readonly plans = new Set<Switch>()
  recent: Recent | undefined = undefined
  /** Keeps the rows of the latest removal that was made for good: a reload may empty a list first. */
  lastRemoval: Switch | undefined = undefined

  noteExit(entity: Entity, parent: Entity, switches: Switches): void {
    const id = entity.node.kind === 'object' ? idOf(entity.node.raw) : undefined
    const step = switches.find((one) => one instanceof StepSwitch)
    this.file(entity, {
      parent,
      id,
      isForGood: switches.length === 0,
      step,
      edits: undefined,
      movedOut: undefined,
    })
  }

  private file(entity: Entity, exit: Exit): void {
    const { id } = exit
    assign(entity, 'exit', exit)
    if (id === undefined) return
    if (!this.gone.has(id)) setEntry(this.gone, id, new Set())
    addMember(this.gone.get(id)!, entity)
  }

  /** Call it when the id of a row that is out has been written. */
  noteNewId(entity: Entity): void {
    const exit = entity.exit!
    this.noteReturn(entity)
    this.file(entity, { ...exit, id: idOf(entity.node.raw) })
  }

  /** Call it when an entity is back, or no longer can be. */
  noteReturn(entity: Entity): void {
    const { exit } = entity
    if (exit === undefined) return
    assign(entity, 'exit', undefined)
    if (exit.id === undefined) return
    const namesakes = this.gone.get(exit.id)!
    deleteMember(namesakes, entity)
    if (namesakes.size === 0) setEntry(this.gone, exit.id, undefined)
  }

  setRecent(recent: Recent | undefined): void {
    const old = this.recent
    recent?.holder.hold()
    assign(this as Scope, 'recent', recent)
    old?.holder.letGo()
  }

  setLastRemoval(holder: Switch | undefined): void {
    const old = this.lastRemoval
    holder?.hold()
    assign(this as Scope, 'lastRemoval', holder)
    old?.letGo()
  }

  protected onLastRelease(): void {
    this.setRecent(undefined)
    this.setLastRemoval(undefined)
  }
}
