// A worker has one realm. It may use timers and random numbers in a handler, but not while its modules load.
import { serve } from './requests.js'

globalThis.otherRealm = globalThis

export default { test: serve }
