import { describePath, listPaths } from '../errors/describe.js'
import { display } from './display.js'
import { nameOf, type Written } from './writer.js'

const CHANGES_SHOWN = 100

/** The monitor's entry for a change set: its name, or else the paths that it wrote. */
export function toAction(changeSet: readonly Written[]): { type: string; changes: object[] } {
  const writes = changeSet.flatMap(({ changes }) => changes).filter((change) => !change.alias)
  return {
    type: nameOf(changeSet[0].context, listPaths(writes.map(({ path }) => describePath(path))))!,
    changes: writes
      .slice(0, CHANGES_SHOWN)
      .map(({ op, path, value }) => ({ op, path: describePath(path), value: display(value) })),
  }
}
