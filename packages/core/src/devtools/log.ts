// What `trace` and `why` print: one line that says what happened, which unfolds to the rest.

import { describePath, listPaths } from '../errors/describe.js'
import type { Explanation } from '../debug/reaction.js'
import type { Change } from '../types.js'

const by = (name: string | undefined): string => (name ? ` by ${name}` : '')

/** A console shows a text among its arguments bare, where '1' would look like 1. */
const shown = (value: unknown): unknown => (typeof value === 'string' ? JSON.stringify(value) : value)

function logGroup(title: string, values: unknown[], lines: string[]): void {
  // A `%` in a key must not be taken for a placeholder.
  console.groupCollapsed('%s', `Frond: ${title}`, ...values)
  for (const line of lines) console.log('%s', line)
  console.groupEnd()
}

export function logWrite(
  { op, path, previous, value }: Change,
  name: string | undefined,
  stack: string,
): void {
  const values = {
    add: [shown(value)],
    remove: [shown(previous)],
    replace: [shown(previous), '→', shown(value)],
    touch: [],
  }[op]
  logGroup(`${op} ${describePath(path)}${by(name)}`, values, [stack])
}

export function logRun({ name = 'an effect', dependsOn, wokenBy }: Explanation): void {
  const paths = wokenBy.map(({ path }) => path)
  const title = paths.length > 0 ? `${name} was woken by ${listPaths(paths)}` : `${name} ran`
  logGroup(
    title,
    [],
    [
      `It depends on ${dependsOn.join(', ') || 'nothing'}.`,
      ...wokenBy.map((write) => `${write.path} was written${by(write.name)}\n${write.stack}`),
    ],
  )
}
