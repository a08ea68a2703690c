import { clone, proxy, ref, snapshot } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { containersIn, outline } from '../support/graphs.js'
import { fuzzing } from '../support/property.js'

class Tag {
  label: unknown
  constructor(label: unknown) {
    this.label = label
  }
}

const key = fc.string({ unit: 'binary', maxLength: 4 }).filter((text) => text !== '__proto__')

const primitive = fc.oneof(
  fc.constantFrom(
    null,
    undefined,
    true,
    false,
    NaN,
    -0,
    Infinity,
    -Infinity,
    '</script><!--',
    '\u2028\ud800',
  ),
  fc.double(),
  fc.bigInt(),
  fc.string({ unit: 'binary' }),
)

const leaf = fc.oneof(
  fc.date(),
  fc.constantFrom(/a<\/b/giu, /\d+/, Object(1), Object('text'), Object(true), Object(1n)),
  fc.webUrl().map((url) => new URL(url)),
  fc.webQueryParameters().map((query) => new URLSearchParams(query)),
  fc.uint8Array().map((bytes) => bytes.buffer),
  fc.uint8Array().map((bytes) => new DataView(bytes.buffer)),
  fc.uint8Array({ minLength: 2 }).map((bytes) => bytes.subarray(1)),
  ...[fc.int8Array, fc.uint8ClampedArray, fc.int16Array, fc.uint16Array, fc.int32Array].map((make) => make()),
  ...[fc.uint32Array, fc.float32Array, fc.float64Array].map((make) => make()),
  ...[fc.bigInt64Array, fc.bigUint64Array].map((make) => make()),
)

const valuesOf = (scalar: fc.Arbitrary<unknown>) =>
  fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      scalar,
      fc.array(tie('value'), { maxLength: 4 }),
      fc.sparseArray(tie('value'), { maxLength: 40, maxNumElements: 3 }),
      fc.dictionary(key, tie('value'), { maxKeys: 4 }),
      fc.array(fc.tuple(tie('value'), tie('value')), { maxLength: 3 }).map((entries) => new Map(entries)),
      fc.array(tie('value'), { maxLength: 3 }).map((members) => new Set(members)),
      tie('value').map((label) => new Tag(label)),
    ),
  })).value

const classes = { Tag }
const roundTrip = (value: unknown): any => deserialize(serialize(value, { classes }), { classes })

describe('a round trip', () => {
  test('gives back every supported type, through text that is safe in a script and in UTF-8', () => {
    const property = fc.property(valuesOf(fc.oneof(primitive, leaf)), (value) => {
      const text = serialize(value, { classes })
      expect(text).not.toMatch(/[<\u2028\u2029]/)
      const sent = new TextDecoder().decode(new TextEncoder().encode(text))
      expect(JSON.parse(sent).$frond).toBe(2)
      expect(deserialize(sent, { classes })).toStrictEqual(value)
    })
    fc.assert(property, fuzzing(500))
  })

  test('keeps order, aliases and cycles, from a plain value, a store or a snapshot', () => {
    const links = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 5 })
    const property = fc.property(valuesOf(primitive), links, (value, pairs) => {
      const root = clone({ value })
      const containers: any[] = containersIn(root)
      for (const [from, to] of pairs.map((pair) => pair.map((at) => containers[at % containers.length]))) {
        if (Array.isArray(from)) from.push(to)
        else if (from instanceof Set) from.add(to)
        else if (from instanceof Map) from.set(to, to)
        else from.link = to
      }
      const expected = outline(root)
      expect(outline(roundTrip(root))).toEqual(expected)
      expect(outline(roundTrip(proxy(root)))).toEqual(expected)
      const snap = snapshot(proxy(root))
      expect(outline(roundTrip(snap))).toEqual(outline(snap))
    })
    fc.assert(property, fuzzing())
  })

  test('sees a store and its raw object as one, inside a plain value', () => {
    const item = { name: 'fern' }
    const [first, second] = roundTrip([proxy(item), item])
    expect(first).toBe(second)
  })

  test('leaves out functions, refs, promises and getters, and runs no getter', () => {
    const state = proxy({
      count: 1,
      list: [1, ref({}), 2],
      byName: new Map<string, unknown>([['run', () => {}]]),
      socket: ref({ open: true }),
      user: Promise.resolve(),
      increment() {},
      get broken() {
        throw new Error('ran')
      },
    })
    expect(roundTrip(state)).toStrictEqual({ count: 1, list: [1, 2], byName: new Map() })
  })

  test('makes a plain object of an instance whose class is not given', () => {
    expect(deserialize(serialize(new Tag('a')))).toStrictEqual({ label: 'a' })
  })

  test('is not changed by listing a built-in class', () => {
    const value = { list: [new Date(0)], sizes: new Map([[1, 2]]) }
    expect(serialize(value, { classes: { Object, Array, Date, Map } })).toBe(serialize(value))
  })

  test('takes any name for a class', () => {
    const options = { classes: { '</script>"': Tag } }
    expect(serialize(new Tag(1), options)).not.toContain('<')
    expect(deserialize(serialize(new Tag(1), options), options)).toStrictEqual(new Tag(1))
  })
})

