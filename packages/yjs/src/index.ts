export { share } from './share.js'
export { keepCaret } from './text/keep-caret.js'
export { readShared } from './read-shared.js'
export type { Classes, PathPattern, ReadOptions, ShareError, ShareOptions, Sharing } from './types.js'
