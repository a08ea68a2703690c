// A type that the package does not export can be used, but cannot be named in a user's own declarations. That shows
// only when the package is reached through node_modules, so this test lays one out.

import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'

const core = join(import.meta.dirname, '../..')

/** Emits declarations, and returns the compiler's complaints. */
function declare(entry: string, options: ts.CompilerOptions) {
  const program = ts.createProgram([entry], {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: [],
    strict: true,
    declaration: true,
    emitDeclarationOnly: true,
    skipDefaultLibCheck: true,
    ...options,
  })
  return [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics].map(
    ({ file, messageText }) => `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
  )
}

test('a store with a ref and a recursive type can be exported with declarations on', () => {
  const app = mkdtempSync(join(tmpdir(), 'frond-declarations-'))
  onTestFinished(() => rmSync(app, { recursive: true }))
  const installed = join(app, 'node_modules/@frond/core')
  const signals = join(dirname(createRequire(import.meta.url).resolve('@preact/signals-core')), '..')
  mkdirSync(join(app, 'node_modules/@preact'), { recursive: true })
  symlinkSync(signals, join(app, 'node_modules/@preact/signals-core'), 'junction')
  cpSync(join(core, 'package.json'), join(installed, 'package.json'))
  cpSync(join(import.meta.dirname, 'exported-store.test-d.ts'), join(app, 'store.mts'))
  const build = {
    rootDir: join(core, 'src'),
    outDir: join(installed, 'dist'),
    stripInternal: true,
    noCheck: true,
  }

  expect(declare(join(core, 'src/index.ts'), build)).toEqual([])
  expect(declare(join(app, 'store.mts'), { preserveSymlinks: true })).toEqual([])
  expect(readFileSync(join(app, 'store.d.mts'), 'utf8')).toContain('label: Ref<Component, string>')
})
