import { chromium, expect } from '@playwright/test'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { launchOptions } from './browser.js'
import { checkInstalled, createProject, pinned } from './project.js'
import { Failure, node } from './run.js'

const tsc = 'typescript/bin/tsc'
const vite = 'node_modules/vite/bin/vite.js'

/**
 * What each framework's app in scripts/fixtures needs, and the command that checks its types.
 * @type {Record<string, { needs: string[], check: string }>}
 */
export const apps = {
  react: {
    needs: ['react', 'react-dom', '@types/react', '@types/react-dom', '@vitejs/plugin-react'],
    check: tsc,
  },
  vue: { needs: ['vue', '@vitejs/plugin-vue', 'vue-tsc'], check: 'vue-tsc/bin/vue-tsc.js' },
  svelte: {
    needs: ['svelte', '@sveltejs/vite-plugin-svelte', 'svelte-check'],
    check: 'svelte-check/bin/svelte-check',
  },
  solid: { needs: ['solid-js', 'vite-plugin-solid'], check: tsc },
  angular: {
    needs: ['@angular/core', '@angular/common', '@angular/compiler', '@angular/platform-browser', 'rxjs'],
    check: tsc,
  },
}

/**
 * Installs Frond in a fresh Vite app, checks the app's types and builds it.
 * @param {string} project One that holds the adapter's fixture.
 * @param {string} adapter
 * @param {string[]} tarballs
 * @returns {void}
 */
export function buildApp(project, adapter, tarballs) {
  const { needs, check } = apps[adapter]
  createProject(project, [...tarballs, ...['vite', 'typescript', ...needs].map(pinned)])
  checkInstalled(project, [adapter])
  node([join('node_modules', check)], { cwd: project, stdio: 'pipe' })
  node([vite, 'build'], { cwd: project, stdio: 'pipe' })
}

/**
 * @param {import('node:stream').Readable} output A Vite server's.
 * @returns {Promise<string>}
 */
async function addressIn(output) {
  for await (const line of createInterface(output)) {
    const address = line.match(/http:\S+/)
    if (address) return address[0]
  }
  throw new Failure('Vite ended before it served the app.')
}

/**
 * Clicks a built app's counter in a browser. The dev server and the build bundle dependencies in different
 * ways, and either could end up with two copies of core that do not hear each other.
 * @param {string} project
 * @returns {Promise<void>}
 */
export async function useApp(project) {
  for (const mode of ['dev', 'preview']) {
    const browser = await chromium.launch(launchOptions())
    const server = spawn(process.execPath, [vite, mode, '--host', '127.0.0.1', '--port', '0'], {
      cwd: project,
      env: { ...process.env, NO_COLOR: '1', FORCE_COLOR: undefined },
      stdio: ['pipe', 'pipe', 'inherit'],
    })
    const exited = once(server, 'exit')
    try {
      const page = await browser.newPage()
      page.on('pageerror', (error) => console.error(`In "vite ${mode}": ${error.message}`))
      await page.goto(await addressIn(server.stdout), { timeout: 90_000 })
      const button = page.getByRole('button')
      await button.click()
      await expect(button, `The counter, in "vite ${mode}"`).toHaveText('1', { timeout: 15_000 })
    } finally {
      server.kill()
      await Promise.all([exited, browser.close()])
    }
  }
}
