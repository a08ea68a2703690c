import solid from '@solidjs/vite-plugin'
import { join } from 'node:path'
import { pageConfig } from '../../core/conformance/browser/serve.js'
import { resolve } from './resolve.js'

const page = join(import.meta.dirname, '../tests/browser')

export default { ...pageConfig(import.meta.dirname, [solid({ ssr: true, refresh: false })], page), resolve }
