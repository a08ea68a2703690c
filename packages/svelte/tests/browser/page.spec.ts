import { describeInBrowser } from '../../../core/conformance/browser/index.js'

describeInBrowser()
