import * as v from 'valibot'
import { newId } from './state.js'

/** Of saved todos and export files alike. Raising it takes a migration for both: old ones must still open. */
export const version = 1

/** Each message follows the place of the fault, as in: In todo 3, "done" must be true or false. */
const missingOr =
  (message: string) =>
  (issue: v.BaseIssue<unknown>): string =>
    issue.input === undefined ? 'is missing' : message

const time = 'must be a time with its zone, such as 2030-01-31T09:00:00Z'

const todo = v.object(
  {
    id: v.optional(v.string('must be text'), newId),
    title: v.pipe(v.string('must be text'), v.trim(), v.nonEmpty('is blank')),
    done: v.boolean('must be true or false'),
    deadline: v.optional(
      v.pipe(
        v.string(time),
        v.check((text) => isOwnForm(text) || v.ISO_TIMESTAMP_REGEX.test(text), time),
        v.check((text) => isOwnForm(text) || isRealDate(text), 'is not a real date'),
        v.transform((text) => new Date(text).toISOString()),
      ),
    ),
  },
  missingOr('must be an object with a title'),
)

/** As the demo writes a time. In UTC it may fall after the year 9999, and then has six digits and a sign. */
function isOwnForm(text: string): boolean {
  return new Date(text).toJSON() === text
}

/** `Date.parse` alone would take 31 February for a day in March. */
function isRealDate(timestamp: string): boolean {
  const day = timestamp.slice(0, 10)
  return !Number.isNaN(Date.parse(timestamp)) && new Date(day).toJSON()?.startsWith(day)
}

function repeatedId(todos: { id: string }[]): string | undefined {
  const seen = new Set<string>()
  return todos.find(({ id }) => seen.size === seen.add(id).size)?.id
}

export const todoList = v.object(
  {
    todos: v.pipe(
      v.array(todo, 'must be a list'),
      v.check(
        (todos) => repeatedId(todos) === undefined,
        ({ input }) => `has two todos with the id "${repeatedId(input)}"`,
      ),
    ),
  },
  missingOr('must be an object'),
)
