import { describePath } from '../errors/describe.js'
import type { Change } from '../index.js'
import { display } from './display.js'

const PATHS_IN_TITLE = 3
const CHANGES_SHOWN = 100

function titleOf(changes: readonly Change[]): string {
  const paths = [...new Set(changes.map((change) => describePath(change.path)))]
  const others = paths.length - PATHS_IN_TITLE
  return paths.slice(0, PATHS_IN_TITLE).join(', ') + (others > 0 ? ` and ${others} more` : '')
}

/** The monitor's entry for a change set: its name, or else the paths that it wrote. */
export function toAction(changeSet: readonly Change[]): { type: string; changes: object[] } {
  const writes = changeSet.filter((change) => !change.alias)
  return {
    type: changeSet[0].action || titleOf(writes),
    changes: writes
      .slice(0, CHANGES_SHOWN)
      .map(({ op, path, value }) => ({ op, path: describePath(path), value: display(value) })),
  }
}
