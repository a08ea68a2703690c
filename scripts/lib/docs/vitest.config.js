import { svelte } from '@sveltejs/vite-plugin-svelte'
import react from '@vitejs/plugin-react'
import vue from '@vitejs/plugin-vue'
import { join } from 'node:path'
import solid from 'vite-plugin-solid'
import { unitTestConfig } from '../vitest.js'

export default unitTestConfig({
  plugins: [
    react({ include: /\.react\.[jt]sx$/ }),
    vue(),
    svelte({ configFile: false }),
    solid({ include: /\.solid-js\.[jt]sx$/ }),
  ],
  // The examples are in a scratch folder, and what they import is in the repository.
  server: { fs: { strict: false } },
  test: {
    include: ['**/examples.test.js'],
    environment: 'jsdom',
    setupFiles: join(import.meta.dirname, 'setup.js'),
    silent: 'passed-only',
    // Unless it is inlined, Solid loads twice and its components never update.
    server: { deps: { inline: [/solid/] } },
  },
})
