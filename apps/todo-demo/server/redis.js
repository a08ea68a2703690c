import { Redis } from '@hocuspocus/extension-redis'
import { Redis as Client } from 'ioredis'

/** @param {string} url */
function connect(url) {
  // A command waits for Redis however long that takes, since Hocuspocus would leave its rejection unhandled.
  const client = new Client(url, { maxRetriesPerRequest: null })
  let isReported = false
  client.on('ready', () => (isReported = false))
  client.on('error', (error) => {
    if (!isReported) console.error(`Redis is out of reach, so this server works alone for now: ${error}`)
    isReported = true
  })
  return client
}

/** Hocuspocus's Redis extension, changed so that a server works on while Redis is away, and catches up after. */
export class RedisRelay extends Redis {
  /** @param {string} url */
  constructor(url) {
    super({ prefix: 'frond-todos', createClient: () => connect(url) })
    this.sub.on('ready', () => {
      for (const [documentName, document] of this.instance.documents)
        void this.afterLoadDocument({ documentName, document })
    })
  }

  /**
   * Subscribes, and trades news with the other servers. The room opens without waiting for that.
   * @override
   * @param {{ documentName: string, document: import('@hocuspocus/server').Document }} room
   */
  async afterLoadDocument(room) {
    const payload = /** @type {import('@hocuspocus/server').afterLoadDocumentPayload} */ (room)
    super.afterLoadDocument(payload).catch((error) => console.error(`Redis refused a room: ${error}`))
  }

  /**
   * The room's files need no lock.
   * @override
   */
  async onStoreDocument() {}

  /**
   * Hangs up without a QUIT, which would wait its turn behind commands that Redis may never answer.
   * @override
   */
  async onDestroy() {
    this.pub.disconnect()
    this.sub.disconnect()
  }
}
