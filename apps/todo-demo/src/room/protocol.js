// What the page and the server must agree on.

/** A room's WebSocket is at this path from the page, followed by the room's name. */
export const roomsPath = 'rooms/'

/**
 * A name is 128 random bits in hexadecimal, which also makes it safe as a folder's name on any system.
 * @param {string} name
 */
export const isRoomName = (name) => /^[\da-f]{32}$/.test(name)

/** The codes with which the server closes a socket. It gives the reason in words too. */
export const closeCodes = {
  messageTooLarge: 1009,
  serverFault: 1011,
  busy: 1013,
  malformed: 4400,
  roomFull: 4413,
}

/** What the server tells a room's clients when it cannot save the room, and when it can again. */
export const saveStatus = { failing: 'saving fails', working: 'saving works' }

/** The page sends this every few seconds, and the server sends it back. */
export const heartbeat = 'heartbeat'
