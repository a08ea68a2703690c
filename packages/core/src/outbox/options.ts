import { requireOptions } from '../arguments.js'
import { isObject } from '../data/builtins.js'
import { misuse, warn } from '../errors/report.js'
import { defaultStorage, nowhere, withKeys } from '../persist/storage/web-storage.js'
import type { Classes, StringStorage } from '../persist/types.js'
import type { Definition, PendingMutation } from './types.js'

/** The options, without the types that are inferred from them. */
export interface Options {
  readonly mutations: Readonly<Record<string, Definition>>
  readonly key?: string
  readonly storage?: StringStorage
  readonly classes?: Classes
  readonly retry?: (error: unknown, attempts: number) => boolean
  readonly onRefused?: (error: unknown, mutation: PendingMutation) => void
  readonly onError?: (error: Error) => void
}

const isFunction = (value: unknown): boolean => typeof value === 'function'

/** The options, checked and with their defaults. */
export interface Settings extends Required<Pick<Options, 'retry' | 'onRefused' | 'onError'>> {
  readonly definitions: ReadonlyMap<string, Definition>
  /** Where the queue is stored, if anywhere. */
  readonly place: { readonly key: string; readonly storage: StringStorage } | undefined
  readonly classes: Classes | undefined
}

export function settingsFrom(options: Options): Settings {
  checkOptions(options)
  const { key, classes, retry = () => false, onRefused = console.error, onError = console.error } = options
  const storage = key === undefined ? nowhere : withKeys(options.storage ?? defaultStorage())
  return {
    definitions: new Map(Object.entries(options.mutations)),
    place: storage === nowhere ? undefined : { key: key!, storage },
    classes,
    retry,
    onRefused,
    onError(error) {
      try {
        onError(error)
      } catch (fromListener) {
        console.error(fromListener)
      }
    },
  }
}

/** Refuses a mistake in the call at once, before it can cost any data. */
function checkOptions(options: Options | undefined): void {
  requireOptions('createOutbox', options)
  const { mutations, key, storage, retry, onRefused, onError } = options ?? {}
  const isValid = {
    mutations: isObject(mutations) && !Array.isArray(mutations),
    key: key === undefined ? !storage : typeof key === 'string' && key !== '',
    storage: !storage || [storage.getItem, storage.setItem, storage.removeItem].every(isFunction),
    retry: retry === undefined || isFunction(retry),
    onRefused: onRefused === undefined || isFunction(onRefused),
    onError: onError === undefined || isFunction(onError),
  }
  for (const [option, holds] of Object.entries(isValid)) if (!holds) throw misuse('badOutboxOption', option)
  warn('unknownOptions', 'createOutbox', options)
  for (const [name, definition] of Object.entries(mutations!)) checkDefinition(name, Object(definition))
}

function checkDefinition(name: string, definition: Partial<Definition>): void {
  for (const part of ['apply', 'send', 'confirm', 'inverse'] as const) {
    const callback = definition[part]
    if (callback === undefined && (part === 'confirm' || part === 'inverse')) continue
    if (!isFunction(callback)) throw misuse('badMutation', name, part)
    if (part !== 'send' && Reflect.get(callback!, Symbol.toStringTag) === 'AsyncFunction')
      throw misuse('asyncMutation', name, part)
  }
  warn('unknownOptions', `mutations.${name}`, definition, 'apply send confirm inverse')
}
