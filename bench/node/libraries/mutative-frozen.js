import { create } from 'mutative'

const options = { enableAutoFreeze: true }
const withPatches = { ...options, enablePatches: true }

export default {
  // Freezing the data beforehand spares the first update a walk through all of it.
  immutable: (data) => create(data, () => {}, options),
  produce: (base, recipe) => create(base, recipe, options),
  produceWithPatches: (base, recipe) => create(base, recipe, withPatches),
}
