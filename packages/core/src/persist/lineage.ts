// No lock can guard localStorage: each tab reads its own cache of it, and a closing tab cannot wait. So a tab
// may save over a save that it has not seen. Each document says whose saves it contains, and a tab that
// finds its own missing makes their edits again.

import type { Writers } from './document.js'

const MAX_WRITERS = 16
const MAX_SAVES = 100
/** Bounds the memory of the saves that are kept, by the length of their texts. The last is always kept. */
const MAX_CHARACTERS = 4_000_000

/** What a writer changed: the stored data that it found, and the data that it left. */
export interface Edit {
  readonly before: object
  readonly data: object
}

export interface Save extends Edit {
  readonly writers: Writers
  readonly text: string
}

/** One writer's recent saves. */
export class Lineage {
  readonly #id = Math.random().toString(36).slice(2, 12)
  #revision = 0
  #saves: (Edit & { revision: number; size: number })[] = []

  /** The writers of a new document that replaces one by `writers`. */
  sign(writers: Writers = {}): Writers {
    this.#revision = Math.max(this.#revision, ...Object.values(writers)) + 1
    const latest = Object.entries({ ...writers, [this.#id]: this.#revision }).sort(([, a], [, b]) => b - a)
    return Object.fromEntries(latest.slice(0, MAX_WRITERS))
  }

  /** Whether a document builds on exactly this save of ours. */
  follows(writers: Writers | undefined, save: Save): boolean {
    return writers?.[this.#id] === save.writers[this.#id]
  }

  record({ writers, text, before, data }: Save): void {
    const saves = this.#saves.slice(1 - MAX_SAVES)
    saves.push({ revision: writers[this.#id], size: text.length, before, data })
    let size = saves.reduce((sum, save) => sum + save.size, 0)
    while (size > MAX_CHARACTERS && saves.length > 1) size -= saves.shift()!.size
    this.#saves = saves
  }

  /** The edits of our saves that a document lacks, oldest first. */
  lostEdits(writers: Writers | undefined): Edit[] {
    // Text that no tab signed was put there on purpose.
    if (!writers) return []
    const revisions = Object.values(writers)
    // A full list has dropped its oldest writers, and contains what they saved.
    const dropped = revisions.length < MAX_WRITERS ? 0 : Math.min(...revisions)
    const contained = writers[this.#id] ?? dropped
    const edits: Edit[] = []
    for (const { before, data } of this.#saves.filter((save) => save.revision > contained)) {
      // Saves that follow one another directly are one edit, and so take one merge.
      edits.push({ before: edits.at(-1)?.data === before ? edits.pop()!.before : before, data })
    }
    return edits
  }

  forget(): void {
    this.#saves = []
  }
}
