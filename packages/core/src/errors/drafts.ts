import { describePath, describeValue } from './describe.js'

export const initialState = (): string =>
  'produce(recipe) takes no initial state. Give the default in a wrapper: (state = initial) => reducer(state).'

export const notADraft = (value: unknown): string =>
  `original() needs a draft from produce(), but got ${describeValue(value)}. Check with isDraft().`

export const pathlessKey = (path: readonly unknown[]): string =>
  `the change at ${describePath(path)} cannot become a patch, because a patch's path holds only strings ` +
  'and numbers. Use such a key, or filter the change out.'

export const notAList = (operation: string, items: string, value: unknown): string =>
  `${operation}() needs an array of ${items}, but got ${describeValue(value)}.`
