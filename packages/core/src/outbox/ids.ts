// Temporary ids, from when they are made until the server has named their rows or refused them.

import { isMap, isObject, isSet } from '../data/builtins.js'
import { kindOf } from '../data/kinds.js'
import { forEachEntry } from '../data/entries.js'
import { ref } from '../data/ref.js'
import { proxy } from '../proxy/proxy.js'
import { describePath } from '../errors/describe.js'
import { copyData } from '../edit/clone.js'
import { forEachValue } from './input.js'
import type { Request } from './types.js'

export type Id = string | number

const PREFIX = 'tmp_'

/** About 100 random bits. `crypto.randomUUID` is missing from Hermes, and from pages that are not served securely. */
export const randomKey = (): string =>
  [Math.random(), Math.random()].map((n) => n.toString(36).slice(2)).join('')

export const isTempId = (value: unknown): value is string =>
  typeof value === 'string' && value.startsWith(PREFIX)

/** Each with the path at which it first stands. */
function tempIdsIn(input: unknown): Map<string, string> {
  const paths = new Map<string, string>()
  forEachValue(input, (value, path) => {
    if (isTempId(value) && !paths.has(value)) paths.set(value, describePath(path))
  })
  return paths
}

/** An input with other ids, as values and as keys. It is the same input if it has none of them. */
export function withIds(input: unknown, replacements: ReadonlyMap<unknown, Id>): unknown {
  let isNamed = false
  forEachValue(input, (value) => (isNamed ||= replacements.has(value)))
  if (!isNamed) return input
  const replace = (value: unknown): unknown => replacements.get(value) ?? value
  const copies = new Map<object, object>()
  const copy = copyData(input, copies)
  for (const container of copies.values()) if (kindOf(container)) replaceEntries(container, replace)
  return isObject(copy) ? copy : replace(copy)
}

/** Takes the entries out and puts them back, so that they keep their order. */
function replaceEntries(container: object, replace: (value: unknown) => unknown): void {
  const entries: [key: unknown, value: unknown][] = []
  forEachEntry(container, (value, key) => entries.push([key, value]))
  if (isMap(container) || isSet(container)) container.clear()
  for (const [key, value] of entries) {
    if (isMap(container)) container.set(replace(key), replace(value))
    else if (isSet(container)) container.add(replace(value))
    else if (Array.isArray(container)) Reflect.set(container, key as PropertyKey, replace(value))
    else {
      Reflect.deleteProperty(container, key as PropertyKey)
      Reflect.set(container, replace(key) as PropertyKey, replace(value))
    }
  }
}

/** A mutation that has been refused. */
export interface Refusal {
  readonly name: string
  readonly error: unknown
  /** Where its input had the temporary ids. */
  readonly paths: ReadonlyMap<string, string>
}

export class TempIds {
  /** Those that no mutation has named yet. */
  private readonly unused = new Set<string>()
  // These two are stores, so that they roll back with a transaction.
  /** What each has become. A closure, a history's step or another tab may still name it. */
  private readonly real = proxy(new Map<unknown, Id>())
  /** By the refused mutation's key, and by each id that it introduced. */
  private readonly refused = proxy(new Map<string, Refusal>())

  create(): string {
    const id = PREFIX + randomKey()
    this.unused.add(id)
    return id
  }

  /** The ids whose rows a new mutation is to create: those that it is the first to name, or tries again. */
  introducedBy(name: string, input: unknown): string[] {
    const isRetry = (id: string, path: string): boolean => {
      const refusal = this.refused.get(id)
      return refusal?.name === name && refusal.paths.get(id) === path && this.refused.delete(id)
    }
    return [...tempIdsIn(input)].flatMap(([id, path]) =>
      this.unused.delete(id) || isRetry(id, path) ? [id] : [],
    )
  }

  noteReal(temp: Id, real: Id): void {
    this.real.set(temp, real)
  }

  noteRefused({ key, name, input, introduces }: Request, error: unknown): void {
    const refusal = ref({ name, error, paths: tempIdsIn(input) })
    for (const id of [key, ...introduces]) this.refused.set(id, refusal)
  }

  withReal(input: unknown): unknown {
    return withIds(input, this.real)
  }

  /** The refusal that a mutation depends on, if any. */
  refusalOf({ input, introduces, undoes }: Request): Refusal | undefined {
    if (this.refused.size === 0) return undefined
    const needed = [...tempIdsIn(input).keys(), undoes ?? ''].filter((id) => !introduces.includes(id))
    const id = needed.find((id) => this.refused.has(id))
    return id === undefined ? undefined : this.refused.get(id)
  }
}
