// From 19.2, React's development build reads through every changed prop after a commit, to show it in the
// browser's profiler. Taken for a component's, those reads would subscribe it to all that it passes down, and
// would throw a pending promise in the middle of the commit.

import React from 'react'
import { later } from '../builtins.js'

let isSuspected = false

/** The profiler starts on each object by asking whether it is an element: 19.2 reads `$$typeof`, and 19.3 uses `in`. */
export function noteElementCheck(): void {
  // Only the builds that have the profiler have `captureOwnerStack`.
  if (isSuspected || !React.captureOwnerStack) return
  isSuspected = true
  later(() => (isSuspected = false))
}

/**
 * There is an owner stack whenever a component's code runs. It is slow to make, so it is asked for rarely. Other code
 * outside components may be taken for the profiler, and so the profiler gets the same values as anyone.
 */
export const isProfilerReading = (): boolean => (isSuspected &&= React.captureOwnerStack() === null)
