// What a random program can do to each kind of container, as JavaScript source.

import type { Kind } from './graphs.js'

/** The random parts of one line. Each function gives source text. */
export interface Parts {
  /** The container that the line works on. It is `it` in the source. */
  readonly it: any
  /** Whether holes and `undefined` may come about. */
  readonly holes: boolean
  /** Whether an object may come to be held twice. */
  readonly aliases: boolean
  /** A whole number from 0 up to, but without, `limit`. */
  below(limit: number): number
  /** A property name, or a key for a Map. */
  key(): string
  primitive(): string
  /** A value to store: a primitive, a new container, or one that exists. */
  value(): string
  /** Up to three of them. */
  values(): string
  /** A value to look for, which the container is likely to hold. */
  member(): string
}

/** Gives a line, or something falsy if it does not suit the container as it is. */
export type Operation = (parts: Parts) => string | false

/** An argument for an array method: also negative, or past the end. */
const position = (p: Parts) => p.below(2 * p.it.length + 3) - p.it.length - 1
const index = (p: Parts) => p.below(p.it.length + (p.holes ? 3 : 1))
const test = (p: Parts) => `(item, at) => (rank(item) + at) % 3 > ${p.below(2)}`
const isFlat = (p: Parts) => p.it.every((item: unknown) => Object(item) !== item)

/** Replaces a list with one made from it, which is a new container that holds stores. */
const rebuildList: Operation = (p) => {
  const key = Object.keys(p.it).find((name) => Array.isArray(p.it[name]))
  if (key === undefined) return false
  const list = `it['${key}']`
  return `${list} = ${p.below(2) ? `${list}.filter(${test(p)})` : `[${p.value()}].concat(${list})`}, 0`
}

// An assignment's own result is its right side, which is not the store's to decide: hence the `, 0`.
export const writes: Record<Kind, Operation[]> = {
  object: [
    (p) => `it[${p.key()}] = ${p.value()}, 0`,
    (p) => `Reflect.set(it, ${p.key()}, ${p.value()})`,
    (p) => `it[${p.key()}] = ${p.primitive()}`,
    (p) => `delete it[${p.key()}]`,
    (p) => `Object.assign(it, { a: ${p.value()}, d: ${p.value()} })`,
    (p) =>
      `Object.defineProperty(it, ${p.key()}, ` +
      `{ value: ${p.primitive()}, writable: true, enumerable: true, configurable: true })`,
    (p) => `keep(it[${p.key()}])`,
    rebuildList,
  ],
  array: [
    (p) => `it[${index(p)}] = ${p.value()}, 0`,
    (p) => p.holes && `delete it[${index(p)}]`,
    (p) => `it.length = ${index(p)}`,
    (p) => `it.push(${p.values()})`,
    (p) => `it.unshift(${p.values()})`,
    () => 'keep(it.pop())',
    () => 'keep(it.shift())',
    (p) => `it.splice(${position(p)}).map(keep)`,
    (p) => `it.splice(${position(p)}, ${p.below(3)}, ${p.values()}).map(keep)`,
    (p) => p.it.length > 0 && `it.splice(${position(p)}, 0, ...it.splice(${position(p)}, 1))`,
    () => 'it.reverse()',
    () => 'it.sort()',
    () => 'it.sort((a, b) => rank(a) - rank(b))',
    (p) => `it.fill(${p.aliases ? p.value() : p.primitive()}, ${position(p)}, ${position(p)})`,
    (p) => (p.aliases || isFlat(p)) && `it.copyWithin(${position(p)}, ${position(p)}, ${position(p)})`,
  ],
  map: [
    (p) => `it.set(${p.key()}, ${p.value()})`,
    (p) => `it.set(${p.key()}, ${p.value()}).size`,
    (p) => `it.set(${p.key()}, ${p.primitive()})`,
    (p) => `it.delete(${p.key()})`,
    (p) => `keep(it.get(${p.key()}))`,
    () => 'it.clear()',
  ],
  set: [
    (p) => `it.add(${p.value()})`,
    (p) => `it.add(${p.primitive()}).size`,
    (p) => `it.add(${p.member()})`,
    (p) => `it.delete(${p.member()})`,
    (p) => `it.delete(keep(${p.member()}))`,
    () => 'it.clear()',
  ],
}

/** Reads of one property, key or member, or of the list of keys. They are tracked exactly. */
export const exactReads: Record<Kind, Operation[]> = {
  object: [(p) => `it[${p.key()}]`, (p) => `${p.key()} in it`, () => 'Object.keys(it)'],
  array: [(p) => `it[${index(p)}]`, (p) => `${index(p)} in it`, () => 'it.length'],
  map: [(p) => `it.get(${p.key()})`, (p) => `it.has(${p.key()})`, () => 'it.size'],
  set: [(p) => `it.has(${p.member()})`, () => 'it.size'],
}

const iterations: Operation[] = [
  () => '[...it]',
  () => '[...it.keys()]',
  () => '[...it.values()]',
  () => '[...it.entries()].flat()',
  () => 'calls((visit) => it.forEach(visit))',
]

const SEARCHES = ['includes', 'indexOf', 'lastIndexOf']
const VISITS = ['every', 'some', 'filter', 'find', 'findIndex', 'findLast', 'findLastIndex', 'map', 'flatMap']
const WITHOUT_ARGUMENTS = ['flat', 'join', 'toString', 'toLocaleString', 'toReversed', 'toSorted']

/** All other reads. Their readers may run again without need. */
export const wideReads: Record<Kind, Operation[]> = {
  object: [
    () => 'Object.values(it)',
    () => 'Object.entries({ ...it }).flat()',
    () => 'Reflect.ownKeys(it)',
    (p) => `Object.hasOwn(it, ${p.key()})`,
    (p) => `it[${p.key()}]?.[${p.key()}]`,
    () => 'calls((visit) => { for (const key in it) visit(key) })',
  ],
  array: [
    ...iterations,
    ...SEARCHES.map((name) => (p: Parts) => `it.${name}(${p.member()})`),
    ...SEARCHES.map((name) => (p: Parts) => `it.${name}(${p.member()}, ${position(p)})`),
    ...VISITS.map((name) => (p: Parts) => `it.${name}(${test(p)})`),
    ...VISITS.map((name) => () => `calls((visit) => it.${name}(visit))`),
    ...WITHOUT_ARGUMENTS.map((name) => () => `it.${name}()`),
    () => 'Object.keys(it)',
    () => 'it.reduce((all, item, at, list) => [...all, item, at, list], [])',
    () => 'it.reduceRight((all, item, at, list) => [...all, item, at, list], [])',
    () => 'it.length > 0 && it.reduce((first) => first)',
    () => 'it.concat(it, [1])',
    () => '[1].concat(it)',
    (p) => `it.at(${position(p)})`,
    (p) => `it.slice(${position(p)}, ${position(p)})`,
    (p) => `it.toSpliced(${position(p)}, 1, ${p.primitive()})`,
    (p) => `it.length > 0 && it.with(-1, ${p.primitive()})`,
  ],
  map: [...iterations.slice(1), () => '[...new Map(it)].flat()'],
  set: [...iterations, () => '[...new Set(it)]'],
}
