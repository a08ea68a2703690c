// Random programs for property tests. A program is a first state and a list of steps. A step is only dice: it
// becomes a line of JavaScript when it meets a world, so it fits any state, and a failure reads as a script.
//
//   checkProperty(programs(JSON_ONLY), (program) => {
//     const [plain, live] = [createWorld(program), createWorld(program, proxy)]
//     for (const step of program.steps) {
//       const line = writeLine(plain, step)
//       expect(outline(runLine(live, line))).toEqual(outline(runLine(plain, line)))
//     }
//   })

import fc from 'fast-check'
import { containersIn, contentsOf, isContainer, isTree, kindOf, literal, type Kind } from './graphs.js'
import { writes, type Operation, type Parts } from './operations.js'

export interface Features {
  /** Maps and Sets. */
  readonly collections: boolean
  /** Map keys other than strings and whole numbers: objects, `null`, NaN. */
  readonly anyKeys: boolean
  /** Whether an object that is nothing but a Map's key is left unwritten, as a recipe must leave it. */
  readonly sparesKeys?: boolean
  /** Holes, `undefined`, NaN and -0. */
  readonly oddValues: boolean
  /** One object at several places. Without it, an object can still be taken out and put back elsewhere. */
  readonly aliases: boolean
  readonly cycles: boolean
}

export const EVERYTHING: Features = {
  collections: true,
  anyKeys: true,
  oddValues: true,
  aliases: true,
  cycles: true,
}
/** All that a path of strings and numbers can describe. */
export const WITH_PATHS: Features = { ...EVERYTHING, anyKeys: false, cycles: false }
export const JSON_WITH_ALIASES: Features = { ...WITH_PATHS, collections: false, oddValues: false }
export const JSON_ONLY: Features = { ...JSON_WITH_ALIASES, aliases: false }

export interface Step {
  readonly dice: readonly number[]
  readonly features: Features
}

export interface Program {
  readonly first: Step
  readonly steps: readonly Step[]
}

export interface World {
  /** A store, a draft or plain data. */
  readonly root: any
  /** Objects that the program has met. They are written to and put back later, attached or not. */
  readonly held: object[]
}

const KEYS = ["'a'", "'b'", "'c'", "'d'", '0', '1']
const PRIMITIVES = ['0', '1', '2', '3', "'a'", "''", 'true', 'null']
const ODD_PRIMITIVES = ['undefined', 'NaN', '-0']

export function steps(features = EVERYTHING): fc.Arbitrary<Step> {
  const dice = fc.array(fc.noBias(fc.nat(0xffff)), { minLength: 23, maxLength: 23 })
  return fc.noShrink(dice).map((rolled) => ({ dice: rolled, features }))
}

export function programs(features = EVERYTHING, maxLength = 30): fc.Arbitrary<Program> {
  return fc.record({ first: steps(features), steps: fc.array(steps(features), { maxLength, size: 'max' }) })
}

/** Source text for each container that a world can reach. */
function placesIn({ root, held }: World, preferHeld: boolean, sparesKeys = false): Map<object, string> {
  const places = new Map<object, string>()
  const note = (value: unknown, text: string) =>
    isContainer(value) && !places.has(value) && places.set(value, text)
  const noteHeld = () => held.forEach((value, at) => note(value, `held[${at}]`))
  note(root, 'root')
  if (preferHeld) noteHeld()
  for (const [container, text] of places) {
    if (container instanceof Map && sparesKeys)
      [...container.values()].forEach((v, at) => note(v, `[...${text}.values()][${at}]`))
    else if (container instanceof Map)
      contentsOf(container).forEach((v, at) => note(v, `[...${text}].flat()[${at}]`))
    else if (container instanceof Set) [...container].forEach((v, at) => note(v, `[...${text}][${at}]`))
    else for (const [key, value] of Object.entries(container)) note(value, `${text}['${key}']`)
  }
  noteHeld()
  return places
}

/** Turns one step's dice into the parts of a line. */
class Writer implements Parts {
  readonly it: any
  readonly holes: boolean
  readonly aliases: boolean
  readonly places: Map<object, string>
  readonly #step: Step
  /** Where aliases are off: the objects that may not be stored again. */
  readonly #taken: Set<object>
  #rolls = 0

  constructor(world: World, step: Step) {
    this.#step = step
    this.holes = step.features.oddValues
    this.aliases = step.features.aliases
    this.places = placesIn(world, this.below(2) === 0, step.features.sparesKeys)
    this.it = this.pick([...this.places.keys()])
    this.#taken = new Set(this.aliases ? [] : containersIn([world.root, this.it]))
  }

  below(limit: number) {
    const { dice } = this.#step
    const roll = this.#rolls++
    return (dice[roll % dice.length] >> (Math.floor(roll / dice.length) % 8)) % limit
  }

  pick<T>(options: readonly T[]) {
    return options[this.below(options.length)]
  }

  primitive() {
    return this.pick(this.holes ? [...PRIMITIVES, ...ODD_PRIMITIVES] : PRIMITIVES)
  }

