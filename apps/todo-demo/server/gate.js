// Hocuspocus believes whatever a socket says. It is given this in the socket's place, which passes on only messages
// that are sound, within the limits, and for the one room that the socket was opened for.
import { EventEmitter, once } from 'node:events'
import { setImmediate, setTimeout as sleep } from 'node:timers/promises'
import { removeAwarenessStates } from 'y-protocols/awareness'
import { WebSocket } from 'ws'
import { closeCodes } from '../src/room/protocol.js'
import { Allowance, Violation } from './limits.js'
import { readMessage, writePresence, writeUpdate } from './messages.js'

/** @typedef {{ document: import('@hocuspocus/server').Document, trial: import('./trial.js').Trial }} Room */

const joinTimeout = 30_000

export class Gate extends EventEmitter {
  /** @type {number} Open until the messages that came before the socket closed have been passed on. */
  readyState = WebSocket.OPEN
  #socket
  #name
  #limits
  #allowance
  /** @type {Room | undefined} */
  #room
  /** @type {number | undefined} A socket speaks for one person: the first that it announces. */
  #presenceId
  #queue = Promise.resolve()
  #waiting = 0
  #isRefused = false
  #joinTimer = setTimeout(
    () => this.close(closeCodes.serverFault, 'The room did not open in time.'),
    joinTimeout,
  )

  /**
   * @param {WebSocket} socket
   * @param {string} name
   * @param {import('./limits.js').Limits} limits
   */
  constructor(socket, name, limits) {
    super()
    this.#socket = socket
    this.#name = name
    this.#limits = limits
    this.#allowance = new Allowance(limits)
    socket.on('message', (/** @type {Buffer} */ bytes) => this.#enqueue(() => this.#receive(bytes)))
    socket.on('close', (code, reason) => this.#enqueue(() => this.#leave(code, reason)))
    socket.on('ping', (data) => socket.bufferedAmount === 0 && socket.pong(data))
    socket.on('pong', () => this.emit('pong'))
  }

  /** @param {Room} room */
  enter(room) {
    clearTimeout(this.#joinTimer)
    this.#room = room
    this.emit('settled')
  }

  /** @param {Uint8Array} message */
  send(message) {
    if (this.#socket.bufferedAmount > this.#limits.backlogBytes) this.#socket.terminate()
    else if (this.#socket.readyState === WebSocket.OPEN) this.#socket.send(message)
  }

  ping() {
    this.#socket.ping()
  }

  /**
   * @param {number} [code]
   * @param {string} [reason]
   */
  close(code, reason) {
    this.#isRefused = true
    this.#socket.close(code, reason)
    this.emit('settled')
  }

  /**
   * The socket is not read while work waits, so a flood backs up at its sender.
   * @param {() => Promise<void>} work
   */
  #enqueue(work) {
    if (this.#waiting++ === 0) this.#socket.pause()
    this.#queue = this.#queue.then(work).then(() => {
      if (--this.#waiting === 0) this.#socket.resume()
    })
  }

  /** @param {Buffer} bytes */
  async #receive(bytes) {
    if (this.#isRefused) return
    try {
      const wait = this.#allowance.spend(Math.max(bytes.length, await this.#pass(bytes)))
      // Either way Hocuspocus has applied the message by then, and other clients have had their turn.
      await (wait > 0 ? sleep(wait) : setImmediate())
    } catch (error) {
      if (error instanceof Violation) this.close(error.code, error.message)
      else this.close(closeCodes.malformed, 'A message was malformed.')
    }
  }

  /**
   * Returns how many bytes the message made the server handle.
   * @param {Buffer} bytes
   */
  async #pass(bytes) {
    const message = readMessage(bytes, this.#name)
    if ((message.kind === 'hello') === (this.#room !== undefined))
      throw new Error('It must say hello once, first.')
    if (!this.#room) {
      this.emit('message', bytes)
      await once(this, 'settled')
    } else if (message.kind === 'request') {
      this.emit('message', bytes)
      return this.#room.trial.bytes
    } else if (message.kind === 'update') {
      const { news, work } = this.#room.trial.admit(message.update)
      this.emit('message', writeUpdate(this.#name, news))
      return work
    } else if (message.kind === 'presence') this.#announce(message.entries)
    else if (message.kind === 'heartbeat') this.send(bytes)
    else this.close()
    return 0
  }

  /** @param {import('./messages.js').Presence[]} entries */
  #announce(entries) {
    this.#presenceId ??= entries[0]?.id
    const own = entries.find(({ id }) => id === this.#presenceId)
    if (!own) return
    if (Buffer.byteLength(own.json) > this.#limits.presenceBytes)
      throw new Violation(closeCodes.messageTooLarge, 'A presence was too large.')
    this.emit('message', writePresence(this.#name, own))
  }

  /**
   * @param {number} code
   * @param {Buffer} reason
   */
  async #leave(code, reason) {
    clearTimeout(this.#joinTimer)
    // Left to itself, Hocuspocus goes on listing someone who had reconnected, or who was this server's last client.
    if (this.#room && this.#presenceId !== undefined) {
      removeAwarenessStates(this.#room.document.awareness, [this.#presenceId], null)
      await setImmediate()
    }
    this.readyState = WebSocket.CLOSED
    this.emit('close', code, reason)
  }
}
