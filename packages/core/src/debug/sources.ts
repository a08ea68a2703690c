// signals-core keeps what a computation has read as a list of private records. Their fields are found by experiment,
// whatever the build has named them. If that fails, nothing seems to depend on anything.

import { computed, Computed, Signal, untracked } from '@preact/signals-core'
import { isObject } from '../data/builtins.js'
import { internals } from '../signals/signal-internals.js'

type Fields = { readonly [name: string]: Fields | undefined }
type Names = Record<'list' | 'source' | 'previous' | 'next', string>

const fieldsOf = (object: object): Fields => object as Fields

function findNames(): Names | undefined {
  const [a, b] = [new Signal(), new Signal()]
  const probe = computed(() => [a.value, b.value])
  probe.peek()
  const nameOf = (object: Fields | undefined, test: (value: object) => boolean): string =>
    Object.keys(object ?? {}).find((name) => isObject(object![name]) && test(object![name])) ?? ''
  const list = nameOf(fieldsOf(probe), (value) => Object.values(value).includes(a))
  const first = fieldsOf(probe)[list]
  const source = nameOf(first, (value) => value === a)
  const next = nameOf(first, (value) => Object.values(value).includes(b))
  const previous = nameOf(first?.[next], (value) => value === first)
  return previous ? { list, source, previous, next } : undefined
}

const names = /* @__PURE__ */ findNames()

/** All the records in the list that has this one. */
function recordsAround(record: Fields | undefined, { previous, next }: Names): Fields[] {
  while (record?.[previous]) record = record[previous]
  const records: Fields[] = []
  for (; record; record = record[next]) records.push(record)
  return records
}

const sourceIn = (record: Fields): Signal => record[names!.source] as unknown as Signal

/** What an effect or a computed depends on. While it runs, that includes what its last run read. */
export const sourcesOf = (computation: object): Signal[] =>
  names ? recordsAround(fieldsOf(computation)[names.list], names).map(sourceIn) : []

/** What the running effect or computed has read in this run. */
export function sourcesSoFar(): Signal[] {
  if (!names || !internals) return []
  const marker = new Signal()
  void marker.value
  // A record's only number is a version, which is -1 until its source is read again.
  return recordsAround(fieldsOf(marker)[internals.reader], names)
    .filter((record) => !Object.values<unknown>(record).includes(-1))
    .map(sourceIn)
    .filter((source) => source !== marker)
}

/** What `read` reads. Nothing is subscribed. */
export const sourcesReadBy = (read: () => void): Signal[] =>
  untracked(() => computed(() => (read(), sourcesSoFar())).value)

/** The cells and signals that can be written, found through any computeds and getters. */
export function leavesOf(sources: readonly Signal[]): Signal[] {
  const reached = new Set(sources)
  for (const source of reached)
    if (source instanceof Computed) for (const further of sourcesOf(source)) reached.add(further)
  return [...reached].filter((source) => !(source instanceof Computed))
}
