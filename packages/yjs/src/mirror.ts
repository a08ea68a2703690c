// What ties the graph to the data that shows it: which object is which entity, and which key is which slot.

import { deserialize } from '@frond/core/persist'
import { ABSENT, entryAt, isObject, isRef, kindOf } from '@frond/core/sync'
import type { Kind, Value } from './document/format.js'
import { isSharedType, namesType } from './document/shared-types.js'
import type { Table } from './document/table.js'
import {
  decode,
  encode,
  isWellFormed,
  keyIdIn,
  keyOfSlot,
  keySlot,
  sameValue,
  slotOfKey,
  valueSlot,
} from './document/values.js'
import type { Obstacle } from './errors.js'
import type { Entity } from './graph/entity.js'
import type { Graph } from './graph/graph.js'
import { Rules, type KeyPath } from './rules.js'
import type { Class, Options } from './types.js'

/** Stands for the value of a getter or a hidden property, which is no data. */
const NO_DATA = (): void => {}

export const isCollection = (kind: Kind | undefined): boolean => kind === 'map' || kind === 'set'

/** What is under a key of a raw container. A Set has `true` for a member. */
export function dataAt(raw: unknown, kind: Kind | undefined, key: unknown): unknown {
  if (isCollection(kind)) {
    const value = entryAt(raw as object, key)
    return kind === 'set' && value !== ABSENT ? true : value
  }
  const property = Object.getOwnPropertyDescriptor(raw, key as PropertyKey)
  return !property ? ABSENT : property.enumerable && 'value' in property ? property.value : NO_DATA
}

export const keysOf = (raw: unknown, kind: Kind | undefined): unknown[] =>
  isCollection(kind) ? [...(raw as Set<unknown>).keys()] : Object.keys(raw as object)

/** Whether a key is one that an object lists first and in rising order, whenever it was added. */
export const isIndex = (key: unknown): boolean => typeof key === 'string' && `${+key >>> 0}` === key

/** How a value of the store is shared: as an entity, as a value, not at all, or not at all though it should be. */
export type Treatment = Exclude<Kind, 'item'> | 'scalar' | 'local' | Obstacle

export const isContainer = (treatment: Treatment): treatment is Exclude<Kind, 'item'> =>
  treatment === 'object' || treatment === 'array' || treatment === 'map' || treatment === 'set'

export const isObstacle = (treatment: Treatment): treatment is Obstacle =>
  treatment === 'value' || treatment === 'class' || treatment === 'type'

export class Mirror {
  readonly table: Table
  readonly graph: Graph
  readonly rules: Rules
  readonly prototypes = new Map<string, object>()
  /** An object's paths in the store. It has none once it has left. */
  pathsTo: (raw: object) => KeyPath[] = () => []
  /** Hears of a class that the document names and this app does not. */
  onUnknownClass: (name: string) => void = () => {}
  /** Hears of a built-in value that this engine cannot make, such as a Temporal date. */
  onUnknownValue: (cause: unknown) => void = () => {}
  /** Hears of the first instance of each class that goes into the document. */
  onFirstInstance: (raw: object) => void = () => {}
  private readonly sentClasses = new Set<string>()
  private readonly classes: Map<string, Class>
  private readonly classNames = new Map<object, string>()
  private readonly entities = new WeakMap<object, Entity>()

  constructor(table: Table, options: Options) {
    this.table = table
    this.graph = table.graph
    this.rules = new Rules(options)
    this.classes = new Map(Object.entries(options.classes ?? {}))
    for (const [name, Class] of this.classes) this.addClass(name, Class.prototype)
  }

  addClass(name: string, prototype: object): void {
    if (!this.classNames.has(prototype)) this.classNames.set(prototype, name)
    if (!this.prototypes.has(name)) this.prototypes.set(name, prototype)
  }

  /** A container's type, as its base has it. */
  typeOf(raw: object): string {
    const name = this.classNames.get(Object.getPrototypeOf(raw))
    if (name === undefined) return kindOf(raw)!
    if (!this.sentClasses.has(name) && this.sentClasses.add(name)) this.onFirstInstance(raw)
    return `${kindOf(raw)}:${name}`
  }

