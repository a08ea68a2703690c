import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readJson, root } from '../lib/workspace.js'

function lockfilesIn(folder) {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((item) => {
    if (item.name === 'package-lock.json') return join(folder, item.name)
    const isOurs = item.isDirectory() && !/^(\.|node_modules$)/.test(item.name)
    return isOurs ? lockfilesIn(join(folder, item.name)) : []
  })
}

test.each(lockfilesIn('.'))('%s names no registry, so that any mirror serves it', (file) => {
  const { packages } = readJson(join(root, file))
  const addresses = Object.values(packages).filter(
    ({ resolved, link }) => resolved && !link && !resolved.startsWith('file:../'),
  )
  expect(addresses).toEqual([])
})
