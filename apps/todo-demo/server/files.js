// Keeps each room in a folder of Yjs updates. A save merges the files that are there, writes the whole room to a new
// one, and only then deletes the old. So a kill at any moment loses no file's contents, and several servers can share
// a folder without a lock.
import { randomUUID } from 'node:crypto'
import { mkdir, open, readdir, readFile, rename, rm, stat } from 'node:fs/promises'
import { join } from 'node:path'
import * as Y from 'yjs'

const saveDelay = 500
const retryDelay = 5000
/** A temporary file of this age was left by a server that died while it wrote. */
const abandonedAfter = 3_600_000

/** @param {NodeJS.ErrnoException} error */
function unlessMissing(error) {
  if (error.code !== 'ENOENT') throw error
  return undefined
}

/**
 * @param {string} path
 * @param {Uint8Array} bytes
 */
async function writeWhole(path, bytes) {
  const file = await open(`${path}.tmp`, 'wx', 0o600)
  try {
    await file.writeFile(bytes)
    await file.sync()
    await file.close()
    await rename(`${path}.tmp`, path)
  } finally {
    await file.close()
    await rm(`${path}.tmp`, { force: true })
  }
}

/**
 * Throws unless rooms can be saved in a folder. Only a write tells: a disk may be full, or mounted read-only.
 * @param {string} folder
 */
export async function checkWritable(folder) {
  const path = join(folder, randomUUID())
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 })
    await writeWhole(path, new Uint8Array(1))
    await rm(path)
  } catch (cause) {
    const remedy = 'Set ROOMS_DIR to a folder that this user can write to.'
    throw new Error(`Rooms cannot be saved in ${folder} (${Object(cause).code}). ${remedy}`, { cause })
  }
}

export class RoomFiles {
  /** Whether the last attempt to save failed. */
  isFailing = false
  #onStatus
  #folder
  #doc
  /** @type {Set<string>} The files whose contents the document has. */
  #merged = new Set()
  #hasChanges = false
  /** @type {NodeJS.Timeout | undefined} */
  #timer
  #saved = Promise.resolve(true)

  /**
   * @param {string} folder
   * @param {Y.Doc} doc
   * @param {() => void} onStatus Hears when `isFailing` changes.
   */
  constructor(folder, doc, onStatus) {
    this.#onStatus = onStatus
    this.#folder = folder
    this.#doc = doc
  }

  /** Reads the room, and from then on saves its changes. */
  async load() {
    await this.#mergeFiles()
    this.#doc.on('update', () => this.#saveAfter(saveDelay))
  }

  /** Resolves to whether all is on disk. After a failure it tries again by itself. */
  save() {
    clearTimeout(this.#timer)
    this.#timer = undefined
    return (this.#saved = this.#saved.then(async () => {
      const wasFailing = this.isFailing
      try {
        if (this.#hasChanges) await this.#replaceFiles()
        this.isFailing = false
      } catch (error) {
        console.error(`A room could not be saved, and stays in memory: ${error}`)
        this.#saveAfter(retryDelay)
        this.isFailing = true
      }
      if (this.isFailing !== wasFailing) this.#onStatus()
      return !this.isFailing
    }))
  }

  /** @param {number} delay */
  #saveAfter(delay) {
    this.#hasChanges = true
    this.#timer ??= setTimeout(() => this.save(), delay).unref()
  }

  async #replaceFiles() {
    await mkdir(this.#folder, { recursive: true, mode: 0o700 })
    await this.#mergeFiles()
    const name = `${randomUUID()}.yjs`
    this.#hasChanges = false
    await writeWhole(join(this.#folder, name), Y.encodeStateAsUpdate(this.#doc))
    for (const old of this.#merged) await rm(join(this.#folder, old), { force: true })
    this.#merged = new Set([name])
  }

  /** @returns {Promise<void>} */
  async #mergeFiles() {
    for (const name of (await readdir(this.#folder).catch(unlessMissing)) ?? []) {
      const path = join(this.#folder, name)
      if (name.endsWith('.tmp')) await removeIfAbandoned(path)
      if (!name.endsWith('.yjs') || this.#merged.has(name)) continue
      const bytes = await readFile(path).catch(unlessMissing)
      // Another server has just replaced it, with a file that this listing lacks.
      if (!bytes) return this.#mergeFiles()
      if (isWhole(bytes)) {
        Y.applyUpdate(this.#doc, bytes)
        this.#merged.add(name)
      } else {
        await rename(path, `${path}.damaged`).catch(unlessMissing)
        console.error(`${path} is damaged, and was set aside. The room's clients will send what they hold.`)
      }
    }
  }
}

/** @param {Uint8Array} update */
function isWhole(update) {
  try {
    Y.decodeUpdate(update)
    return true
  } catch {
    return false
  }
}

/** @param {string} path */
async function removeIfAbandoned(path) {
  const stats = await stat(path).catch(unlessMissing)
  if (stats && Date.now() - stats.mtimeMs > abandonedAfter) await rm(path, { force: true })
}
