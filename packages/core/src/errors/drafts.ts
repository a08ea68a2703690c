import { describePath, describeValue } from './describe.js'

export const initialState = (): string =>
  'produce(recipe) takes no initial state. Give the default in a wrapper: (state = initial) => reducer(state).'

export const notADraft = (value: unknown): string =>
  `original() needs a draft from produce(), but got ${describeValue(value)}. Check with isDraft().`

export const pathlessKey = (path: readonly unknown[]): string =>
  `the change at ${describePath(path)} cannot become a patch, because a patch's path holds only strings ` +
  'and numbers. Use such a key, or filter the change out.'

export const notJson = (path: readonly unknown[]): string =>
  `toJsonPatch() cannot write the value at ${describePath(path)} as JSON, which has no BigInt and no cycles. ` +
  'Filter the change out, or use serialize() from the persist entry on the patches.'

export const notAList = (operation: string, items: string, value: unknown): string =>
  `${operation}() needs an array of ${items}, but got ${describeValue(value)}.`

export const patchListener = (): string =>
  'produce() takes no patch listener, so yours is never called. Use produceWithPatches(base, recipe), which ' +
  'returns [next, patches, inversePatches].'

export const privateWrite = (instance: object): string =>
  `a recipe wrote to ${describeValue(instance)}, whose #private members cannot be copied, so the base would ` +
  'change. Assign a new instance, use ordinary fields, or mark it with ref() to let all states share it.'

export const boundWrite = (instance: object): string =>
  `a recipe called a function that is bound to ${describeValue(instance)} in the base, as an arrow-function ` +
  'field is, and it wrote there and not to the draft. The write was taken back. Make the function a method.'

export const keyWrite = (): string =>
  "a recipe wrote to a Map's key, which is the base's own object, so the base has changed. Delete the entry and " +
  'set a new key, or reach the object through the draft at another place that holds it.'

export const primitiveResult = (base: unknown, result: unknown): string | undefined =>
  Object(base) === base && Object(result) !== result && result !== null
    ? `a recipe wrote nothing and returned ${describeValue(result)}, which has replaced the whole state. If that ` +
      'is the value of an expression such as `isDone && draft.todos.pop()`, put braces around it.'
    : undefined