  key() {
    if (!(this.it instanceof Map) || !this.#step.features.anyKeys || this.below(2)) return this.pick(KEYS)
    if (!this.below(2) || this.it.size === 0) return this.value(0)
    const at = this.below(this.it.size)
    return this.#textOf([...this.it.keys()][at]) ?? `[...it.keys()][${at}]`
  }

  member() {
    const members = contentsOf(this.it)
    return members.length > 0 && this.below(4) ? this.#textOf(this.pick(members)) : this.primitive()
  }

  values() {
    return this.#several(() => this.value())
  }

  value(depth = 2): string {
    const roll = this.below(3)
    if (roll === 0) return this.#existing()
    return roll === 1 && depth > 0 ? this.container(depth) : this.primitive()
  }

  container(
    depth: number,
    kind = this.pick<Kind>(['object', 'array', 'object', 'array', 'map', 'set']),
  ): string {
    const value = () => this.value(depth - 1)
    const { collections } = this.#step.features
    if (kind === 'set' && collections) return `new Set([${this.#several(value)}])`
    if (kind === 'array' || kind === 'set') return `[${this.#several(value, 5)}]`
    // Keys are never repeated, or a value that counts as stored would be dropped.
    const keys = KEYS.slice(this.below(3))
    if (kind === 'map' && collections)
      return `new Map([${this.#several(() => `[${keys.shift()}, ${value()}]`)}])`
    return `{ ${this.#several(() => `${keys.shift()}: ${value()}`)} }`
  }

  #several(write: () => string, most = 3) {
    return Array.from({ length: this.below(most + 1) }, write).join(', ')
  }

  #textOf(value: unknown) {
    return isContainer(value) ? this.places.get(value)! : literal(value)
  }

  #existing() {
    const fit = [...this.places.keys()].filter((candidate) => {
      const inside = containersIn(candidate)
      if (!this.aliases) return isTree(candidate) && !inside.some((part) => this.#taken.has(part))
      return this.#step.features.cycles || !inside.includes(this.it)
    })
    if (fit.length === 0) return this.primitive()
    const chosen = this.pick(fit)
    for (const part of containersIn(chosen)) this.#taken.add(part)
    return this.#textOf(chosen)
  }
}

export interface Line {
  /** Source text for the container that the line works on. */
  readonly place: string
  /** An expression in which that container is `it`. */
  readonly code: string
}

/** The line that a step stands for in a world. This reads the world, and changes nothing. */
export function writeLine(world: World, step: Step, operations: Record<Kind, Operation[]> = writes): Line {
  const writer = new Writer(world, step)
  const options = operations[kindOf(writer.it)]
  return {
    place: writer.places.get(writer.it)!,
    code: writer.pick(options)(writer) || options[0](writer) || '0',
  }
}

/** Orders values of any type. For a container it depends on the data inside. */
const rank = (value: unknown) => (isContainer(value) ? contentsOf(value).length : String(value).length)

/** Every argument that `run` passes to its callback. */
function calls(run: (visit: (...values: unknown[]) => void) => void) {
  const seen: unknown[] = []
  run((...values) => void seen.push(...values))
  return seen
}

/** Makes a function of an expression that may use the world, `it` and the helpers above. */
export function compile(world: World, code: string): (it?: unknown) => any {
  const keep = (value: unknown) => {
    if (isContainer(value) && !world.held.includes(value)) world.held.push(value)
    return value
  }
  const scope = { ...world, keep, rank, calls }
  return new Function(...Object.keys(scope), `'use strict'; return (it) => (${code})`)(
    ...Object.values(scope),
  )
}

/** Runs a line in the world that it was written for, or in an equal one, and returns its result. */
export const runLine = (world: World, { place, code }: Line) =>
  compile(world, code)(compile(world, `keep(${place})`)())

/** Writes a step's line for a world, and runs it there. */
export const runStep = (world: World, step: Step) => runLine(world, writeLine(world, step))

/** Runs steps on a store, a draft or plain data. */
export function runSteps(root: object, all: readonly Step[]): void {
  const world = { root, held: [] }
  for (const step of all) runStep(world, step)
}

/** Source text for a program's first state. */
export function firstStateText({ first }: Program): string {
  const writer = new Writer(
    { root: {}, held: [] },
    { ...first, features: { ...first.features, cycles: false } },
  )
  const rows = `[${[1, 2, 3].map(() => writer.container(1, 'object')).join(', ')}]`
  return `{ a: ${rows}, b: ${writer.container(2, 'map')}, c: ${writer.container(2, 'set')}, d: ${writer.container(2)} }`
}

/** A new plain copy of a program's first state. It has no aliases. */
export const firstState = (program: Program) =>
  compile({ root: undefined, held: [] }, firstStateText(program))()

/** A world at a program's first state: a plain one, or with `proxy` as `wrap`, a live one. */
export function createWorld(program: Program, wrap: (data: any) => object = (data) => data): World {
  return { root: wrap(firstState(program)), held: [] }
}

/** The script that a program amounts to when it is run from start to end. */
export function scriptOf(program: Program): string {
  const world = createWorld(program)
  const lines = program.steps.map((step) => {
    const line = writeLine(world, step)
    runLine(world, line)
    return `it = keep(${line.place}); ${line.code}`
  })
  return [`root = ${firstStateText(program)}`, ...lines].join('\n')
}
