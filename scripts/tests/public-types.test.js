import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { describeExports, describeMentioned } from '../lib/public-types.js'
import { inScratchFolder, writeFiles } from '../lib/scratch.js'

function report(files) {
  return inScratchFolder((folder) => {
    writeFiles(folder, files)
    const types = join(folder, 'index.d.ts')
    const program = ts.createProgram([types], { noLib: true, types: [] })
    return {
      exported: describeExports(program, types),
      mentioned: describeMentioned(program, { folder, entries: [{ types }] }),
    }
  })
}

test('exports are listed by name with every overload, and without comments', async () => {
  const { exported } = await report({
    'index.d.ts': "export { open, close as shut } from './door.js'",
    'door.d.ts': `/** Shuts it. */ export declare function close(): void
      export declare function open(): void
      export declare function open(key: string): void
      export declare function kick(): void`,
  })
  expect(exported).toEqual([
    'export function open(): void;\nexport function open(key: string): void;',
    'function close(): void;\nexport { close as shut }',
  ])
})

test('types that only show through an export are listed, at any depth', async () => {
  const { mentioned } = await report({
    'index.d.ts': "export declare function open(key: import('./key.js').Key): void",
    'key.d.ts': 'export type Key = Metal; export type Metal = string; export type Unused = number',
  })
  expect(mentioned).toEqual(['type Key = Metal;', 'type Metal = string;'])
})
