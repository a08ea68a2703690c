import { Sampler } from '../shared/sample.js'
import { workloads } from './workloads.js'

/** Offers the runner a `warmUp` function for this app, and after that a `sampler`. */
export function work(app) {
  globalThis.warmUp = async ({ scenario, rows, budget }) => {
    if (!crossOriginIsolated)
      throw new Error('The page is not cross-origin isolated, so its timer is too coarse')
    const trial = await workloads.find(({ id }) => id === scenario).setup(app, rows)
    globalThis.sampler = new Sampler(trial, budget)
    await globalThis.sampler.warmUp()
  }
}
