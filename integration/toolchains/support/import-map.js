import { readJson } from '../../../scripts/lib/workspace.js'
import { project, withEsbuild } from './bundlers.js'
import { inPage } from './runtimes.js'

/** Where each entry of a package is, as it was packed. */
function entriesOf(name) {
  const { exports } = readJson(`${project}/node_modules/${name}/package.json`)
  return Object.entries(exports).flatMap(([subpath, { default: file }]) =>
    file ? [[name + subpath.slice(1), `/node_modules/${name}/${file}`]] : [],
  )
}

/** React has no ES module, so a CDN would make one. */
function reactAsModule() {
  const contents = `export * as React from 'react'; export { create } from 'react-test-renderer'`
  return withEsbuild({ entryPoints: [], stdin: { contents, resolveDir: project }, format: 'esm' })
}

/** Runs the program and Frond's files as they are, with no bundler and no `process`. */
export async function withImportMap() {
  const imports = {
    ...Object.fromEntries(['@frond/core', '@frond/react', '@frond/vue'].flatMap(entriesOf)),
    '@preact/signals-core': '/node_modules/@preact/signals-core/dist/signals-core.mjs',
    vue: '/node_modules/vue/dist/vue.runtime.esm-browser.js',
    react: '/react.js',
    'react-test-renderer': '/react-bundle.js',
  }
  const names = Object.keys(await import('react')).filter((name) => /^\w+$/.test(name) && name !== 'default')
  return inPage(
    `<script type="importmap">${JSON.stringify({ imports })}</script>
     <script type="module" src="/program/main.js"></script>`,
    {
      '/react-bundle.js': await reactAsModule(),
      '/react.js': `import { React } from '/react-bundle.js'; export const { ${names} } = React; export default React`,
    },
  )
}
