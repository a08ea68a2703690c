import { proxy, setProxied } from '@frond/core'
import { transformSync } from 'esbuild'
import { afterEach, describe, expect, test, vi } from 'vitest'

const SOURCE = `class Money {
  #cents = 5
  get cents() { return this.#cents }
  set cents(cents) { this.#cents = cents }
  format() { return String(this.#cents) }
  fail() { String(this, 1); throw new TypeError('of its own') }
}
globalThis.result = Money`

function compiled(minify: boolean): any {
  const scope: { result?: unknown } = {}
  new Function('globalThis', transformSync(SOURCE, { target: 'es2020', minify, keepNames: true }).code)(scope)
  return scope.result
}

afterEach(() => vi.restoreAllMocks())

describe.each([false, true])('a class whose private fields were compiled away, minified: %s', (minify) => {
  test.each<[string, (money: any) => unknown]>([
    ['a method', (money) => money.format()],
    ['a getter', (money) => money.cents],
    ['a setter', (money) => (money.cents = 1)],
  ])('is named with the remedy when %s fails', (_, use) => {
    vi.spyOn(console, 'warn').mockImplementation(() => {})
    expect(() => use(proxy({ money: new (compiled(minify))() }).money)).toThrow('setProxied(Money, false)')
  })

  test('keeps its other errors', () => {
    expect(() => proxy(new (compiled(minify))()).fail()).toThrow(/^of its own$/)
  })

  test('works after that remedy', () => {
    const Money = compiled(minify)
    setProxied(Money, false)
    expect(proxy({ money: new Money() }).money.format()).toBe('5')
  })
})
