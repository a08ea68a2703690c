// Schemas return copies without aliases, classes or the keys that they do not list, and none of those may be lost.
// So a schema's output is written over its input.

import { matchItems } from '../../compare/match-items.js'
import { isDate, isMap, isSet } from '../../data/builtins.js'
import { entryAt } from '../../data/entries.js'
import type { Capture } from '../format/capture.js'
import { append, isContainer, isList, isRecord, isSameKind } from '../format/data.js'
import { schemaFailed } from '../errors.js'
import { wait, type Task } from '../storage/tasks.js'
import type { Schema } from '../types.js'

/** The values within an item by their paths, in a form that the usual conversions do not change. */
function traitsOf(
  item: unknown,
  path = '',
  depth = 0,
  traits = new Map<string, string>(),
): Map<string, string> {
  if (!isContainer(item))
    traits.set(
      path,
      String(isDate(item) ? item.toJSON() : item)
        .trim()
        .toLowerCase(),
    )
  else if (depth < 3)
    for (const [key, value] of Object.entries(item)) traitsOf(value, `${path}.${key}`, depth + 1, traits)
  return traits
}

/** The input that each item of a list's output was made from. The schema may have sorted, filtered and converted them. */
function sourcesOf(inputs: unknown[], outputs: unknown[]): unknown[] {
  const traits = new Map([...inputs, ...outputs].map((item) => [item, traitsOf(item)]))
  // Items are told apart by the paths at which the output has nothing that the input has not.
  const isKept = (path: string): boolean => {
    const before = new Set(inputs.map((item) => traits.get(item)!.get(path)))
    return outputs.every((item) => before.has(traits.get(item)!.get(path)))
  }
  const kept = [...(traits.get(outputs[0])?.keys() ?? [])].filter(isKept)
  const idOf = (item: unknown): string => JSON.stringify(kept.map((path) => traits.get(item)!.get(path)))
  // Items that nothing tells apart are matched in order, which is sure only if none was dropped.
  if (kept.length === 0 && inputs.length !== outputs.length) return []
  const byTraits = matchItems(inputs, outputs, { idOf })
  const byId = byTraits.includes(undefined) ? matchItems(inputs, outputs) : []
  return outputs.map((_, index) => inputs[(byTraits[index] ?? byId[index])!])
}

/** Checks captured data, which it changes, and gives the result. */
export function* validate(schema: Schema, { data, parts }: Capture): Task<unknown> {
  const { value, issues } = yield* wait(schema['~standard'].validate(data))
  if (issues) throw schemaFailed(issues)
  const own = new Set<unknown>(parts.map((part) => part.copy))
  const done = new Set<unknown>()

  function overlay(input: unknown, output: unknown): unknown {
    if (own.has(output) || !isSameKind(input, output)) return output
    if (done.has(input)) return input
    done.add(input)
    if (isRecord(input)) {
      for (const [key, field] of Object.entries(output as object))
        if (key !== '__proto__') input[key] = overlay(entryAt(input, key), field)
      return input
    }
    const entries = [...(output as Map<unknown, unknown>).entries()]
    const sources = isList(input)
      ? sourcesOf(
          [...input],
          entries.map(([, item]) => item),
        )
      : entries.map(([key]) => entryAt(input, key))
    if (isMap(input) || isSet(input)) input.clear()
    else (input as unknown[]).length = 0
    entries.forEach(([key, item], at) => append(input, key, overlay(sources[at], item)))
    return input
  }

  return overlay(data, value)
}
