// Vitest is the user's own. As an optional peer, npm would put it in the production install of every app that has it.
import { describe } from 'vitest'
import type { Driver } from './driver.js'
import { describeLifetime } from './lifetime.js'
import { describeLists } from './lists.js'
import { describeLiveLists } from './live-lists.js'
import { describePromises } from './promises.js'
import { describeReading } from './reading.js'
import { describeSelectors } from './selectors.js'
import { createStage } from './stage.js'
import { describeWriting } from './writing.js'

export type { Components, Driver, Mounted } from './driver.js'
export { describeMistakes } from './mistakes.js'
export { actAndWait, requireQuietConsole } from './stage.js'

/**
 * Declares the Vitest tests that every adapter must pass. They need a DOM, and Node's `--expose-gc`.
 *
 * @example
 * describeConformance({ mount: (name, props, container) => start(components[name], props, container), act })
 */
export function describeConformance(driver: Driver): void {
  const stage = createStage(driver)
  describe('reading a store', () => describeReading(stage))
  describe('a keyed list', () => describeLists(stage))
  describe('a live list', () => describeLiveLists(stage))
  describe('snapshots and selectors', () => describeSelectors(stage))
  describe('paths and local stores', () => describeWriting(stage))
  describe('promises', () => describePromises(stage))
  describe('after unmounting', () => describeLifetime(stage))
}
