// Names places for people to read. A store need not be linked, so a path follows the parents that reads came through.

import type { Signal } from '@preact/signals-core'
import { hasOwn } from '../data/builtins.js'
import { forEachEntry } from '../data/entries.js'
import { findProperty } from '../data/properties.js'
import { describePath } from '../errors/describe.js'
import type { Node } from '../node/node.js'
import { parentFinder } from '../parents/parents.js'
import { Cell, CONTENTS, DEEP, KEYS, SIZE } from '../signals/cells.js'

/** The path of a key, or with none that of the node itself. */
export type PathOf = (node: Node, key?: unknown) => string

/** Makes a `PathOf` for use between two writes. It looks through each parent once, however many rows are named. */
export function pathFinder(): PathOf {
  const findParents = parentFinder()
  const keysByParent = new Map<Node, Map<unknown, unknown>>()

  function keyOfChild(parent: Node, child: Node): unknown {
    if (!keysByParent.has(parent)) {
      const keys = new Map<unknown, unknown>()
      forEachEntry(parent.raw, (value, key) => keys.set(value, parent.kind === 'set' ? keys.size : key))
      keysByParent.set(parent, keys)
    }
    return keysByParent.get(parent)!.get(child.raw)
  }

  return (node, key) => {
    const keys: unknown[] = key === undefined ? [] : [key]
    const passed = new Set([node])
    for (const child of passed) {
      const parent = findParents(child).find((other) => !passed.has(other))
      if (parent === undefined) break
      keys.push(keyOfChild(parent, child))
      passed.add(parent)
    }
    return describePath(keys.reverse())
  }
}

export const nameOfSignal = (signal: Signal): string => signal.name ?? '(a signal)'

/** Calling a method reads it, and the language asks objects for symbols. Neither is what anyone looks for. */
function isIncidental({ raw, kind }: Node, key: unknown): boolean {
  if (kind === 'map' || kind === 'set' || hasOwn(raw, key as PropertyKey)) return false
  return typeof key === 'symbol' || typeof findProperty(raw, key as PropertyKey)?.value === 'function'
}

function describeSource(source: Signal, pathOf: PathOf): string | undefined {
  if (!(source instanceof Cell)) return nameOfSignal(source)
  const { node, key, presence } = source
  if (node === undefined) return undefined
  if (key === KEYS) return `${pathOf(node)} (keys)`
  if (key === CONTENTS) return `${pathOf(node)} (items)`
  if (key === DEEP) return `${pathOf(node)} (deep)`
  if (key === SIZE) return pathOf(node, 'size')
  if (isIncidental(node, key)) return undefined
  return pathOf(node, key) + (presence ? ' (presence)' : '')
}

export const describeSources = (sources: readonly Signal[], pathOf: PathOf): string[] => [
  ...new Set(sources.flatMap((source) => describeSource(source, pathOf) ?? [])),
]
