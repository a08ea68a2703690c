import { describePath, listPaths } from './describe.js'

type Changes = readonly { readonly path: readonly unknown[] }[]
type Notices = readonly { readonly changes: Changes }[]

const REMEDY = 'Write only when a value needs to change'

/** Enough of a loop's latest notices to have been all the way round it. */
const LATEST = 100

const pathsIn = (changes: Changes): string => listPaths(changes.map(({ path }) => describePath(path)).sort())

export function endlessWrites(who: string, notices: Notices): string {
  const paths = pathsIn(notices.slice(-LATEST).flatMap(({ changes }) => changes))
  return `${who} keep writing to ${paths} in answer to one another. ${REMEDY}.`
}

export const endlessListeners = (deliveries: readonly [unknown, Notices][]): string =>
  endlessWrites(
    'listeners',
    deliveries.slice(-LATEST).flatMap(([, notices]) => notices),
  )

export const endlessMicrotasks = (changes: Changes): string =>
  `listeners keep writing to ${pathsIn(changes)} in answer to one another, which slows the page down. ${REMEDY}.`

/** It starts as signals-core's own message does, which is all that production has. */
export function endlessEffects(names: readonly (string | undefined)[], paths: readonly string[]): string {
  const effects = names.map((name) => (name ? `the effect ${name}` : 'an unnamed effect')).sort()
  const written = listPaths([...paths].sort())
  const cause =
    effects.length > 1
      ? `${effects.join(' and ')} keep writing to ${written} in answer to one another`
      : `${effects[0]} keeps writing to ${written}, which it reads`
  return `Cycle detected: ${cause}. ${REMEDY}, or read with untracked().`
}
