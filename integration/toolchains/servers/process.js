import { runInNewContext } from 'node:vm'
import { serve } from './requests.js'

globalThis.otherRealm = runInNewContext('globalThis')
await serve()