  treatmentOf(value: unknown): Treatment {
    if (!isObject(value))
      return typeof value === 'function' ? 'local' : typeof value === 'symbol' ? 'value' : 'scalar'
    const kind = kindOf(value)
    if (kind)
      return isInstance(value, kind) && !this.classNames.has(Object.getPrototypeOf(value)) ? 'class' : kind
    if (isRef(value) || typeof (value as PromiseLike<unknown>).then === 'function') return 'local'
    return this.encode(value) !== undefined ? 'scalar' : isSharedType(value) ? 'type' : 'value'
  }

  /** An instance of a date or decimal class, such as dayjs, travels as its JSON if `classes` names it. */
  encode(value: unknown): Value | undefined {
    if (isSharedType(value)) return this.table.types.encode(value)
    const name = isObject(value) ? this.classNames.get(Object.getPrototypeOf(value)) : undefined
    const text: unknown = name === undefined ? name : (value as Partial<Date>).toJSON?.()
    return typeof text === 'string' ? ['instance', name, text] : encode(value)
  }

  /** Whether a value of the store is what the document says. */
  holds(raw: unknown, value: Value | undefined): boolean {
    const isOldBytes = Array.isArray(value) && value[0] === 'bytes'
    return sameValue(isOldBytes ? encode(decode(value)) : value, this.encode(raw))
  }

  /** Gives `ABSENT` for a Yjs type that the document lacks, and the text of a value whose class this app lacks. */
  decode(value: Value): unknown {
    const plain = decode(value)
    if (!Array.isArray(value)) return plain
    if (namesType(value)) return this.table.types.decode(value) ?? ABSENT
    const [tag, part] = value as string[]
    try {
      return tag === 'stored' ? deserialize(part) : tag === 'instance' ? this.parse(part, plain) : plain
    } catch (cause) {
      if (tag === 'stored') this.onUnknownValue(cause)
      else this.onUnknownClass(part)
      return plain
    }
  }

  private parse(className: string, text: unknown): object {
    const Class = this.classes.get(className) as Class & { fromISO?(text: unknown, options: object): object }
    return Class.fromISO?.(text, { setZone: true }) ?? Reflect.construct(Class, [text])
  }

  isInStore(raw: unknown): boolean {
    return isObject(raw) && this.pathsTo(raw).length > 0
  }

  entityOf(value: unknown): Entity | undefined {
    return isObject(value) ? this.entities.get(value) : undefined
  }

  bind(entity: Entity, raw: object): void {
    if (isObject(entity.raw)) this.entities.delete(entity.raw)
    entity.raw = raw
    this.entities.set(raw, entity)
  }

  /** The slot of a key's value. A key that is an object has one only once it has an entity. */
  slotOf(container: Entity, kind: Kind, key: unknown): string | undefined {
    if (kind === 'object')
      return typeof key === 'string' && key !== '__proto__' && isWellFormed(key) ? key : undefined
    const id = this.entityOf(key)?.id
    const slot = id === undefined ? slotOfKey(key) : kind === 'set' ? keySlot(id) : valueSlot(id)
    if (slot !== undefined && isObject(key)) (container.objectKeys ??= new Map()).set(slot, key)
    return slot
  }

  /** The key that a slot has or had in the store. */
  keyOf(container: Entity, slot: string): unknown {
    if (!isCollection(container.kind)) return slot
    const key = container.objectKeys?.get(slot) ?? (keyIdIn(slot) === undefined ? keyOfSlot(slot) : ABSENT)
    if (isObject(key)) (container.objectKeys ??= new Map()).set(slot, key)
    return key
  }
}

/** Whether a container has a class of its own. Plain ones may come from any realm. */
function isInstance(raw: object, kind: Kind): boolean {
  const prototype: object | null = Object.getPrototypeOf(raw)
  if (kind === 'array') return !Array.isArray(prototype)
  return kind === 'object' && prototype !== null && Object.getPrototypeOf(prototype) !== null
}
