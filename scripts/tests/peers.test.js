import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { frameworks, readJson, root } from '../lib/workspace.js'

const listed = (field, ...folders) =>
  Object.assign({}, ...folders.map((folder) => readJson(join(root, folder, 'package.json'))[field]))

const ranges = listed('peerDependencies', '.', 'packages/angular')
const lowest = listed('devDependencies', 'integration/angular/lowest', 'integration/peers/lowest')

test.each([...Object.values(frameworks), '@preact/signals-core', 'yjs'])(
  'the lowest %s that is tested is the lowest that its range allows',
  (peer) => expect(lowest[peer]).toBe(ranges[peer].match(/[\d.]+/)[0]),
)

test('the minor version of React that we develop on is among those that are tested', () => {
  const { version } = readJson(join(root, 'node_modules/react/package.json'))
  expect(readdirSync(join(root, 'integration/peers/react'))).toContain(version.match(/\d+\.\d+/)[0])
})
