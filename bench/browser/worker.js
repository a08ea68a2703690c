import { sample } from '../shared/sample.js'
import { workloads } from './workloads.js'

/** Offers the runner a `measure` function for this app. */
export function work(app) {
  globalThis.measure = async ({ scenario, rows, budget }) => {
    if (!crossOriginIsolated)
      throw new Error('The page is not cross-origin isolated, so its timer is too coarse')
    const trial = await workloads.find(({ id }) => id === scenario).setup(app, rows)
    return sample(trial, budget, globalThis.onWarm)
  }
}
