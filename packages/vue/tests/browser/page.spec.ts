import { test } from '@playwright/test'
import { describeInBrowser, describeLateHydration } from '../../../core/conformance/browser/index.js'

test.describe('a server-rendered page', describeInBrowser)
test.describe('hydrating after the store has changed', describeLateHydration)
