import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { npm, run } from './run.js'
import { root } from './workspace.js'

export const NODE_LTS = '26.10.0'

/**
 * Runs the latest Node LTS: conda-forge's build where micromamba is installed, and else the copy in npm's `node`
 * package.
 * @param {string[]} args
 * @param {import('./run.js').Options} [options]
 * @returns {string}
 */
export function latestNode(args, options) {
  if (spawnSync('micromamba', ['--version']).status !== 0)
    return npm(['exec', '--yes', `--package=node@${NODE_LTS}`, '--', 'node', ...args], options)

  const prefix = join(root, `node_modules/.cache/node-${NODE_LTS}`)
  const flags = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge', '--prefix', prefix]
  if (!existsSync(join(prefix, 'bin/node'))) run('micromamba', ['create', ...flags, `nodejs=${NODE_LTS}`])
  return run('micromamba', ['run', '--prefix', prefix, 'node', ...args], options)
}
