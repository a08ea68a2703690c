// Each message names what was attempted, what stood in the way, and what to do about it.

import type { Kind } from './document/format.js'
import type { ShareError } from './types.js'

function failure(kind: ShareError['kind'], message: string, details?: object): ShareError {
  return Object.assign(new Error(`Frond: ${message}`), { kind }, details)
}

const reasonOf = (cause: unknown): string => String(Object(cause).message ?? cause).replace(/\.$/, '')

const describePath = (path: readonly unknown[]): string =>
  path.map((step) => (Object(step) === step ? '(object)' : String(step))).join('.') || '(root)'

const describeValue = (value: unknown): string =>
  typeof value === 'object' ? `an instance of ${value?.constructor?.name || 'a class'}` : `a ${typeof value}`

const STOPPED = 'Nothing is sent or received, and the store stays as it is.'

export const newerFormat = (name: string, format: number): ShareError =>
  failure(
    'newer',
    `"${name}" in the document has format ${format}, from a newer Frond. ${STOPPED} Update Frond.`,
  )

export const newerVersion = (name: string, found: number, version: number): ShareError =>
  failure(
    'newer',
    `"${name}" in the document has version ${found}, which is newer than this app's version ${version}. ` +
      `${STOPPED} Update the app.`,
  )

export const otherKind = (name: string, found: Kind | undefined, kind: Kind): ShareError =>
  failure(
    'unreadable',
    `"${name}" in the document is ${found ? `of kind ${found}` : 'empty'}, but the store is of kind ${kind}. ` +
      `${STOPPED} Give this store another name.`,
  )

export const malformed = (name: string, key: string, cause: unknown): ShareError =>
  failure(
    'unreadable',
    `the entry ${JSON.stringify(key.slice(0, 100))} of "${name}" in the document is malformed, and is skipped: ` +
      `${reasonOf(cause)}. Write to this Y.Map only through share(), and keep other data under another name.`,
    { cause },
  )

export const unknownClass = (className: string): ShareError =>
  failure(
    'unreadable',
    `the document holds an instance of ${JSON.stringify(className)}, which is shown as plain data. Name that ` +
      'class in the classes option.',
  )

export const unknownValue = (cause: unknown): ShareError =>
  failure(
    'unreadable',
    `the document holds a value that cannot be made here, and is shown as text: ${reasonOf(cause)}. If it is ` +
      "one of Temporal's, load a polyfill that sets globalThis.Temporal.",
    { cause },
  )

export const guardThrew = (cause: unknown): ShareError =>
  failure(
    'guard',
    `a guard refused an incoming edit: ${reasonOf(cause)}. The edit stands, since others already have it. ` +
      'Repair the state with a write.',
    { cause },
  )

/** Why an entry of the store stays local. */
export type Obstacle = 'value' | 'class' | 'type' | 'key'

export function unshareable(obstacle: Obstacle, path: readonly unknown[], value: unknown): ShareError {
  const [what, remedy] = {
    value: [describeValue(value), 'Turn it into plain data, or mark it with ref() to leave it out.'],
    class: [
      describeValue(value),
      'Name its class in the classes option, or mark it with ref() to leave it out.',
    ],
    type: ['a Yjs type that was deleted, or is of another document,', 'Put its clone() or a new one there.'],
    key: ['the key', 'Use another key: not "__proto__", and on an array only an index.'],
  }[obstacle]
  return failure('value', `${what} at ${describePath(path)} cannot be shared, and stays local. ${remedy}`, {
    path,
  })
}

export const sharedTwice = (name: string): TypeError =>
  new TypeError(
    `Frond: this store is already shared as "${name}" in this document, and a second link would send each edit ` +
      'twice. Keep the first link, or call its dispose() first.',
  )

export const badArgument = (operation: string, name: string, expected: string): TypeError =>
  new TypeError(`Frond: ${operation}() needs ${name} to be ${expected}.`)
