// Each message names what was attempted, what stood in the way, and what to do about it.

export * from './arguments.js'
export * from './drafts.js'
export * from './editing.js'
export * from './live.js'
export * from './options.js'
export * from './outbox.js'
export * from './patches.js'
export * from './persist.js'
export * from './setup.js'
export * from './store.js'
export * from './warn-once.js'
export * from './sync.js'
