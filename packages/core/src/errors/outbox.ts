import { describePath, describeValue } from './describe.js'

const EXPECTED = {
  mutations: 'mutations to be an object, such as { rename: { apply, send } }',
  key: 'key to be a string that is not empty, which a storage needs too',
  storage: 'storage to have getItem, setItem and removeItem',
  retry: 'retry to be a function, such as (error, attempts) => attempts < 5',
  onRefused: 'onRefused to be a function',
  onError: 'onError to be a function',
}

export const badOutboxOption = (option: string): string =>
  `createOutbox() needs ${EXPECTED[option as keyof typeof EXPECTED]}.`

export const badMutation = (name: string, part: string): string =>
  `The mutation '${name}' needs ${part} to be a function.`

export const asyncMutation = (name: string, part: string): string =>
  `The ${part} of the mutation '${name}' is async, and what it writes after an await could not be taken back. ` +
  'Wait in send, and nowhere else.'

export const unknownMutation = (name: unknown, known: readonly string[]): string =>
  `This outbox has no mutation '${String(name)}'. It has: ${known.join(', ') || 'none'}.`

export const badInverse = (name: string): string =>
  `The inverse of the mutation '${name}' must return a name and an input, such as ['remove', id], or undefined.`

export const unstorableInput = (name: string, path: readonly unknown[], value: unknown): string =>
  `The input of the mutation '${name}' cannot be stored: it has ${describeValue(value)} at ${describePath(path)}. ` +
  'Pass plain data, or name the class in the classes option.'

export const insideApply = (operation: string): string =>
  `${operation}() was called inside a mutation's apply, which runs many times. Call it beside mutate(), or in confirm.`

export const outboxDisposed = (name: string): string =>
  `mutate('${name}') was called after dispose(), and would never be sent. Create a new outbox.`

export const badIds = (temp: unknown, real: unknown): string =>
  `rekey() needs two ids, each a string or a number, but got ${describeValue(temp)} and ${describeValue(real)}.`

export const ambiguousId = (temp: number | string): string =>
  `rekey() replaces every ${temp} in the store, whatever it stands for. Give new rows an id from tempId().`

export const secondOutbox = (): string =>
  'This store has an outbox already, and neither would write beneath the mutations of the other. Use one for ' +
  'all the mutations, or dispose of the first.'
