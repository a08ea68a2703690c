import { defineConfig } from '@playwright/test'
import { launchOptions } from '../../scripts/lib/browser.js'
import { shops } from './examples.js'

export default defineConfig({
  forbidOnly: Boolean(process.env.CI),
  workers: 1,
  reporter: 'list',
  // Only a hung test should reach these, however busy the machine is.
  timeout: 120_000,
  expect: { timeout: 30_000 },
  // Tall enough that Astro's `client:visible` islands are in view.
  use: { launchOptions: launchOptions(), viewport: { width: 900, height: 1100 } },
  projects: [
    ...shops.map((name) => ({ name, testMatch: ['shop.spec.ts', `${name}.spec.ts`] })),
    { name: 'tracker', testMatch: 'tracker.spec.ts' },
    { name: 'hot-reload', testMatch: 'hot-reload.spec.ts' },
  ],
})
