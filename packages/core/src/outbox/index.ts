export { createOutbox } from './outbox.js'
export type { Outbox, OutboxOptions, PendingMutation, SendContext } from './types.js'
