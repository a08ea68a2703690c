// The stored formats' fixtures stand for what users have. The tests that open them are beside them.
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../lib/run.js'

const git = (...args) => run('git', args, { stdio: 'pipe' }).trim().split('\n')

const commits = readdirSync(join(import.meta.dirname, 'fixtures/released'))
const isFixture = (path) => /^(packages|apps|integration)\/.+\/tests\/(.+\/)?fixtures\//.test(path)

/** For each fixture, the first release that had it. */
const firstReleases = new Map()
for (const commit of git('rev-list', '--no-walk', '--reverse', ...commits)) {
  for (const path of git('ls-tree', '-r', '--name-only', commit).filter(isFixture))
    if (!firstReleases.has(path)) firstReleases.set(path, commit)
}

test.each([...firstReleases])('%s is byte for byte as it was released', (path, commit) => {
  expect(git('hash-object', path)).toEqual(git('rev-parse', `${commit}:${path}`))
})
