import { spawnSync } from 'node:child_process'
import { describe, expect, test } from 'vitest'
import { modulesOf } from '../lib/docs/modules.js'
import { root } from '../lib/workspace.js'

const block = (info, ...lines) => ['```' + info, ...lines, '```', ''].join('\n')
const runs = (...blocks) => modulesOf(blocks.join('\n')).map(({ runs }) => runs)

describe('which examples run', () => {
  test('other languages and no-check blocks are left alone', () => {
    expect(runs(block('sh', 'npm test'), block('ts no-check', 'function (('))).toEqual([])
  })

  test('one that builds on a value that never exists does not run', () => {
    const blocks = ['declare const api: Api', 'const user = api.user', 'user.name', 'const other = 1']
    expect(runs(...blocks.map((code) => block('ts', code)))).toEqual([false, false, false, true])
  })

  test('one that takes only types and imports from a no-run block runs', () => {
    const first = block('ts no-run', "import { proxy } from '@frond/core'", 'interface Todo {}')
    expect(runs(first, block('ts', 'proxy<Todo>({})'))).toEqual([false, true])
  })

  test('a parameter is not taken for an earlier name', () => {
    const blocks = [block('ts no-run', 'const user = 1'), block('ts', 'const id = (user) => user')]
    expect(runs(...blocks)).toEqual([false, true])
  })

  test('a component that imports a later no-run file does not run', () => {
    const component = block('svelte', "<script>import { user } from './api'</script>")
    expect(runs(component, block('ts no-run', '// api.ts', 'export const user = 1'))).toEqual([false, false])
  })

  test('a page with Windows line ends has the same examples', () => {
    expect(runs(block('ts', 'const n = 1').replaceAll('\n', '\r\n'))).toEqual([true])
  })
})

describe('mistakes in the markup name their line', () => {
  test.each([
    ['an unknown flag', block('ts norun', 'const n = 1'), '1: "norun"'],
    ['bad syntax', block('ts', 'const n = 1', 'const = 2'), '3: '],
    ['a claim about nothing', block('ts', 'if (true) {', '} // => 1'), '3: "// =>"'],
  ])('%s', (_, page, message) => {
    expect(() => modulesOf(page)).toThrow(message)
  })
})

describe('the command', { timeout: 600_000 }, () => {
  const check = (name) =>
    spawnSync(process.execPath, ['scripts/check-docs.js', `scripts/tests/fixtures/${name}`], {
      cwd: root,
      encoding: 'utf8',
    })

  test('passes a page that is right, in every framework', () => {
    const { status, stdout, stderr } = check('right.md')
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    expect(stdout).toContain('11 examples have the right types, and 10 of them ran')
  })

  test("reports each kind of mistake at the page's own line", () => {
    const { status, stderr } = check('wrong.md')
    const lines = new Set([...stderr.matchAll(/wrong\.md:(\d+)/g)].map(([, line]) => Number(line)))
    expect(status).toBe(1)
    expect(lines).toEqual(new Set([12, 16, 20, 24, 32, 40]))
  })
})
