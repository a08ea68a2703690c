import { reasonOf } from '../persist/errors.js'

// These are shown in the monitor, and never thrown into the app.

export const monitorError = (doing: string, cause: unknown): string =>
  `Frond: could not ${doing}: ${reasonOf(cause)}`

export const noStates = (): Error =>
  new Error('the file holds no states. Import a file that was exported from a Frond store.')

export const sanitizedState = (): Error =>
  new Error('only its sanitized form is left. Remove the stateSanitizer option to load such states.')
