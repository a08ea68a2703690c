import { describePath } from './describe.js'

export const persistedAndShared = (operation: string, path: readonly unknown[]): string =>
  `persist() and ${operation}() cannot both keep ${describePath(path)}: each load would overwrite other people's ` +
  'edits. To keep a shared store offline, store its document, as y-indexeddb does. Or give the two different ' +
  'paths, with include and exclude.'

export const queuedAndShared = (operation: string, path: readonly unknown[]): string =>
  `createOutbox() and ${operation}() cannot both keep ${describePath(path)}: other people would get changes that ` +
  'the server may yet refuse. Give the two different parts of the store.'

export const receiveInChangeSet = (): string =>
  'receive() was called inside a batch or a transaction, which might roll it back. Wrap it in afterChangeSet().'
