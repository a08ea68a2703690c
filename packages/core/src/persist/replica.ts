import { proxy, ref, toRaw, transaction } from '../index.js'
import { readDocument, writeDocument, type Writers } from './document.js'
import { equal } from './equal.js'
import { storageFailed, unreadable, valueFailed } from './errors.js'
import { Lineage, type Save } from './lineage.js'
import type { LiveState } from './live.js'
import { merge } from './merge.js'
import { takeTurn } from './platform.js'
import { isThenable, wait, type Steps } from './steps.js'
import type { PersistError, StringStorage } from './types.js'
import { upgrade, type Shape } from './upgrade.js'

/** History makes no step of changes with this origin. */
export const ORIGIN = 'frond:storage'

/** What the storage held when it was last read or written. */
interface Known {
  readonly text: string | null
  /** The base of the next merge. */
  readonly data: object
  readonly writers?: Writers | undefined
}

type Stored = Known & { readonly text: string }

interface ReplicaOptions extends Shape {
  readonly key: string
  readonly storage: StringStorage
  readonly syncTabs: boolean
}

/** Keeps a store and its stored text in step. The caller runs one task at a time, and decides when. */
export class Replica {
  /** Whether the store may have changed since the last save. */
  isEdited = false
  /** Whether the stored text must be written again even so: it is of an old version, or lacks a save. */
  isOutdated = false
  /** Whether stored data is being written into the store. */
  isApplying = false
  /** Why the stored text cannot be loaded. The same text is not tried again while this is set. */
  refusal: PersistError | undefined
  /** What the last save could not store. */
  omission: PersistError | undefined

  readonly #live: LiveState
  readonly #options: ReplicaOptions
  readonly #lineage = new Lineage()
  /** A store, so that a rollback that takes a load out of the state also takes back that it was loaded. */
  readonly #memory = proxy<{ known?: Known }>({})
  /** A save whose `setItem` failed, and which may have been stored all the same. */
  #inDoubt: (Save & Stored) | undefined
  #isAsync = false

  constructor(live: LiveState, options: ReplicaOptions) {
    this.#live = live
    this.#options = options
  }

  get #known(): Known | undefined {
    return toRaw(this.#memory).known
  }

  set #known(known: Known) {
    this.#memory.known = ref(known)
  }

  get isLoaded(): boolean {
    return this.#known !== undefined
  }

  get isUnsaved(): boolean {
    return this.isEdited || this.isOutdated
  }

  /** Brings what is stored into the store, beneath its unsaved edits. Returns whether there was any news. */
  *pull({ checkOnly = false } = {}): Steps<boolean> {
    const { key, defaults } = this.#options
    const text = (yield* this.#use('read', (storage) => storage.getItem(key))) ?? null
    if (this.refusal?.text === text) throw this.refusal
    this.refusal = undefined
    if (text === this.#known?.text) return false
    if (text === null || this.#isTorn(text)) {
      this.#lineage.forget()
      this.#known = { text, data: this.#known?.data ?? defaults }
      return false
    }
    const { stored, isOld } = yield* this.#open(text)
    if (checkOnly) this.#known = stored
    else this.#absorb(stored)
    this.isOutdated ||= isOld
    return true
  }

  /** Reads, merges and writes. Returns whether it wrote. */
  *push(): Steps<boolean> {
    if (!this.isUnsaved) return false
    const { key, syncTabs } = this.#options
    const endTurn = syncTabs && this.#isAsync ? yield* wait(takeTurn(key)) : undefined
    try {
      const checkOnly = !syncTabs && this.isLoaded
      // A migration or a schema may take long enough for another save to arrive.
      if (yield* this.pull({ checkOnly })) yield* this.pull({ checkOnly })
      return yield* this.#write()
    } finally {
      endTurn?.()
    }
  }

  *clear(): Steps {
    yield* this.#use('clear', (storage) => storage.removeItem(this.#options.key))
    this.#lineage.forget()
    this.#known = { text: null, data: this.#live.read().data }
    this.#inDoubt = this.refusal = this.omission = undefined
    this.isEdited = this.isOutdated = false
  }

  *#use<T>(verb: 'read' | 'save' | 'clear', call: (storage: StringStorage) => T): Steps<Awaited<T>> {
    try {
      const result = call(this.#options.storage)
      this.#isAsync ||= isThenable(result)
      return yield* wait(result)
    } catch (cause) {
      throw storageFailed(verb, this.#options.key, cause)
    }
  }

  *#open(text: string): Steps<{ stored: Stored; isOld: boolean }> {
    try {
      const document = readDocument(text, this.#options.classes)
      const data = yield* upgrade(document, this.#options)
      return {
        stored: { text, data, writers: document.writers },
        isOld: document.version < this.#options.version,
      }
    } catch (cause) {
      throw this.#refuse(text, cause)
    }
  }

  #refuse(text: string, cause: unknown): PersistError {
    return (this.refusal = unreadable(this.#options.key, text, cause))
  }

  /** Whether a text is the first part of our own failed save, which is safe to write over. */
  #isTorn(text: string): boolean {
    return text !== this.#inDoubt?.text && Boolean(this.#inDoubt?.text.startsWith(text))
  }

  #absorb(stored: Stored): void {
    if (this.#inDoubt && this.#lineage.follows(stored.writers, this.#inDoubt)) this.#confirm(this.#inDoubt)
    const [known, live] = [this.#known, this.#live]
    const current = live.read()
    const edits = this.#lineage.lostEdits(stored.writers)
    this.isOutdated ||= edits.length > 0
    if (!known || this.isUnsaved) edits.push({ before: known?.data ?? live.defaults, data: current.data })
    // Items that are pushed before the first load must not replace the saved ones, which they could not see.
    const isExtension = known ? undefined : live.sameArrayTest(current)
    const merged = edits.reduce(
      (theirs, { before, data }) => merge(before, data, theirs, isExtension),
      stored.data,
    )

    this.isApplying = true
    try {
      const write = (): void => {
        live.write(current, merged)
        this.#known = stored
      }
      transaction(write, { name: known ? 'sync' : 'load', origin: ORIGIN })
    } catch (error) {
      if (this.#known !== stored) throw this.#refuse(stored.text, error)
      // The load stands, so this is a listener's error and not a guard's veto.
      queueMicrotask(() => {
        throw error
      })
    } finally {
      this.isApplying = false
    }
  }

  *#write(): Steps<boolean> {
    const { key, version, classes } = this.#options
    const known = this.#known!
    const { data, problem } = this.#live.read()
    this.omission = problem && valueFailed(key, problem)
    if (!this.isOutdated && equal(known.data, data, { keyOrder: true })) return (this.isEdited = false)

    const writers = this.#lineage.sign(known.writers)
    const text = writeDocument({ version, removed: this.#live.removedFrom(data), writers, data }, classes)
    const save = { text, data, writers, before: known.data }
    this.isEdited = false
    this.isOutdated = true
    this.#inDoubt = save
    yield* this.#use('save', (storage) => storage.setItem(key, text))
    this.isOutdated = false
    this.#confirm(save)
    return true
  }

  #confirm(save: Save & Stored): void {
    const { text, data, writers } = save
    if (this.#options.syncTabs) this.#lineage.record(save)
    this.#known = { text, data, writers }
    this.#inDoubt = undefined
  }
}
