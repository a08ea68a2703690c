import { expect, it, vi } from 'vitest'

/** An adapter's exports, called as a program without types would. */
type Adapter = Record<string, (...args: unknown[]) => unknown>

/** `run` calls a function where the adapter's functions may be used, and reads its result. */
export function describeMistakes(adapter: object, run: (use: () => unknown) => unknown): void {
  it.each([
    ['useSnapshot', 'needs a store'],
    ['usePath', 'needs a store'],
    ['useSelector', 'needs its selector to be a function'],
    ['usePromise', 'needs its selector to be a function'],
  ])('%s names itself when it is given a plain object', (name, problem) => {
    expect(() => run(() => (adapter as Adapter)[name]({}, 'name'))).toThrow(`${name}() ${problem}`)
  })

  it('useSelector warns of an option that it does not know', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    run(() => (adapter as Adapter).useSelector(() => 1, { equal: Object.is }))
    expect(warn.mock.calls.join()).toMatch(/useSelector\(\) has no option 'equal'.*'equals'/)
    warn.mockRestore()
  })
}
