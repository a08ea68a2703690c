import { expect, it, vi } from 'vitest'

/** An adapter's exports, called as a program without types would. */
type Adapter = Record<string, (...args: unknown[]) => unknown>

/**
 * Declares the tests of an adapter's errors. `run` calls a function where the adapter's functions may be used, and
 * reads its result. `prefix` is what their names start with.
 *
 * @example
 * describeMistakes(adapter, (use) => createRoot(() => use()))
 */
export function describeMistakes(
  adapter: object,
  run: (use: () => unknown) => unknown,
  prefix = 'use',
): void {
  it.each([
    [`${prefix}Snapshot`, 'needs a store'],
    [`${prefix}Path`, 'needs a store'],
    [`${prefix}Selector`, 'needs its selector to be a function'],
    [`${prefix}Promise`, 'needs its selector to be a function'],
  ])('%s names itself when it is given a plain object', (name, problem) => {
    expect(() => run(() => (adapter as Adapter)[name]({}, 'name'))).toThrow(`${name}() ${problem}`)
  })

  it(`${prefix}Selector warns of an option that it does not know`, () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    run(() => (adapter as Adapter)[`${prefix}Selector`](() => 1, { equal: Object.is }))
    expect(warn.mock.calls.join()).toMatch(RegExp(`${prefix}Selector\\(\\) has no option 'equal'.*'equals'`))
    warn.mockRestore()
  })
}
