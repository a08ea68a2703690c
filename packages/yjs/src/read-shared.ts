import type { Doc } from 'yjs'
import { DEFAULT_NAME } from './document/format.js'
import { Table } from './document/table.js'
import { settle } from './graph/settle.js'
import { Mirror } from './mirror.js'
import { checkArguments } from './options.js'
import { Receiver } from './receive/receive.js'
import type { ReadOptions } from './types.js'

/**
 * A copy of the data that stores share in a document, or `undefined` if none has yet. Instances are plain objects
 * unless `classes` names them. It throws if the document is malformed or newer, and does not check the result
 * against `T`.
 *
 * @example
 * const count = readShared<State>(doc)?.todos.length
 */
export function readShared<T = Record<string, unknown>>(doc: Doc, options: ReadOptions = {}): T | undefined {
  checkArguments('readShared', doc, options)
  const { name = DEFAULT_NAME, version = Infinity, classes } = options
  const table = new Table(doc, name, version)
  const refusal = table.findRefusal()
  if (refusal) throw refusal
  table.read()
  for (const fault of table.faults.values()) throw fault
  const { graph } = table
  settle(graph)
  return graph.root.kind && (new Receiver(new Mirror(table, { classes })).valueOf(graph.root) as T)
}
