// What can go wrong while an app runs, whatever its code. Programmers' mistakes are in errors/outbox.ts.

import { reasonOf } from '../persist/errors.js'

const fault = (message: string, details?: object): Error =>
  Object.assign(new Error(`Frond: ${message}`), details)

export const dependsOnRefused = (name: string, refused: string, cause: unknown): Error =>
  fault(`'${name}' depends on '${refused}', which was refused: ${reasonOf(cause)}`, {
    cause,
  })

export const noLongerDefined = (name: string): Error =>
  fault(
    `the stored mutation '${name}' is not one of this outbox's, so it stays stored and unsent. Define it again, ` +
      'with a send that converts it or drops it.',
  )

export const callbackFailed = (callback: string, cause: unknown): Error =>
  fault(`${callback} threw: ${reasonOf(cause)} The queue goes on.`, { cause })

export const confirmFailed = (name: string, cause: unknown): Error =>
  fault(
    `the server accepted '${name}', but its confirm threw: ${reasonOf(cause)} The change stays, without what the ` +
      'reply adds. Fetch it again.',
    { cause },
  )

export const vetoed = (name: string, cause: unknown): Error =>
  fault(
    `a guard vetoed the end of '${name}': ${reasonOf(cause)} The store stays as it was. Fetch it again.`,
    {
      cause,
    },
  )

export const rolledBack = (name: string): Error =>
  fault(`'${name}' was not sent, because the transaction that made it was rolled back.`)

export const disposed = (name: string): Error =>
  fault(`the outbox was disposed before the server had answered '${name}'.`, { name: 'AbortError' })

export const notSaved = (key: string, cause: unknown): Error =>
  fault(
    `could not save the queue "${key}": ${reasonOf(cause)} Its mutations are still sent, but a reload would lose ` +
      'or repeat them. Check that the storage is allowed and has room.',
    { cause },
  )

export const notLoaded = (key: string, cause: unknown): Error =>
  fault(`could not load "${key}": ${reasonOf(cause)} It stays stored as it is.`, { cause })

export const otherFormat = (format: unknown): Error =>
  fault(
    typeof format === 'number'
      ? `it has format ${format}, from a newer release of Frond. Update Frond to read it.`
      : 'it was not stored by an outbox. Give the outbox a key of its own.',
  )
