import { enableArrayMethods, enablePatches, freeze, produce, produceWithPatches } from 'immer'

enableArrayMethods()
enablePatches()

export default {
  // Freezing the data beforehand spares the first update a walk through all of it.
  immutable: (data) => freeze(data, true),
  produce,
  produceWithPatches,
}
