// Collects the writes to tracked objects, and hands them to the model when a change set ends, or when who is writing
// changes.

import { current } from '../change/change-set.js'
import { refuseManyHoles } from '../change/observe.js'
import { atomically } from '../change/transaction.js'
import { keyOf, type KeyWrite, type Splice, type Write } from '../change/writes.js'
import { attempt, throwAll } from '../data/attempt.js'
import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import type { Items } from '../data/items.js'
import { isLinked, type Node } from '../node/node.js'
import { keepKeyOrder } from '../node/order.js'
import { netEdits, netKeyEdit } from './difference.js'
import { ensureEntity, entityOf, type Entity } from './entity.js'
import { Intake, type Planner } from './intake.js'
import { writeField } from './key-edits.js'
import type { Difference } from './match.js'
import { isPresent, storesAround, trackFrom } from './presence.js'
import { claimsSince, isClaiming, type StepWrites } from './recorders.js'
import { StepSwitch, Switch, unionOf, type Switches } from './register.js'
import { Scope } from './scope.js'
import { assign, push } from './undoable.js'

interface Pending {
  readonly write: Write
  readonly entity: Entity
  /** Those of the commits that made it. */
  readonly switches: Switches
  /** Whether the user made it to an object that was out of the store. */
  readonly isUnheard: boolean
  readonly isRemote: boolean
}

/** Who is writing. */
interface Mode {
  /** The commits whose writes these are. */
  switches: Switches
  plan: Planner | undefined
  /** Whether no history may make a step of them. */
  isUnrecorded: boolean
  /** Whether some history ignores them. */
  isIgnored: boolean
  /** Whether they take others back. */
  isReplay: boolean
  /** Set while the model itself writes. It collects the writes that are made in a store. */
  shown: Write[] | undefined
}

export const mode: Mode = {
  switches: [],
  plan: undefined,
  isUnrecorded: false,
  isIgnored: false,
  isReplay: false,
  shown: undefined,
}

const state = {
  pending: [] as Pending[],
  /** How many notices there were before the first pending write. */
  firstNotice: 0,
  /** The commit that takes on what guards write in answer to it. */
  answered: undefined as Switch | undefined,
}

function plugIn(): void {
  keepKeyOrder()
  current.onWrite = onWrite
  current.onWritesEnd = onWritesEnd
}

/** Starts to follow the writes at and below a node. */
export function track(root: Node): Entity {
  plugIn()
  flush()
  return trackFrom(root)
}

/** As `track`, from the top of the store, since any container above a node may be assigned a copy. */
export function trackAround(node: Node): Entity {
  const tops = entityOf(node) ? [] : storesAround(node)
  for (const top of tops) track(top)
  flush()
  return entityOf(node) ?? track(node)
}

/** The entity of an object that is about to be written, if the write matters. */
function entityToWrite(node: Node, isCommit: boolean): Entity | undefined {
  const known = entityOf(node)
  if (known || node.interceptor || !(isCommit || state.pending.length > 0)) return known
  // An object that has just been put in has no entity yet.
  if (isPresent(node)) return ensureEntity(node, state.pending[0]?.entity.scope ?? new Scope())
  if (!isCommit) return undefined
  storesAround(node).forEach(trackFrom)
  return ensureEntity(node, state.pending[0]?.entity.scope ?? new Scope())
}

function onWrite(write: Write): void {
  // A rollback takes the model back by other means.
  if (current.notices === undefined) return
  if (mode.isReplay) write.isReplay = true
  if (mode.shown) return void (isPresent(write.node) && mode.shown.push(write))
  const switches = state.answered ? [state.answered] : mode.switches
  const entity = entityToWrite(write.node, switches.length > 0)
  if (entity === undefined) return
  // A write that is refused must not be waiting here.
  if (current.loopError && isLinked(write.node)) throw current.loopError
  refuseManyHoles(write)
  const { origin } = current.context
  const isOthers =
    mode.isIgnored || mode.isUnrecorded || (typeof origin === 'string' && origin.startsWith('frond:'))
  const isUnheard = switches.length === 0 && !isOthers && !isPresent(write.node)
  if (state.pending.length === 0) assign(state, 'firstNotice', current.notices.length)
  push(state.pending, { write, entity, switches, isUnheard, isRemote: origin === 'frond:sync' })
}

function onWritesEnd(errors: unknown[]): void {
  state.answered = undefined
  if (state.pending.length > 0) attempt(errors, flush)
}

