import { join } from 'node:path'
import { root } from '../../scripts/lib/workspace.js'

export const bench = join(root, 'bench')
/** Bundles and previews, which any run may overwrite. */
export const dist = join(bench, 'dist')
export const resultsFolder = join(bench, 'results')
