// The pending mutations as the store shows them: each is a commit on the one before it, and all stand on the server's
// state. Everything here rolls back with a transaction. Nothing here waits, stores or sends.

import { current } from '../change/change-set.js'
import { link } from '../change/linked-writes.js'
import { withSavepoint } from '../change/rollback.js'
import { atomically } from '../change/transaction.js'
import type { Write } from '../change/writes.js'
import { idOf } from '../compare/match-items.js'
import { attempt } from '../data/attempt.js'
import { isThenable } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import type { Overlay } from '../data/overlays.js'
import { ref } from '../data/ref.js'
import { copyData } from '../edit/clone.js'
import { misuse, warn } from '../errors/report.js'
import type { Node } from '../node/node.js'
import { proxy, toRaw } from '../proxy/proxy.js'
import { flipUnrecorded } from '../track/flip.js'
import { netOnly } from '../track/net-only.js'
import { unrecorded } from '../track/pending.js'
import { release, type Switch } from '../track/register.js'
import { newEntry, rekeyed, rowsOf, shown, withCurrentCall, withInput, type Entry } from './entry.js'
import { dependsOnRefused } from './errors.js'
import { isTempId, withIds, type Id, type TempIds } from './ids.js'
import { watchFootprints, type PlainWrite } from './plain-writes.js'
import { absorbTwins, rekeyStore } from './rekey.js'
import { isAmbiguous, placesOf, renameRows, type Renaming } from './renaming.js'
import type { Turn } from './steps.js'
import type { RankOf } from './run.js'
import type { Definition, Outcome, Request } from './types.js'

interface Options {
  readonly root: Node
  readonly definitions: ReadonlyMap<string, Definition>
  readonly ids: TempIds
  hasBeenSent(key: string): boolean
  /** Is called inside the change set, for a mutation that leaves the queue. */
  onEnd(key: string, outcome: Outcome): void
  /** Is called when a row that had a real id has got another. */
  onRename(renaming: Renaming): void
  /** Is called inside the change set, at its end. Says whether pending mutations may have hidden a write. */
  onChange(mayHideWrites: boolean): void
}

interface State {
  readonly entries: readonly Entry[]
  /** What the app has written over the mutations since they last ran. */
  readonly plainWrites: () => PlainWrite[]
}

const noRanks: RankOf = () => undefined

const commitsOf = (entries: readonly Entry[]): Switch[] =>
  entries.flatMap(({ isShown, run }) => (isShown ? [run!.commit] : []))

export class Queue implements Overlay {
  private readonly options: Options
  private readonly memory = proxy<{ state: State }>({ state: ref({ entries: [], plainWrites: () => [] }) })
  /** Whether the store shows the mutations, shows the server's state alone, or is being written by an `apply`. */
  private phase: 'shown' | 'lifted' | 'applying' = 'shown'
  /** The mutation that the running rebase has made a part of the server's state. */
  private accepted: Entry | undefined = undefined

  constructor(options: Options) {
    this.options = options
  }

  get entries(): readonly Entry[] {
    return toRaw(this.memory).state.entries
  }

  find(key: string): Entry | undefined {
    return this.entries.find(({ request }) => request.key === key)
  }

  /** Throws inside an `apply`, where a call to the outbox would be repeated with every run. */
  checkCall(operation: string): void {
    if (this.phase === 'applying') throw misuse('insideApply', operation)
  }

  /** Puts a new mutation last, and runs it unless it is refused. Inside a rebase, it waits for its turn. */
  append(request: Request, turn: Turn): void {
    const entry = newEntry(request, turn)
    if (this.phase === 'lifted') return this.update({ entries: [...this.entries, entry] })
    this.change(request.name, false, () => {
      const added = this.show([entry], noRanks)
      this.update({ entries: [...this.entries, ...added] })
    })
  }

  /** Puts another page's mutations among ours by their times, and after one that has been sent. */
  adopt(requests: readonly Request[]): void {
    this.rebase(() => {
      const place = ({ request }: Entry): number => (this.options.hasBeenSent(request.key) ? 0 : request.time)
      const all = [...this.entries, ...requests.map((request) => newEntry(request))]
      this.update({
        entries: all.sort((a, b) => place(a) - place(b) || (a.request.key < b.request.key ? -1 : 1)),
      })
    }, 'load')
  }

  /** Takes a mutation out of the queue. Call it inside a rebase. An accepted one becomes the server's state. */
  end(key: string, outcome: Outcome): void {
    const entry = this.take(key, outcome)
    if ('error' in outcome) return
    try {
      this.accepted = this.run(entry, noRanks)
    } catch {
      // The server's state has no place for it any more, as when a push has removed its row.
      return
    }
    const { commit, objects } = this.accepted.run!
    release([commit])
    // A row whose id the client has chosen may have come by a push already.
    for (const row of objects) if (idOf(row.raw) !== undefined) absorbTwins(row)
  }

  /** Takes a mutation out of the queue, and leaves the store as it is. */
  abandon(key: string, outcome: Outcome): void {
    this.change(undefined, true, () => release(commitsOf([this.take(key, outcome)])))
  }

