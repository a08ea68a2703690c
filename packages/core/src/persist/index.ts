export { deserialize, serialize } from './codec.js'
export { persist } from './persist.js'
export { indexedDbStorage } from './storages.js'
export type {
  Classes,
  CodecOptions,
  Migration,
  PersistError,
  Persistence,
  PersistOptions,
  StringStorage,
} from './types.js'
