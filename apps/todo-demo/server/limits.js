export const defaultLimits = {
  /** Of a room's Yjs document. */
  roomBytes: 4e6,
  /** More than a room, so that a client can hand a whole room back to a server that has lost it. */
  messageBytes: 5e6,
  /** Of what a client tells the others about itself. */
  presenceBytes: 1000,
  /** A client that goes faster than these is slowed down, and loses nothing. */
  messagesPerSecond: 100,
  bytesPerSecond: 1e6,
  /** How many seconds' worth of those rates a client may use at once. */
  burstSeconds: 10,
  /** Waiting to be sent to a client that does not read. */
  backlogBytes: 10e6,
  clientsPerRoom: 100,
  clientsPerAddress: 200,
}

/** @typedef {typeof defaultLimits} Limits */

/** The client has broken a limit or the protocol, and its socket is to be closed. */
export class Violation extends Error {
  /**
   * @param {number} code
   * @param {string} reason
   */
  constructor(code, reason) {
    super(reason)
    this.code = code
  }
}

/** One client's use of the two rates. */
export class Allowance {
  /** The time at which all that it has sent would be paid for. */
  #paidAt = 0
  #limits

  /** @param {Limits} limits */
  constructor(limits) {
    this.#limits = limits
  }

  /**
   * Counts a message, and returns the milliseconds to wait before the next.
   * @param {number} bytes
   * @param {number} now
   */
  spend(bytes, now = performance.now()) {
    const { messagesPerSecond, bytesPerSecond, burstSeconds } = this.#limits
    this.#paidAt =
      Math.max(this.#paidAt, now) + Math.max(1000 / messagesPerSecond, (1000 * bytes) / bytesPerSecond)
    return Math.max(0, this.#paidAt - now - 1000 * burstSeconds)
  }
}
