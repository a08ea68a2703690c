// Type-checks the examples on every page of the manual, or on the given ones, and runs those that can run.
// CONTRIBUTING.md says how to write them.
import { existsSync, readdirSync, readFileSync, symlinkSync } from 'node:fs'
import { basename, join, relative, resolve } from 'node:path'
import { modulesOf } from './lib/docs/modules.js'
import { Failure, main, tool } from './lib/run.js'
import { inScratchFolder, writeFiles } from './lib/scratch.js'
import { publishedPackages, root } from './lib/workspace.js'

const compilerOptions = {
  module: 'Preserve',
  moduleResolution: 'Bundler',
  moduleDetection: 'force',
  jsx: 'react-jsx',
  checkJs: true,
  experimentalDecorators: true,
  allowImportingTsExtensions: true,
  types: ['node', 'vite/client', 'svelte'],
}

/** @returns {string[]} */
function manual() {
  const docs = readdirSync(join(root, 'docs')).filter((name) => name.endsWith('.md'))
  return [
    ...[root, ...publishedPackages().map(({ folder }) => folder)].map((folder) => join(folder, 'README.md')),
    ...docs.map((name) => join(root, 'docs', name)),
  ]
}

/**
 * Writes a page's examples, and a test that runs them, to a folder that is named as the page is.
 * @param {string} page
 * @param {string} scratch
 * @returns {ReturnType<typeof modulesOf>}
 */
function extract(page, scratch) {
  if (!existsSync(page)) throw new Failure(`There is no page ${page}.`)
  const path = relative(root, page).startsWith('..') ? basename(page) : relative(root, page)
  try {
    const modules = modulesOf(readFileSync(page, 'utf8'))
    const tests = modules
      .filter(({ runs }) => runs)
      .map(({ file, line }) => `test('the example at line ${line}', () => import('./${file}'))`)
    writeFiles(join(scratch, path), {
      ...Object.fromEntries(modules.map(({ file, code }) => [file, code])),
      ...(tests.length > 0 && { 'examples.test.js': ["import { test } from 'vitest'", ...tests].join('\n') }),
    })
    return modules
  } catch (error) {
    throw error instanceof Failure ? new Failure(`${path}:${error.message}`) : error
  }
}

/**
 * @param {string} scratch
 * @param {[dependency: string, ...args: string[]]} command
 * @returns {string[]} What the tool objected to, in terms of the pages.
 */
function objections(scratch, [dependency, ...args]) {
  try {
    tool(dependency, dependency, args, {
      cwd: scratch,
      stdio: 'pipe',
      env: { ...process.env, NO_COLOR: '1' },
    })
    return []
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    const report = error.message.replace(/\nFailed in .*$/, '').replaceAll(`${scratch}/`, '')
    return [report.replace(/(?<=\.md)[\\/]\d+\.[\w.-]+[(:](\d+)[,:]\d+\)?/g, ':$1')]
  }
}

await main(() =>
  inScratchFolder((scratch) => {
    const pages = process.argv.length > 2 ? process.argv.slice(2).map((page) => resolve(page)) : manual()
    const modules = pages.flatMap((page) => extract(page, scratch))
    const running = modules.filter(({ runs }) => runs)
    const shared = { extends: join(root, 'tsconfig.base.json'), compilerOptions }
    symlinkSync(join(root, 'node_modules'), join(scratch, 'node_modules'), 'junction')
    writeFiles(scratch, {
      'package.json': { type: 'module' },
      'svelte.config.js': 'export default {}',
      'tsconfig.json': {
        ...shared,
        exclude: ['node_modules', '**/examples.test.js'],
        vueCompilerOptions: { checkUnknownComponents: true },
      },
      'tsconfig.svelte.json': { ...shared, include: ['**/*.svelte'] },
    })

    const hasSvelte = modules.some(({ file }) => file.endsWith('.svelte'))
    const config = join(root, 'scripts/lib/docs/vitest.config.js')
    const problems = [
      ...objections(scratch, ['vue-tsc']),
      ...(hasSvelte ? objections(scratch, ['svelte-check', '--tsconfig', 'tsconfig.svelte.json']) : []),
      ...(running.length > 0
        ? objections(scratch, ['vitest', 'run', '--root', '.', '--config', config])
        : []),
    ]
    if (problems.length > 0) throw new Failure(problems.join('\n'))
    console.log(`${modules.length} examples have the right types, and ${running.length} of them ran.`)
  }),
)
