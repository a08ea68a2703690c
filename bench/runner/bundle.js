import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'
import { root } from '../../scripts/lib/workspace.js'
import { frameworkCompilers } from './compilers.js'
import { bench, dist } from './paths.js'

/** Takes Frond from its source, and every package from this folder's install, so that none is there twice. */
const oneCopy = {
  name: 'one-copy',
  setup(build) {
    build.onResolve({ filter: /^@frond\// }, ({ path, kind }) => {
      const [, name, entry = '.'] = path.split('/')
      return build.resolve(`./packages/${name}/src/${entry}/index.ts`, { kind, resolveDir: root })
    })
    build.onResolve({ filter: /^[@a-z]/ }, ({ path, kind, resolveDir }) =>
      resolveDir.startsWith(join(root, 'packages'))
        ? build.resolve(path, { kind, resolveDir: bench })
        : undefined,
    )
  },
}

/**
 * Makes one library's production bundle, with the suite's worker, and returns its path.
 * @param {import('./suites.js').Workload} workload
 * @param {string} library
 * @param {{ profile?: boolean }} options
 */
export async function bundle({ suite, folder }, library, { profile }) {
  const file = readdirSync(join(bench, folder)).find((name) => name.startsWith(`${library}.`))
  const outfile = join(dist, folder, `${library}${profile ? '.profile' : ''}.js`)
  await build({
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
    plugins: [oneCopy, frameworkCompilers],
    logLevel: 'silent',
  })
  return outfile
}
