import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { root } from '../../scripts/lib/workspace.js'
import { unpack } from './commits.js'
import { frameworkCompilers } from './compilers.js'
import { bench, dist } from './paths.js'
import { TWIN } from './suites.js'

/**
 * Takes Frond from the sources in `folder`, and every package from the benchmark's install, so that none is there
 * twice. The names in `missing` are exported as `undefined`.
 */
const oneCopy = (folder, missing) => ({
  name: 'one-copy',
  setup(build) {
    build.onResolve({ filter: /^@frond\// }, ({ path }) => ({ path, namespace: 'frond' }))
    build.onLoad({ filter: /./, namespace: 'frond' }, ({ path }) => {
      const [, name, entry = '.'] = path.split('/')
      const stubs = new Set(missing.filter(([from]) => from === path).map(([, name]) => `export let ${name}`))
      return {
        contents: [`export * from './packages/${name}/src/${entry}/index.ts'`, ...stubs].join('\n'),
        resolveDir: folder,
      }
    })
    build.onResolve({ filter: /^[@a-z]/ }, ({ path, kind, resolveDir }) =>
      resolveDir.startsWith(join(folder, 'packages'))
        ? build.resolve(path, { kind, resolveDir: bench })
        : undefined,
    )
  },
})

/** The entries and names that a build failed to import from Frond. */
const missingExports = ({ errors = [] }) =>
  errors
    .map(({ text }) => /^No matching export in "frond:(.+)" for import "(\w+)"/.exec(text)?.slice(1))
    .filter(Boolean)

/**
 * Makes one library's production bundle, with the suite's worker, and returns its path.
 * @param {import('./suites.js').Workload} workload
 * @param {string} library Its id, or `frond@` and a commit's hash, or the twin.
 * @param {{ profile?: boolean }} options
 */
export async function bundle({ suite, folder, frondFile = 'frond' }, library, { profile }) {
  const [id, version] = library.split('@')
  const hash = library === TWIN ? undefined : version
  const stem = id === 'frond' ? frondFile : id
  const file = readdirSync(join(bench, folder)).find((name) => name.startsWith(`${stem}.`))
  const outfile = join(dist, folder, `${[stem, version, profile && 'profile'].filter(Boolean).join('.')}.js`)
  const options = {
    stdin: {
      contents: `import library from './${folder}/${file}'
        import { work } from './${suite}/worker.js'
        await work(library)`,
      resolveDir: bench,
    },
    outfile,
    absWorkingDir: root,
    bundle: true,
    format: 'esm',
    target: 'es2022',
    // In Node too: the server builds of Solid and Svelte are not reactive.
    platform: 'browser',
    conditions: ['production', 'module'],
    external: ['node:*'],
    jsx: 'automatic',
    minify: !profile,
    define: {
      'process.env.NODE_ENV': '"production"',
      'import.meta.env': '{ "MODE": "production" }',
      'import.meta.env.MODE': '"production"',
      __VUE_OPTIONS_API__: 'false',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    logLevel: 'silent',
  }
  const sources = hash ? unpack(hash) : root
  const attempt = (missing) => build({ ...options, plugins: [oneCopy(sources, missing), frameworkCompilers] })
  // What an earlier commit lacks should fail only the workloads that call it.
  await attempt([]).catch((error) => (hash ? attempt(missingExports(error)) : Promise.reject(error)))
  return outfile
}
