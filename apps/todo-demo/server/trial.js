// Yjs cannot take an update back, and a bad one can fail halfway. So each is tried on a copy of the room first.
import * as Y from 'yjs'
import { closeCodes } from '../src/room/protocol.js'
import { Violation } from './limits.js'

const emptyUpdate = Y.encodeStateAsUpdate(new Y.Doc())

export class Trial {
  /** No less than the size of the room. Measuring takes a pass over it, so that is done only near the limit. */
  bytes = 0
  /** @type {Y.Doc | undefined} */
  #copy
  #room
  #maxBytes

  /**
   * @param {Y.Doc} room
   * @param {number} maxBytes
   */
  constructor(room, maxBytes) {
    this.#room = room
    this.#maxBytes = maxBytes
    this.#copyRoom()
    // What comes from another server. The copy already has the rest.
    room.on('update', (update) => this.#copy && this.#apply(this.#copy, update))
  }

  /**
   * Returns the part of an update that is news to the room, and how many bytes it took to find that out.
   * @param {Uint8Array} update
   * @returns {{ news: Uint8Array, work: number }}
   */
  admit(update) {
    const copy = this.#copy ?? this.#copyRoom()
    try {
      const news = this.#apply(copy, update)
      if (this.bytes <= this.#maxBytes || news === emptyUpdate) return { news, work: update.length }
      this.bytes = Y.encodeStateAsUpdate(copy).length
      // Edits through two servers can add up to more than the limit. Deleting must work even then.
      if (this.bytes > this.#maxBytes && this.bytes > Y.encodeStateAsUpdate(this.#room).length)
        throw new Violation(closeCodes.roomFull, 'The room is full.')
      return { news, work: update.length + this.bytes }
    } catch (error) {
      this.#copy = undefined
      throw error
    }
  }

  #copyRoom() {
    this.bytes = 0
    this.#copy = new Y.Doc()
    this.#apply(this.#copy, Y.encodeStateAsUpdate(this.#room))
    return this.#copy
  }

  /**
   * @param {Y.Doc} copy
   * @param {Uint8Array} update
   */
  #apply(copy, update) {
    let news = emptyUpdate
    const keep = copy.on('update', (applied) => (news = applied))
    Y.applyUpdate(copy, update)
    copy.off('update', keep)
    // Yjs would hold on to what builds on updates that it lacks, unchecked and without bound. A sound client sends
    // such a thing only while it reconnects, and then sends it again with all that came before.
    copy.store.pendingStructs = copy.store.pendingDs = null
    if (news !== emptyUpdate) this.bytes += news.length
    return news
  }
}
