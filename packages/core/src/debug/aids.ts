export { startEffect } from './effect.js'
export { findReaction, Reaction } from './reaction.js'
export { noteWriters } from './wakes.js'
