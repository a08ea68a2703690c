import { expect, test } from 'vitest'
import { isInstalled } from '../lib/install.js'
import { inScratchFolder, writeFiles } from '../lib/scratch.js'

const library = { 'node_modules/library': { version: '1.0.0' } }

function installed(wanted, present) {
  return inScratchFolder((folder) => {
    writeFiles(folder, { 'package-lock.json': { packages: { '': {}, ...wanted } } })
    if (present) writeFiles(folder, { 'node_modules/.package-lock.json': { packages: present } })
    return isInstalled(folder)
  })
}

test('an install that matches the lockfile is kept', async () => {
  expect(await installed(library, library)).toBe(true)
})

test('a fresh clone needs an install', async () => {
  expect(await installed(library)).toBe(false)
})

test('a new or updated dependency needs an install', async () => {
  expect(await installed(library, {})).toBe(false)
  expect(await installed({ 'node_modules/library': { version: '1.0.1' } }, library)).toBe(false)
})

test("another platform's binary is not missed", async () => {
  expect(await installed({ 'node_modules/binary': { version: '1.0.0', optional: true } }, {})).toBe(true)
})
