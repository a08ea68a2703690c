import { create } from 'mutative'

export default {
  immutable: (data) => data,
  produce: (base, recipe) => create(base, recipe),
  produceWithPatches: (base, recipe) => create(base, recipe, { enablePatches: true }),
}
