export { deserialize, serialize } from './format/codec.js'
export { persist } from './persist.js'
export { indexedDbStorage } from './storage/indexed-db.js'
export type {
  Classes,
  CodecOptions,
  Migration,
  PersistError,
  Persistence,
  PersistOptions,
  StringStorage,
} from './types.js'
