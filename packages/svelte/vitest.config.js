import { svelte } from '@sveltejs/vite-plugin-svelte'
import { svelteTesting } from '@testing-library/svelte/vite'
import { unitTestConfig } from '../../scripts/lib/vitest.js'

export default unitTestConfig({
  plugins: [svelte(), svelteTesting()],
  test: { environment: 'jsdom' },
})
