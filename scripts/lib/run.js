import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { readJson, root } from './workspace.js'

/** @typedef {import('node:child_process').SpawnSyncOptions} Options */

const turboEnv = { ...process.env, TURBO_TELEMETRY_DISABLED: '1' }

/** A failure that its message explains in full, so that a script prints no stack for it. */
export class Failure extends Error {}

/**
 * Runs a script's body, and turns a `Failure` into a message and an exit code.
 * @param {() => void | Promise<void>} body
 * @returns {Promise<void>}
 */
export async function main(body) {
  try {
    await body()
  } catch (error) {
    if (!(error instanceof Failure)) throw error
    console.error(`\n${error.message}`)
    process.exitCode = 1
  }
}

/**
 * Runs a program to its end, by default in the repository's root. Throws a `Failure` unless it succeeds.
 * @param {string} program
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {string} What it printed, with `stdio: 'pipe'`.
 */
export function run(program, args, options = {}) {
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    cwd: root,
    stdio: 'inherit',
    ...options,
  })
  if (status === 0) return String(stdout ?? '')
  const headline = `Failed in ${options.cwd ?? root}: ${[program, ...args].join(' ')}`
  throw new Failure([stdout, stderr, error?.message, headline].filter(Boolean).join('\n'))
}

/**
 * Runs the Node that runs this script.
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {string}
 */
export function node(args, options) {
  return run(process.execPath, args, options)
}

/**
 * Runs npm, preferring the one that started this script: on Windows, `npm` itself needs a shell.
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {string}
 */
export function npm(args, options) {
  const cli = process.env.npm_execpath
  if (cli?.endsWith('npm-cli.js')) return node([cli, ...args], options)
  return run('npm', args, { shell: process.platform === 'win32', ...options })
}

/**
 * Runs a command of one of the root's dependencies, as in `tool('typescript', 'tsc', ['--noEmit'])`.
 * @param {string} dependency
 * @param {string} command
 * @param {string[]} args
 * @param {Options} [options]
 * @returns {string}
 */
export function tool(dependency, command, args, options) {
  const folder = join(root, 'node_modules', dependency)
  const { bin } = readJson(join(folder, 'package.json'))
  return node([join(folder, typeof bin === 'string' ? bin : bin[command]), ...args], options)
}

/**
 * Runs a task in the workspaces that have it.
 * @param {string[]} args The task's name, then any of turbo's flags.
 * @returns {void}
 */
export function turbo(...args) {
  tool('turbo', 'turbo', ['run', ...args], { env: turboEnv })
}

/**
 * Runs the workspaces' Playwright tests, one workspace at a time.
 * @param {string[]} flags Playwright's.
 * @returns {void}
 */
export function runBrowserTests(...flags) {
  // On its own, since turbo would take the flags for a change, and build everything again.
  turbo('build')
  turbo('test:browser', '--only', '--continue', '--concurrency=1', '--', '--pass-with-no-tests', ...flags)
}

/**
 * Builds the published packages, in silence unless that fails.
 * @returns {void}
 */
export function buildPackages() {
  tool('turbo', 'turbo', ['run', 'build', '--filter=./packages/*'], { env: turboEnv, stdio: 'pipe' })
}
