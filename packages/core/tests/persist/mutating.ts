// Run by limits.test.ts in a process with little memory. Damages the fixtures at random, and loads each result.

import assert from 'node:assert'
import { readdirSync, readFileSync } from 'node:fs'
import { proxy } from '../../src/index.js'
import { deserialize, persist, serialize } from '../../src/persist/index.js'

const [folder, firstSeed, runs] = process.argv.slice(2)
let seed = Number(firstSeed)
const random = (below: number) => (seed = (seed * 48_271) % 2_147_483_647) % below
const pick = <T>(list: T[]) => list[random(list.length)]

class Plant {}
class Stack extends Array {}
class Day extends Date {}
class Decimal {
  constructor(readonly digits: unknown) {}
  toExponential() {}
  toJSON() {
    return this.digits
  }
}
const classes = { Plant, Stack, Day, Decimal }
const texts = readdirSync(folder)
  .filter((name) => name.startsWith('format'))
  .map((name) => readFileSync(`${folder}/${name}`, 'utf8'))
const TYPES =
  'Map Set Sparse null Array text Object Date RegExp BigInt Uint8Array ArrayBuffer DataView class:Plant class:Stack class:Day Function'.split(
    ' ',
  )
const ODD = [
  -7,
  -2,
  -1,
  0,
  1,
  2,
  5,
  0.5,
  9e5,
  4e9,
  1e308,
  '',
  '$',
  '__proto__',
  'length',
  'constructor',
  null,
  true,
]

const anything = (): unknown =>
  pick([
    () => pick(ODD),
    () => pick(ODD),
    () => ['$', random(3)],
    () => [
      pick([...TYPES.flatMap((type) => [type, `$${type}`]), -7]),
      ...Array.from({ length: random(4) }, anything),
    ],
    () => ({ [`${pick(ODD)}`]: anything() }),
  ])()

function mutate(text: string): string {
  const at = random(text.length)
  if (random(5) === 0) return text.slice(0, at) + text.slice(at + random(4))
  const json = JSON.parse(text)
  const objects = [json]
  for (const object of objects)
    objects.push(...Object.values(object).filter((value) => Object(value) === value))
  for (let count = random(3); count >= 0; count--) {
    const target = pick(objects)
    const value = random(3) ? anything() : JSON.parse(JSON.stringify(pick(objects)))
    Object.defineProperty(target, pick(Object.keys(target)) ?? 0, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
  }
  return JSON.stringify(json)
}

const counts = { loaded: 0, refused: 0 }
for (let run = 0; run < Number(runs); run++) {
  const text = mutate(pick(texts))
  try {
    const again = serialize(deserialize(text, { classes }), { classes })
    assert.equal(serialize(deserialize(again, { classes }), { classes }), again)
  } catch (error) {
    assert.match((error as Error).message, /^Frond: /, `${text}\n${(error as Error).stack}`)
  }
  const storage = { getItem: () => text, setItem: () => {}, removeItem: () => assert.fail() }
  const state = proxy({ keys: { save: 's' }, plants: [], tags: new Set() })
  const before = serialize(state)
  const saved = persist(state, { key: 'app', storage, version: 3, classes, syncTabs: false, onError() {} })
  if (saved.error?.kind === 'unreadable') assert.equal(serialize(state), before, text)
  assert.doesNotMatch(
    `${(saved.error?.cause as Error)?.name}`,
    /TypeError|RangeError/,
    `${text}\n${(saved.error?.cause as Error)?.stack}`,
  )
  counts[saved.error ? 'refused' : 'loaded']++
  saved.dispose()
}
assert.deepEqual(
  [Object.keys(Object.prototype), Object.keys(Array.prototype), Object.keys(Plant.prototype)],
  [[], [], []],
)
console.log(JSON.stringify(counts))
