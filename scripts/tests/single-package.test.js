import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { publishedPackages, readJson, root } from '../lib/workspace.js'

const single = readJson(join(root, 'package.json'))
const parts = publishedPackages().map(({ name, folder }) => ({
  ...readJson(join(folder, 'package.json')),
  name,
}))

function combined(field) {
  const all = parts.flatMap((part) => Object.entries(part[field] ?? {}))
  return Object.fromEntries(all.filter(([name]) => !name.startsWith('@frond/')))
}

test('the root package exports every entry of the others', () => {
  const expected = { './package.json': './package.json' }
  for (const { name, exports } of parts) {
    for (const [subpath, targets] of Object.entries(exports)) {
      if (subpath === './package.json') continue
      const moved = Object.entries(targets).map(([condition, file]) => [
        condition,
        `./dist/${name}${file.slice(1)}`,
      ])
      expected[`./${name}${subpath.slice(1)}`] = Object.fromEntries(moved)
    }
  }
  expect(single.exports).toEqual(expected)
})

test.each([{ ...single, name: 'root' }, ...parts])(
  '$name leads require and node10 to each entry',
  (manifest) => {
    const { '.': main, './package.json': _, ...subpaths } = manifest.exports
    const typesOf = (targets) => targets.default.replace(/\.js$/, '.d.ts')
    for (const targets of [main ?? [], Object.values(subpaths)].flat()) {
      expect(targets.require).toBe(targets.default.replace(/\.js$/, '.cjs'))
      // It would come first, and give a CommonJS file the types of an ES module.
      expect(targets).not.toHaveProperty('types')
    }
    expect([manifest.main, manifest.types]).toEqual([main?.default, main && typesOf(main)])
    expect(manifest.typesVersions?.['*'] ?? {}).toEqual(
      Object.fromEntries(
        Object.entries(subpaths).map(([path, targets]) => [path.slice(2), [typesOf(targets)]]),
      ),
    )
  },
)

test('the root package has the dependencies and peers of the others', () => {
  expect(single.dependencies).toEqual(combined('dependencies'))
  // npm refuses an optional peer of the wrong version too, and an app on an older Angular may use `frond/core`.
  expect(single.peerDependencies).toEqual({ ...combined('peerDependencies'), '@angular/core': '*' })
})

test('all packages have one version', () => {
  for (const { version } of parts) expect(version).toBe(single.version)
})

test('all packages carry the licence', () => {
  const licenceIn = (folder) => readFileSync(join(folder, 'LICENSE'), 'utf8')
  for (const { folder } of publishedPackages()) expect(licenceIn(folder)).toBe(licenceIn(root))
})
