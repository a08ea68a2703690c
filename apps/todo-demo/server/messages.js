// Reads and writes the messages of Hocuspocus's protocol that the page sends.
import { MessageType } from '@hocuspocus/server'
import * as decoding from 'lib0/decoding'
import * as encoding from 'lib0/encoding'
import { messageYjsSyncStep1, messageYjsSyncStep2, messageYjsUpdate } from 'y-protocols/sync'
import * as Y from 'yjs'
import { heartbeat } from '../src/room/protocol.js'

/** @typedef {{ id: number, clock: number, json: string }} Presence */

/**
 * @typedef {{ kind: 'hello' | 'goodbye' | 'request' | 'heartbeat' }
 *   | { kind: 'update', update: Uint8Array }
 *   | { kind: 'presence', entries: Presence[] }} Message
 */

/**
 * Throws at anything else, and at a message for another room.
 * @param {Uint8Array} bytes
 * @param {string} room
 * @returns {Message}
 */
export function readMessage(bytes, room) {
  // lib0 would read past the end of a view, into whatever else its buffer holds.
  const decoder = decoding.createDecoder(new Uint8Array(bytes))
  if (decoding.readVarString(decoder) !== room) throw new Error('The message is for another room.')
  switch (decoding.readVarUint(decoder)) {
    case MessageType.Auth:
      decoding.readVarUint(decoder)
      decoding.readVarString(decoder)
      return { kind: 'hello' }
    case MessageType.CLOSE:
      return { kind: 'goodbye' }
    case MessageType.Sync:
      return readSync(decoding.readVarUint(decoder), decoding.readVarUint8Array(decoder))
    case MessageType.Awareness:
      return { kind: 'presence', entries: readPresence(decoding.readVarUint8Array(decoder)) }
    case MessageType.Stateless:
      if (decoding.readVarString(decoder) === heartbeat) return { kind: 'heartbeat' }
      throw new Error('The message is of an unknown type.')
    default:
      throw new Error('The message is of an unknown type.')
  }
}

/**
 * @param {number} step
 * @param {Uint8Array} payload
 * @returns {Message}
 */
function readSync(step, payload) {
  if (step === messageYjsSyncStep2 || step === messageYjsUpdate) return { kind: 'update', update: payload }
  if (step !== messageYjsSyncStep1) throw new Error('The message is of an unknown type.')
  Y.decodeStateVector(payload)
  return { kind: 'request' }
}

/** @param {Uint8Array} payload */
function readPresence(payload) {
  const decoder = decoding.createDecoder(payload)
  const entries = []
  for (let left = decoding.readVarUint(decoder); left > 0; left--) {
    const [id, clock] = [decoding.readVarUint(decoder), decoding.readVarUint(decoder)]
    const json = decoding.readVarString(decoder)
    JSON.parse(json)
    entries.push({ id, clock, json })
  }
  return entries
}

/**
 * @param {string} room
 * @param {number[]} type
 * @param {Uint8Array} payload
 */
const writeMessage = (room, type, payload) =>
  encoding.encode((encoder) => {
    encoding.writeVarString(encoder, room)
    for (const part of type) encoding.writeVarUint(encoder, part)
    encoding.writeVarUint8Array(encoder, payload)
  })

/**
 * @param {string} room
 * @param {Uint8Array} update
 */
export const writeUpdate = (room, update) => writeMessage(room, [MessageType.Sync, messageYjsUpdate], update)

/**
 * @param {string} room
 * @param {Presence} presence
 */
export function writePresence(room, { id, clock, json }) {
  const payload = encoding.encode((encoder) => {
    for (const number of [1, id, clock]) encoding.writeVarUint(encoder, number)
    encoding.writeVarString(encoder, json)
  })
  return writeMessage(room, [MessageType.Awareness], payload)
}
