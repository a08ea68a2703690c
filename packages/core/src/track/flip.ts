// Undo, redo, commit and revert: each changes which writes count, and shows the result.

import { current } from '../change/change-set.js'
import { atomically } from '../change/transaction.js'
import { writeKey } from '../change/write-key.js'
import { slotAt, type Write } from '../change/writes.js'
import { throwAll } from '../data/attempt.js'
import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { hooks } from '../node/hooks.js'
import { isAttached } from '../parents/parents.js'
import { Body, Entity, Field, isDiscarded } from './entity.js'
import { Membership } from './membership.js'
import { claimsOf, flush, inMode, mode } from './pending.js'
import type { StepWrites } from './recorders.js'
import {
  isOn,
  release,
  StepSwitch,
  Switch,
  type Held,
  type RegisterWrite,
  type Switches,
} from './register.js'
import { keepGuests, noteMovedOut, noteMoves } from './repairs.js'
import { show } from './show.js'
import { assign } from './undoable.js'

/** The switches whose state depends on these, with these. */
function dependentsOf(switches: Switches): Set<Switch> {
  const all = new Set(switches)
  for (const { writes, repair } of all) {
    if (repair) all.add(repair)
    for (const { register } of writes) if (register.subject instanceof Switch) all.add(register.subject)
  }
  return all
}

const writesOf = (switches: Iterable<Switch>): RegisterWrite[] => [
  ...new Set([...switches].flatMap(({ writes }) => writes)),
]

function showWrites(writes: readonly RegisterWrite[], keeper: Switch, more: readonly Held[] = []): void {
  const homes = new Map<Entity, Entity[]>()
  for (const { register, value } of writes) {
    const entity = register.subject as Entity
    if (value instanceof Body) homes.set(entity, [...(homes.get(entity) ?? []), ...value.homes])
  }
  show(new Set([...writes.map(({ register }) => register.subject), ...more]), keeper, homes)
}

/** Sets switches for good or until the next flip, and does no more than that. No history records it. */
export function flipUnrecorded(switches: Switches, on: boolean): void {
  if (switches.length === 0) return
  const run = (): void => {
    for (const one of on ? switches : [...switches].reverse()) {
      const writes = writesOf(dependentsOf([one]))
      one.state.write(on, [])
      showWrites(on ? writes : writes.reverse(), one)
    }
  }
  atomically(() => inMode({ shown: [], isReplay: true }, run))
}

/** For a write of a text that has been merged, the two texts between which it last went. */
const lastMerges = new WeakMap<RegisterWrite, [from: unknown, to: unknown]>()

/** Lets an engine take an edit out of a text that others have edited too, or put it in. */
function mergeTexts(writes: readonly RegisterWrite[]): void {
  const texts = new Map<Field, unknown>()
  for (const write of writes) {
    const field = write.register.subject
    if (!(field instanceof Field) || typeof write.value !== 'string') continue
    const { node } = field.owner
    const text = texts.get(field) ?? slotAt(node, field.key)
    const [to, from] =
      lastMerges.get(write) ?? (isOn(write) ? [write.value, write.before] : [write.before, write.value])
    const merged = hooks.mergeWrite!(node, field.key, text, from, to)
    if (merged === undefined) continue
    const earlier = lastMerges.get(write)
    hooks.onRollback?.(() => (earlier ? lastMerges.set(write, earlier) : lastMerges.delete(write)))
    lastMerges.set(write, [text, merged])
    texts.set(field, merged)
  }
  texts.forEach((text, { register }) => register.value !== text && register.write(text, []))
}

/** Whether a history has left out a raw write that the write of a register led to. */
function isLeftOut({ register: { subject } }: RegisterWrite, omitted: readonly Write[]): boolean {
  const isIn = (owner: Entity, key?: unknown): boolean =>
    omitted.some(
      (write) =>
        write.node === owner.node && (write.type === 'splice' ? key === undefined : write.key === key),
    )
  if (subject instanceof Field) return isIn(subject.owner, subject.rawKey)
  return (
    subject instanceof Membership && subject.places.every(({ owner, field }) => isIn(owner, field?.rawKey))
  )
}

