import { development } from '../development/index.js'
import { ALL, ask, valueAt, type Question } from './questions.js'

/** The hook that a set of reads belongs to. */
export interface Owner {
  /** How many times it has been committed. */
  readonly commits: number
  /** What the component gets for a value read from a snapshot. */
  present(value: unknown): unknown
  /** Called when reads that are followed key by key gain a new one. */
  readLate(): void
  /** Reads from the store what was committed, and follows it key by key from now on. */
  readKeys(): void
}

interface Read {
  readonly question: Question
  readonly key: unknown
  readonly next: Read | undefined
}

/** Most objects get a few reads, and a list of those is a fraction of a Set's size. Past this, it is indexed. */
const LONGEST_SEARCH = 8

/**
 * What one hook has read of one object in a snapshot. Reads only add up, for as long as that object is
 * current: a memoised child, or a cached result, still depends on what it read in an earlier render.
 */
export class Reads {
  readonly snapshot: object
  readonly owner: Owner
  /** Whether it counts whole, because it was not looked into. */
  isWhole = true
  /** Whether the owner has subscribed to these keys, and so must hear of another. */
  isFollowed = false
  /** The owner's commits when the object was taken. After the next, a handler's look no longer narrows it. */
  #takenAt: number | undefined
  /** The newest read, which leads to the others. */
  last: Read | undefined
  /** The keys of each question that was asked after the list grew long. */
  #index: Map<Question, Set<unknown>> | undefined

  constructor(snapshot: object, owner: Owner) {
    this.snapshot = snapshot
    this.owner = owner
  }

  /** Notes that the object is being handed out. */
  take(): this {
    if (!development?.isProfilerReading()) this.#takenAt ??= this.owner.commits
    return this
  }

  note(question: Question, key: unknown): void {
    if (development?.isProfilerReading() || this.#hasNoted(question, key)) return
    this.last = { question, key, next: this.last }
    // Libraries probe any object for symbols of their own.
    const isProbe = question === valueAt && typeof key === 'symbol' && !(key in this.snapshot)
    if (!isProbe && this.#takenAt === this.owner.commits) this.isWhole = false
    if (this.isFollowed) this.owner.readLate()
  }

  #hasNoted(question: Question, key: unknown): boolean {
    let searched = 0
    for (let read = this.last; read && searched++ < LONGEST_SEARCH; read = read.next) {
      if (read.key === key && read.question === question) return true
    }
    if (searched < LONGEST_SEARCH) return false
    // One of the first few reads may be listed a second time, which does no harm.
    const keys = (this.#index ??= new Map()).get(question) ?? new Set()
    const { size } = keys
    this.#index.set(question, keys.add(key))
    return keys.size === size
  }

  /** All that these reads give when they are made on a snapshot, in one list. */
  answersFrom(snapshot: object): unknown[] {
    const answers: unknown[] = []
    for (let read = this.last; read; read = read.next) {
      const answer = ask(snapshot, read.question, read.key)
      if (read.key === ALL) for (const item of answer as Iterable<unknown>) answers.push(item)
      // A list ends in a mark, so that its items cannot pass for the next one's.
      answers.push(read.key === ALL ? ALL : answer)
    }
    return answers
  }
}
