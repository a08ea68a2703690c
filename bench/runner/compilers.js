import { readFile } from 'node:fs/promises'
import { transformAsync } from '@babel/core'
import solidPreset from 'babel-preset-solid'
import { transform } from 'esbuild'
import { compile, compileModule } from 'svelte/compiler'
import { compileScript, parse } from 'vue/compiler-sfc'

const compilers = [
  [/\.svelte$/, (source, filename) => compile(source, { filename }).js.code],
  [
    /\.svelte\.[jt]s$/,
    async (source, filename) =>
      compileModule((await transform(source, { loader: 'ts' })).code, { filename }).js.code,
  ],
  [
    /\.vue$/,
    (source, filename) =>
      compileScript(parse(source, { filename }).descriptor, {
        id: filename,
        inlineTemplate: true,
        isProd: true,
      }).content,
  ],
  [
    /[\\/]solid[\\/]\w+\.jsx$/,
    async (source, filename) =>
      (await transformAsync(source, { filename, presets: [solidPreset], configFile: false, babelrc: false }))
        .code,
  ],
]

/** An esbuild plugin that gives each framework's files to its own compiler, in production mode. */
export const frameworkCompilers = {
  name: 'framework-compilers',
  setup(build) {
    for (const [filter, compiler] of compilers) {
      build.onLoad({ filter }, async ({ path }) => ({
        contents: await compiler(await readFile(path, 'utf8'), path),
      }))
    }
  },
}
