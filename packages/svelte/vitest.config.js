import { svelte } from '@sveltejs/vite-plugin-svelte'
import { svelteTesting } from '@testing-library/svelte/vite'
import { unitTestConfig } from '../../scripts/lib/vitest.js'

/** One component that is compiled this way puts all of its test file into Svelte's async mode. */
const dynamicCompileOptions = ({ filename }) =>
  filename.includes('/tests/async/') ? { experimental: { async: true } } : undefined

export default unitTestConfig({
  plugins: [svelte({ dynamicCompileOptions }), svelteTesting()],
  test: { environment: 'jsdom' },
})