  rekey(temp: Id, real: Id): void {
    const { root, ids, onRename } = this.options
    this.rebase(() => {
      if (this.accepted?.request.undoes !== undefined && isAmbiguous(temp)) {
        const renaming = renameRows(root, rowsOf(this.accepted, temp), temp, real)
        const renamed = (entry: Entry): Entry =>
          withInput(entry, renaming(entry.request.input, placesOf(root, entry.reach)))
        this.update({ entries: this.entries.map(renamed) })
        return onRename(renaming)
      }
      if (isAmbiguous(temp)) warn('ambiguousId', temp)
      const isCreator = (entry: Entry): boolean =>
        rowsOf(entry, temp).length > 0 || entry.rekeys.some(([id]) => id === temp)
      const creator = this.accepted && isCreator(this.accepted) ? undefined : this.entries.find(isCreator)
      const renamed = (entry: Entry): Entry =>
        entry === creator ? { ...entry, rekeys: [...entry.rekeys, [temp, real]] } : rekeyed(entry, temp, real)
      this.update({ entries: this.entries.map(renamed) })
      rekeyStore(root, temp, real)
      if (isTempId(temp)) ids.noteReal(temp, real)
      else onRename((input) => withIds(input, new Map([[temp, real]])))
    }, 'rekey')
  }

  clear(): void {
    this.rebase(() => this.update({ entries: [] }))
  }

  look<T>(read: () => T): T {
    if (this.phase !== 'shown') return read()
    return atomically((savepoint) => {
      try {
        flipUnrecorded(commitsOf(this.entries), false)
        return this.inPhase('lifted', read)
      } finally {
        savepoint.rollBack()
      }
    })
  }

  rebase<T>(write: () => T, name?: string): T {
    if (this.phase !== 'shown') return atomically(write)
    const commits = commitsOf(this.entries)
    const rebase = (): T => {
      this.accepted = undefined
      const lifting = writesOf(() => flipUnrecorded(commits, false))
      let result!: T
      const serverWrites = writesOf(() => (result = this.inPhase('lifted', write)))
      this.accepted = undefined
      this.update({ entries: this.show(this.entries, formerRanks(lifting, serverWrites)) })
      release(commits)
      return result
    }
    return commits.length > 0
      ? this.change(name, true, () => netOnly(rebase))
      : this.change(name, false, rebase)
  }

  private update(changes: Partial<State>): void {
    this.memory.state = ref({ ...toRaw(this.memory).state, ...changes })
  }

  private inPhase<T>(phase: Queue['phase'], fn: () => T): T {
    const outer = this.phase
    this.phase = phase
    try {
      return fn()
    } finally {
      this.phase = outer
    }
  }

  /** One change set, which is no step of any history. */
  private change<T>(name: string | undefined, mayHideWrites: boolean, fn: () => T): T {
    const changeSet = (): T => {
      link(this.options.root)
      const news = toRaw(this.memory).state.plainWrites()
      const told = (entry: Entry): Entry => ({ ...entry, plainWrites: [...entry.plainWrites, ...news] })
      if (news.length > 0) this.update({ entries: this.entries.map(told) })
      const result = fn()
      this.update({
        plainWrites: watchFootprints(this.entries.flatMap(({ isShown, run }) => (isShown ? [run!] : []))),
      })
      this.options.onChange(mayHideWrites)
      return result
    }
    return unrecorded(() => atomically(changeSet, { name, origin: current.context.origin ?? 'frond:outbox' }))
  }

  private take(key: string, outcome: Outcome): Entry {
    const entry = this.find(key)!
    this.update({ entries: this.entries.filter((other) => other !== entry) })
    this.noteEnd(entry, outcome)
    return entry
  }

  private noteEnd({ request }: Entry, outcome: Outcome): void {
    if ('error' in outcome) this.options.ids.noteRefused(request, outcome.error)
    this.options.onEnd(request.key, outcome)
  }

  /** Runs mutations in order, and gives those that are not refused. */
  private show(entries: readonly Entry[], rankOf: RankOf): Entry[] {
    const { ids, hasBeenSent } = this.options
    return entries.flatMap((given, place) => {
      const isOpen = given.run !== undefined && !hasBeenSent(given.request.key)
      const entry = isOpen ? withCurrentCall(given) : given
      const { request, turn } = entry
      // An inverse that fails was reported at the first run, or `apply` is about to fail too.
      if (isOpen) attempt([], () => this.inPhase('applying', () => turn?.prepare(request)))
      const refusal = ids.refusalOf(request)
      let error: unknown = refusal && dependsOnRefused(request.name, refusal.name, refusal.error)
      try {
        if (!refusal) return [this.run(entry, rankOf)]
      } catch (thrown) {
        // It may have taken effect, or this page may have yet to load its rows. Then only the server can tell.
        const isUncertain = hasBeenSent(request.key) || (entry.isAdopted && (place === 0 || !entry.run))
        if (isUncertain) return [{ ...entry, isShown: false }]
        error = thrown
      }
      this.noteEnd(entry, { error })
      return []
    })
  }

  private run(entry: Entry, rankOf: RankOf): Entry {
    const { name, input } = entry.request
    const apply = (): void => {
      if (isThenable(this.options.definitions.get(name)!.apply(copyData(input))))
        throw misuse('asyncMutation', name, 'apply')
    }
    return shown(entry, this.options.root, () => this.inPhase('applying', apply), rankOf)
  }
}

const writesOf = (fn: () => unknown): Write[] => withSavepoint((savepoint) => (fn(), savepoint.writes()))

/** A pending key goes back to its place, and so has not moved, unless the server has added one that comes before it. */
function formerRanks(lifting: readonly Write[], serverWrites: readonly Write[]): RankOf {
  const removals = groupBy(lifting, ({ node }) => node)
  for (const write of serverWrites)
    if (write.type === 'key' && write.before === ABSENT) removals.delete(write.node)
  return (node, key) => {
    const removal = removals.get(node)?.find((write) => write.type === 'key' && write.key === key)
    return removal?.type === 'key' ? removal.rank : undefined
  }
}
