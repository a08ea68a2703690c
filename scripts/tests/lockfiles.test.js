import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readJson, root } from '../lib/workspace.js'

const installs = ['.', 'bench', 'packages/react/compat', 'packages/solid/compat']

test.each(installs)('the lockfile in %s names no registry, so that any mirror serves it', (folder) => {
  const { packages } = readJson(join(root, folder, 'package-lock.json'))
  const addresses = Object.values(packages).filter(({ resolved, link }) => resolved && !link)
  expect(addresses).toEqual([])
})
