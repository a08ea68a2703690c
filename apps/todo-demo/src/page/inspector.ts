import { effect, promiseState, snapshot, subscribe, toJsonPatch, toPatches, type Change } from '@frond/core'
import { count } from '../store/labels.js'
import { state } from '../store/state.js'
import { element } from './dom.js'

const maxLines = 12

/** JSON on one line. A promise shows as its status. */
function inline(value: unknown): string {
  try {
    return JSON.stringify(
      value,
      (_, part) => (part instanceof Promise ? `Promise (${promiseState(part).status})` : part),
      1,
    ).replace(/\n */g, ' ')
  } catch {
    // Another client in a room can send a BigInt, or an object that holds itself.
    return '(not JSON)'
  }
}

/** One item a line. A long list is cut short, since printing it would take longer than changing it. */
function list(items: readonly unknown[], total: number, indent = ''): string {
  const lines = items.slice(0, maxLines).map(inline)
  if (total > maxLines) lines.push(`… ${count(total - maxLines, 'more item')}`)
  return total === 0 ? '[]' : `[\n${lines.map((line) => `${indent}  ${line}`).join(',\n')}\n${indent}]`
}

function patchesOf(changes: Change[]): unknown[] {
  try {
    return toJsonPatch(toPatches(changes).patches)
  } catch {
    // As in `inline`, which prints what it can of these.
    return changes
  }
}

export function showInspector(): void {
  effect(() => {
    const { todos, ...rest } = snapshot(state)
    const fields = Object.entries(rest).map(([key, value]) => `,\n  "${key}": ${inline(value)}`)
    element('#snapshot').textContent = `{\n  "todos": ${list(todos, todos.length, '  ')}${fields.join('')}\n}`
  })

  let latest: unknown[] = []
  let total = 0
  subscribe(
    state,
    (changes) => {
      const patches = patchesOf(changes)
      latest = [...patches.reverse(), ...latest].slice(0, maxLines)
      total += patches.length
      element('#patches').textContent = list(latest, total)
    },
    { filter: ({ path }) => path[0] === 'todos' },
  )
}
