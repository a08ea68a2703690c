// An item's being in a container. A move, also to another container, is one write to it, so no flip can leave the item
// in both places or in neither.

import { idOf } from '../compare/match-items.js'
import { Entity, rawOf, type Field } from './entity.js'
import { Held, Register, type Switch, type Switches } from './register.js'
import { addMember, assign, deleteMember, push, setEntry } from './undoable.js'

/** A spot in a list, or a key. It stays when its item leaves, so that the item can return to it. */
export interface Place {
  readonly owner: Entity
  /** A list's place has none. */
  readonly field?: Field
  /** Unset once no switch can change what is here. */
  membership: Membership | undefined
  /** Whether the raw container has the item here. */
  isShown: boolean
  /** The stage that made it, and may yet commit. */
  plan: Switch | undefined
}

export const ANYWHERE = Symbol()

/** An item's place within one container. So a reordering there does not decide which container the item is in. */
export class Stay extends Register<Place> {
  /** The stage that made it, and may yet commit. */
  plan: Switch | undefined = undefined
  /** Whether a row with the same id has been put in the container while this one was in another. */
  readonly isTaken = new Register(this.subject, false)
  /** The id under which the container knows of it, once the row has moved. */
  id: unknown = undefined
}

export class Membership extends Held {
  /** An entity for good, or a value that may be overwritten. */
  readonly item: Register
  readonly stay: Register<Stay>
  /** Apart from the removals, so that undoing an addition finds the item however others have moved it. */
  readonly isAdded: Register<boolean>
  /** A stay that has been ended, or ANYWHERE. */
  readonly removedFrom = new Register<Stay | typeof ANYWHERE | undefined>(this, undefined)
  /** Where the raw data has it. */
  shownAt: Place | undefined = undefined
  /** The places that it may return to, and the stays that they belong to. */
  places: Place[]
  stays: Stay[]

  constructor(item: unknown, place: Place, isAdded: boolean) {
    super()
    this.item = new Register(this, item)
    this.places = [place]
    this.stays = [new Stay(this, place)]
    this.stay = new Register(this, this.stays[0])
    this.isAdded = new Register(this, isAdded)
    assign(place, 'membership', this)
  }

  /** Where it is, or would be if it were not removed. */
  get location(): Place {
    return this.stay.value.value
  }

  get owner(): Entity {
    return this.location.owner
  }

  /** Where it belongs, if anywhere. */
  get place(): Place | undefined {
    const [stay, removedFrom] = [this.stay.value, this.removedFrom.value]
    const isRemoved = removedFrom === ANYWHERE || removedFrom === stay || stay.isTaken.value
    return this.isAdded.value && !isRemoved && stay.value.membership === this ? stay.value : undefined
  }

  /** Call it only while the membership is held. */
  moveTo(place: Place, switches: Switches): void {
    assign(place, 'membership', this)
    push(this.places, place)
    place.field?.hold()
    if (place.owner === this.owner) return this.stay.value.write(place, switches)
    const stay = Object.assign(new Stay(this, place), { plan: place.plan })
    push(this.stays, stay)
    for (const each of [this.stay.value, stay]) this.announce(each)
    this.stay.write(stay, switches)
  }

  private announce(stay: Stay): void {
    const id = idOf(rawOf(this.item.value))
    if (id === undefined || stay.id !== undefined) return
    assign(stay, 'id', id)
    setEntry((stay.value.owner.stays ??= new Map()), id, stay)
  }

  private withdrawStaysUnless(isKept: (stay: Stay) => boolean): void {
    for (const stay of this.stays) {
      const { stays } = stay.base.owner
      if (!isKept(stay) && stays?.get(stay.id) === stay) setEntry(stays, stay.id, undefined)
    }
  }

  /** Notes where the raw data has it now. */
  showAt(place: Place | undefined): void {
    const { shownAt } = this
    if (shownAt?.membership === this) assign(shownAt, 'isShown', false)
    if (place) assign(place, 'isShown', true)
    else if (!(this.item.value instanceof Entity)) shownAt?.owner.list!.noteRemoved(this)
    assign(this as Membership, 'shownAt', place)
  }

  protected override onFirstHold(): void {
    const item = this.item.base
    for (const { field } of this.places) field?.hold()
    if (!(item instanceof Entity)) return
    addMember((item.memberships ??= new Set()), this)
    item.hold()
  }

  override letGo(): void {
    if (this.places.length > 1) this.dropUnusedPlaces()
    super.letGo()
  }

  private dropUnusedPlaces(): void {
    const isPlanned = ({ plan }: Place | Stay): boolean => plan?.isFinal === false
    const possible = new Set(this.stay.values())
    this.withdrawStaysUnless((stay) => possible.has(stay) || isPlanned(stay))
    assign(
      this as Membership,
      'stays',
      this.stays.filter((stay) => possible.has(stay) || isPlanned(stay)),
    )
    const used = new Set(this.stays.flatMap((stay) => stay.values()))
    const isUsed = (place: Place): boolean => used.has(place) || place === this.shownAt || isPlanned(place)
    const { places } = this
    assign(this as Membership, 'places', places.filter(isUsed))
    for (const place of places) if (!isUsed(place)) this.leave(place)
  }

  private leave(place: Place): void {
    if (place.field) place.field.letGo()
    else if (place.membership === this) place.owner.list!.forget(place)
  }

  protected onLastRelease(): void {
    const item = this.item.base
    this.withdrawStaysUnless(() => false)
    for (const place of this.places) this.leave(place)
    if (!(item instanceof Entity)) return
    deleteMember(item.memberships!, this)
    item.letGo()
  }
}