/**
 * Shows the writes that `change` has turned on or off, with the repairs that keep rows from being lost. The writes
 * that it makes under `author` become a part of whatever steps and commits are being recorded. Returns the steps.
 */
export function showChange(
  cause: Switch,
  author: Switch,
  isReplay: boolean,
  change: () => RegisterWrite[],
): StepSwitch[] {
  flush()
  const firstNotice = current.notices!.length
  const shown: Write[] = []
  const removeDoubles = noteMovedOut(cause)
  const editsToMake = inMode({ shown, isReplay }, () => {
    const writes = change()
    if (hooks.mergeWrite) mergeTexts(writes)
    const guests = keepGuests(cause)
    const findStranded = noteMoves(cause, writes)
    showWrites(writes, cause, guests.subjects)
    const stranded = findStranded()
    if (stranded.length > 0) show(stranded, cause)
    return guests.edit
  })
  if (editsToMake) inMode({ switches: [cause.repair!], isUnrecorded: true, isReplay }, editsToMake)
  if (removeDoubles) inMode({ switches: [], isUnrecorded: true, isReplay }, removeDoubles)
  return recordUnder(author, firstNotice, shown)
}

/** Makes an author's writes a part of the steps and commits that record the raw writes which were `shown`. */
function recordUnder(author: Switch, firstNotice: number, shown: readonly Write[]): StepSwitch[] {
  const errors: unknown[] = []
  const claims: StepWrites[] = claimsOf(firstNotice, errors)
  for (const { step, writes } of claims) {
    const omitted = shown.filter((write) => !writes.has(write))
    author.shareWith([step], (write) => omitted.length === 0 || !isLeftOut(write, omitted))
  }
  author.shareWith(mode.switches)
  throwAll(errors)
  return claims.map(({ step }) => step)
}

const isPlainValue = (value: unknown): boolean => !isObject(value) && value !== ABSENT

/** The commonest step: it has overwritten one number, text or flag, which is all that the field has ever held. */
function soleFieldOf({ writes, kept }: Switch): Field | undefined {
  const field = writes.length === 1 && kept?.size === 1 && !hooks.mergeWrite && writes[0].register.subject
  if (!(field instanceof Field) || isDiscarded(field.owner)) return undefined
  const { base, writes: all = [] } = field.register
  return isPlainValue(base) && all.every(({ value }) => isPlainValue(value)) ? field : undefined
}

/** The edits that were made to a step's objects while they were out, unless another store has those. */
function unheardEditsOf(step: Switch): Switch[] {
  const edits: Switch[] = []
  for (const part of step instanceof StepSwitch ? (step.kept ?? []) : []) {
    if (!(part instanceof Entity) || !part.exit?.edits || isAttached(part.node)) continue
    edits.push(part.exit.edits)
    assign(part.exit, 'edits', undefined)
  }
  return edits
}

/** Undoes or redoes a step, or reverts a commit. That is a write too, which another step may record. */
export function flipRecorded(one: Switch, on: boolean): void {
  const author = new Switch()
  flush()
  const field = soleFieldOf(one)
  if (field) {
    const firstNotice = current.notices!.length
    one.state.write(on, [author])
    inMode({ shown: [], isReplay: true }, () => writeKey(field.owner.node, field.key, field.register.value))
    recordUnder(author, firstNotice, [])
    return release([author])
  }
  showChange(one, author, true, () => {
    const unheard = unheardEditsOf(one)
    const switches = dependentsOf([one, ...unheard])
    const writes = writesOf(switches)
    const wereOn = writes.map(isOn)
    one.state.write(on, [author])
    for (const edits of unheard) edits.state.write(false, [])
    for (const { repair } of switches) repair?.state.write(false, [])
    for (const each of switches) {
      if (each.repair) author.keep(each.repair)
      each.repair?.letGo()
      assign(each, 'repair', undefined)
    }
    const changed = writes.filter((write, at) => isOn(write) !== wereOn[at])
    return on ? changed : changed.reverse()
  })
  release([author])
}
