import { build } from 'esbuild'
import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { compileModule } from 'svelte/compiler'
import { frameworks, root } from './workspace.js'

/** @typedef {[file: string, minifiedBytes: number][]} Modules */

/**
 * Svelte's adapter ships runes, and a user pays for what they compile to.
 * @type {import('esbuild').Plugin}
 */
const runes = {
  name: 'runes',
  setup: ({ onLoad }) =>
    onLoad({ filter: /\.svelte\.js$/ }, ({ path }) => ({
      contents: compileModule(readFileSync(path, 'utf8'), { filename: path }).js.code,
    })),
}

/**
 * Bundles the built packages for production, with core's dependencies and without the frameworks or Yjs.
 * @param {Record<string, string>[]} imports Each maps entries to `*`, or to names in braces.
 * @returns {Promise<{ bytes: number, modules: Modules, names: string[] }>} Its size gzipped, what is in it, and
 *   what it exports.
 */
export async function bundle(...imports) {
  const lines = imports.flatMap(Object.entries).map(([entry, names]) => `export ${names} from '${entry}'`)
  const { outputFiles, metafile } = await build({
    stdin: { contents: lines.join('\n'), resolveDir: root },
    absWorkingDir: root,
    bundle: true,
    minify: true,
    define: { 'process.env.NODE_ENV': '"production"' },
    format: 'esm',
    target: 'es2022',
    external: [...Object.values(frameworks), 'yjs'],
    plugins: [runes],
    // Our tsconfig would lead to the sources. What counts is what ships.
    tsconfigRaw: {},
    metafile: true,
    write: false,
  })
  const [{ inputs, exports: names }] = Object.values(metafile.outputs)
  return {
    bytes: gzipSync(outputFiles[0].contents, { level: 9 }).length,
    names,
    modules: Object.entries(inputs).flatMap(([file, { bytesInOutput }]) =>
      bytesInOutput > 0 ? [[file, bytesInOutput]] : [],
    ),
  }
}

/**
 * The bytes that some imports add to a bundle that has all of the entry `onTopOf`, or to an empty one.
 * @param {{ imports: Record<string, string>, onTopOf?: string }} budget
 * @returns {Promise<number>}
 */
export async function sizeOf({ imports, onTopOf }) {
  if (!onTopOf) return (await bundle(imports)).bytes
  const base = { [onTopOf]: '*' }
  return (await bundle(base, imports)).bytes - (await bundle(base)).bytes
}
