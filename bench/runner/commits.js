import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../../scripts/lib/workspace.js'
import { dist } from './paths.js'

const git = (...args) => execFileSync('git', args, { cwd: root, stdio: 'pipe', maxBuffer: Infinity })

/** The short hash of a commit, branch or tag, if there is one by that name. */
export function hashOf(name) {
  try {
    return git('rev-parse', '--short', '--verify', '--end-of-options', `${name}^{commit}`).toString().trim()
  } catch {
    return undefined
  }
}

/** Unpacks a commit's packages, once, and returns the folder that holds them. */
export function unpack(hash) {
  const folder = join(dist, 'commits', hash)
  if (!existsSync(join(folder, 'packages'))) {
    mkdirSync(folder, { recursive: true })
    execFileSync('tar', ['-x'], { cwd: folder, input: git('archive', hash, 'packages/*/src/*') })
  }
  return folder
}
