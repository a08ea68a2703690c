import { readJson } from '../../../scripts/lib/workspace.js'
import { project, reactAsGlobals } from './bundlers.js'
import { inPage } from './runtimes.js'

/** Where each entry of a package is, as it was packed. */
function entriesOf(name) {
  const { exports } = readJson(`${project}/node_modules/${name}/package.json`)
  return Object.entries(exports).flatMap(([subpath, { default: file }]) =>
    file ? [[name + subpath.slice(1), `/node_modules/${name}/${file}`]] : [],
  )
}

/** Runs the program and Frond's files as they are, with no bundler and no `process`. */
export async function withImportMap() {
  const imports = {
    ...Object.fromEntries(['@frond/core', '@frond/react', '@frond/vue'].flatMap(entriesOf)),
    '@preact/signals-core': '/node_modules/@preact/signals-core/dist/signals-core.mjs',
    vue: '/node_modules/vue/dist/vue.runtime.esm-browser.js',
    react: '/react.js',
    'react-test-renderer': '/renderer.js',
  }
  const names = Object.keys(await import('react')).filter((name) => /^\w+$/.test(name) && name !== 'default')
  // React has no ES module, so a CDN would make one.
  return inPage(
    `<script type="importmap">${JSON.stringify({ imports })}</script>
     <script src="/globals.js"></script>
     <script type="module" src="/program/main.js"></script>`,
    {
      '/globals.js': await reactAsGlobals(),
      '/react.js': `export const { ${names} } = React; export default React`,
      '/renderer.js': 'export const { create } = TestRenderer',
    },
  )
}