/** Lets a commit take on what guards write before its change set ends. */
export const takeAnswers = (commit: Switch): void => assign(state, 'answered', commit)

export const claimsOf = (firstNotice: number, errors: unknown[]): StepWrites[] =>
  mode.isUnrecorded ? [] : claimsSince(firstNotice, errors)

/** Takes the pending writes into the model. */
export function flush(): void {
  const { pending } = state
  if (pending.length === 0 || isClaiming()) return
  const errors: unknown[] = []
  // What a history's filter writes is taken in with the rest.
  const claims = claimsOf(state.firstNotice, errors)
  assign(state, 'pending', [])
  const steps = claims.map(({ step }) => step)
  const switchesOf = ({ write, entity, switches, isUnheard }: Pending): Switches => {
    if (isUnheard) return unheardEditsOf(entity, steps)
    return unionOf(
      switches,
      steps.filter((_, at) => claims[at].writes.has(write)),
    )
  }
  const [{ write, entity }] = pending
  if (pending.length === 1 && isOverwrite(write)) {
    const switches = switchesOf(pending[0])
    for (const one of switches) one.keep(entity.scope)
    writeField(entity, { key: write.key, before: write.before, after: write.after, switches })
  } else {
    takeIn(pending, switchesOf, steps)
  }
  throwAll(errors)
}

/** The commonest write. It moves no key and no object, so there is nothing to match. */
const isOverwrite = (write: Write): write is KeyWrite =>
  write.type === 'key' &&
  write.before !== ABSENT &&
  write.after !== ABSENT &&
  !isObject(write.before) &&
  !isObject(write.after)

function takeIn(pending: Pending[], switchesOf: (one: Pending) => Switches, steps: Switches): void {
  const own = new Map<Entity, Difference>()
  groupBy(pending, ({ entity }) => entity).forEach((writes, entity) =>
    own.set(entity, differenceOf(writes, switchesOf)),
  )
  const switches = pending.reduce((all, one) => unionOf(all, one.switches), steps)
  const isRemote = pending.some((one) => one.isRemote)
  new Intake(pending[0].entity.scope, { switches, plan: mode.plan, isRemote }).run(own)
}

/** An edit of an object that is out belongs to the step that puts it back. If an undo does that, it is discarded. */
function unheardEditsOf(entity: Entity, steps: readonly StepSwitch[]): Switches {
  const { exit } = entity
  if (!entity.isOut || isPresent(entity.node)) {
    for (const step of steps) assign(step, 'hasUnheardEdits', step.hasUnheardEdits || isPresent(entity.node))
    return steps
  }
  if (!exit?.step || exit.step.isFinal) return []
  if (exit.edits === undefined) {
    assign(exit, 'edits', new Switch())
    exit.step.keep(exit.edits!)
    exit.edits!.letGo()
  }
  return [exit.edits!]
}

/** `pending` are all to one entity. Where they differ in their switches, the last to have any decides. */
function differenceOf(pending: Pending[], switchesOf: (one: Pending) => Switches): Difference {
  const { entity } = pending[0]
  const difference = {
    entity,
    keys: [] as Difference['keys'][number][],
    edits: [] as Difference['edits'],
    switches: [] as Switches,
  }
  groupBy(pending, ({ write }) => keyOf(write)).forEach((ofKey, key) => {
    const writes = ofKey.map(({ write }) => write)
    let switches: Switches = []
    for (let at = ofKey.length - 1; at >= 0 && switches.length === 0; at--) switches = switchesOf(ofKey[at])
    if (key !== ABSENT) difference.keys.push({ ...netKeyEdit(writes as KeyWrite[]), switches })
    else
      Object.assign(difference, { switches, edits: netEdits(entity.node.raw as Items, writes as Splice[]) })
  })
  return difference
}

/** Runs `fn` in another mode. The writes before it and its own are taken in apart. */
export function inMode<T>(changes: Partial<Mode>, fn: () => T): T {
  flush()
  const outer = { ...mode }
  Object.assign(mode, changes)
  try {
    return fn()
  } finally {
    try {
      flush()
    } finally {
      Object.assign(mode, outer)
    }
  }
}

/** Runs `fn` so that no history makes a step of its writes. */
export const unrecorded = <T>(fn: () => T): T => inMode({ isUnrecorded: true }, fn)

/** Runs `fn` as a transaction, and returns the switch that holds its writes in every store. Release it in the end. */
export function record(fn: () => void): Switch {
  const commit = new Switch()
  plugIn()
  atomically(() => inMode({ switches: [...mode.switches, commit] }, fn))
  return commit
}
