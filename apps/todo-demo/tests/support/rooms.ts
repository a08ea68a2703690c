import { readShared } from '@frond/yjs'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished } from 'vitest'
import * as Y from 'yjs'
import { leaveAll } from './clients.js'
import { stopAll } from './processes.js'

export const eventually = <T>(read: () => T) => expect.poll(read, { timeout: 40_000 })

/** A folder for rooms. When the test ends it is deleted, and all clients and processes are stopped. */
export function roomsFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'frond-rooms-'))
  onTestFinished(async () => {
    leaveAll()
    await stopAll()
    rmSync(folder, { recursive: true, maxRetries: 5 })
  })
  return folder
}

export function filesOf(folder: string, room: string) {
  const path = join(folder, room)
  const names = existsSync(path) ? readdirSync(path) : []
  return names.filter((name) => name.endsWith('.yjs')).map((name) => join(path, name))
}

export function storedTitles(folder: string, room: string) {
  const doc = new Y.Doc()
  for (const file of filesOf(folder, room)) Y.applyUpdate(doc, readFileSync(file))
  return (readShared<{ title: string }[]>(doc) ?? []).map(({ title }) => title).sort()
}
