export { devtools, type DevtoolsOptions } from './devtools.js'
export { trace, type TracedWrite, type TraceOptions } from './trace.js'
export { why, type WhyOptions } from './why.js'
export type { Explanation } from '../debug/reaction.js'