describe('serialize refuses', () => {
  test.each([
    [{ todos: [{ file: new Blob([]) }] }, 'an instance of Blob at todos.0.file cannot be stored'],
    [{ byId: new Map([[7, new Error('no')]]) }, 'an instance of Error at byId.7 cannot be stored'],
    [{ mode: Symbol('dark') }, 'a symbol at mode cannot be stored'],
    [{ user: { [Symbol('id')]: 1 } }, 'the key at user.Symbol(id) cannot be stored'],
    [JSON.parse('{"tags":{"__proto__":1}}'), 'the key at tags.__proto__ cannot be stored'],
  ])('a value that it cannot store, with its path (%#)', (value, message) => {
    expect(() => serialize(value)).toThrow(message)
  })
})

describe('deserialize', () => {
  const lines = ['{', '  "todos": [{ "title": "Café" }]', '}', '']

  test.each(['\n', '\r\n', '\r'])('takes plain JSON with %j line ends, and a byte-order mark', (end) => {
    expect(deserialize(lines.join(end))).toEqual({ todos: [{ title: 'Café' }] })
    expect(deserialize(`\uFEFF${lines.join(end)}`)).toEqual({ todos: [{ title: 'Café' }] })
  })

  test('takes its own text after an editor has reformatted it', () => {
    const pretty = JSON.stringify(JSON.parse(serialize(new Set([1]))), null, 2).replaceAll('\n', '\r\n')
    expect(deserialize(`\uFEFF${pretty}\r\n`)).toEqual(new Set([1]))
  })

  test('does not mistake a plain array for its own table', () => {
    expect(deserialize('[{"a":1},2]')).toEqual([{ a: 1 }, 2])
  })

  test.each([
    [' \n', 'the text is empty'],
    ['title,done\nFern,no', /^.*not JSON.*Use an intact copy.$/],
    [Buffer.from('{"a":1}', 'utf16le').toString(), 'Decode it as UTF-16'],
    [new Uint8Array(2), 'expected text, but got an instance of Uint8Array'],
    ['{"$frond":3,"payload":[]}', 'format 3, from a newer release'],
    ['{"$frond":"1","version":0,"data":[1]}', '"$frond" field'],
    ['{"$frond":1,"version":0}', '"data" field'],
    ['{"$frond":1,"version":-1,"data":[1]}', '"version" field'],
    ['{"$frond":1,"version":0,"removed":["a"],"data":[1]}', '"removed" field'],
    ['{"$frond":1,"version":0,"writers":{"a":"b"},"data":[1]}', '"writers" field'],
    ['{"$frond":1,"version":0,"data":[{"a":9}]}', 'is damaged'],
    ['{"$frond":1,"version":0,"data":[["class:Tag",1],5]}', 'is damaged'],
    ['{"$frond":1,"version":0,"data":[["class:Todo",1],{}]}', 'an instance of Todo. Name that class'],
    ['{"$frond":1,"version":0,"data":[{"__proto__":1},{}]}', '__proto__'],
    ['{"__proto__":{"admin":true}}', '__proto__'],
  ])('says what is wrong with %j', (text: any, message) => {
    expect(() => deserialize(text, { classes })).toThrow(message)
  })

  test('refuses its own text when cut short at any point', () => {
    const text = serialize({ todos: [{ id: 1, due: new Date(0) }] })
    for (let end = 1; end < text.length; end++)
      expect(() => deserialize(text.slice(0, end))).toThrow('cut short')
  })
})

describe('nesting', () => {
  const json = (depth: number) => '['.repeat(depth) + ']'.repeat(depth)
  const table = (depth: number) => Array.from({ length: depth }, (_, at) => (at + 1 < depth ? [at + 1] : []))

  test('is taken up to 1,000 levels', () => {
    expect(JSON.stringify(roundTrip(deserialize(json(1000))))).toBe(json(1000))
    let chain = new Tag(0)
    for (let depth = 1; depth < 1000; depth++) chain = new Tag(chain)
    expect(roundTrip(chain).label).toBeInstanceOf(Tag)
  })

  test.each([1001, 200_000])('is refused at %i levels', (depth) => {
    const message = 'nested more than 1000 levels deep'
    expect(() => deserialize(json(depth))).toThrow(message)
    expect(() => deserialize(JSON.stringify({ $frond: 1, version: 0, data: table(depth) }))).toThrow(message)
    expect(() => serialize(JSON.parse(json(depth)))).toThrow(message)
  })
})
