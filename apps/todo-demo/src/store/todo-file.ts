// The export file: { "format": "frond-todos", "version": 1, "todos": [{ id, title, done, deadline? }] }
import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js'
import * as v from 'valibot'
import { Refusal } from './command.js'
import { messageOf } from './labels.js'
import { todoList, version } from './schema.js'
import type { Todo } from './state.js'

const format = 'frond-todos'
const notAnExport = `It lacks "format": "${format}" or its "version". Choose a file made by Export.`
const badVersion = 'Its "version" must be a whole number, with no quotes.'
const header = v.object(
  {
    format: v.literal(format, notAnExport),
    version: v.pipe(
      v.number(badVersion),
      v.integer(badVersion),
      v.maxValue(
        version,
        ({ input }) => `It has version ${input}, and this page reads up to ${version}. Use a newer release.`,
      ),
    ),
  },
  notAnExport,
)

export function writeTodoFile(todos: readonly Todo[]): string {
  const saved = todos.map(({ id, title, done, deadline }) => ({ id, title, done, deadline }))
  return `${JSON.stringify({ format, version, todos: saved }, null, 2)}\n`
}

/** Throws a refusal that names the first fault. */
export function readTodoFile(bytes: Uint8Array): Todo[] {
  const data = parseJson(decode(bytes))
  const { issues } = v.safeParse(header, data)
  if (issues) throw new Refusal(issues[0].message)
  const result = v.safeParse(todoList, data, { abortEarly: true })
  if (!result.success) throw new Refusal(describe(result.issues[0]))
  return result.output.todos
}

function decode(bytes: Uint8Array): string {
  try {
    return new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true }).decode(bytes)
  } catch {
    throw new Refusal('It is not UTF-8 or UTF-16 text. If it is an export, save it again as UTF-8.')
  }
}

function parseJson(text: string): unknown {
  if (!text.trim()) throw new Refusal('It is empty.')
  try {
    return JSON.parse(text)
  } catch (error) {
    throw new Refusal(
      `It is not valid JSON (${messageOf(error)}). Choose a file made by Export, saved as UTF-8.`,
    )
  }
}

function describe({ path, message }: v.BaseIssue<unknown>): string {
  const [, index, field] = path?.map((step) => step.key) ?? []
  if (typeof index !== 'number') return `Its "todos" ${message}.`
  return field ? `In todo ${index + 1}, "${field}" ${message}.` : `Todo ${index + 1} ${message}.`
}
