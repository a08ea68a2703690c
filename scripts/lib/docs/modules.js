// Each block becomes a module. It continues the earlier ones by importing the names that it lacks from them,
// so a page may declare a name again, and a block runs only if all that it builds on can.
import { blockNamed, blocksIn } from './blocks.js'
import { assertClaims, claimImports } from './claims.js'
import { declarationsIn, freeNamesIn, hasAmbientValue, parseScript } from './script.js'

/**
 * @typedef {import('./blocks.js').Block} Block
 * @typedef {Map<string, import('./script.js').Declaration & { block: Block }>} Scope
 */

const relativeImports = /(?<=(?:from |import |import\()')\.\.?\/[^']+(?=')/g
const blockImports = /(?<!import (?:type|\{ type) [^;\n]*)'\.\/(\d+\.[\w.-]+)'/g

/**
 * @param {Block} block
 * @param {string} code
 * @param {Block[]} blocks
 * @param {Scope} scope What the page has declared so far. This adds the block's own names.
 * @returns {{ code: string, mayRun: boolean }}
 */
function continueScript(block, code, blocks, scope) {
  const script = parseScript(code, block.jsx !== undefined)
  const inherited = [...freeNamesIn(script)].flatMap((name) => scope.get(name) ?? [])
  const declared = declarationsIn(script, code)
  for (const declaration of declared) scope.set(declaration.name, { ...declaration, block })

  // Names pass under an alias, so that an example cannot import what its reader's file would not export.
  const imports = inherited.map(
    ({ name, isType, importedBy, block: { file } }) =>
      importedBy ?? `import ${isType ? 'type ' : ''}{ $$${name} as ${name} } from './${file}'`,
  )
  const exports = declared
    .filter(({ importedBy }) => !importedBy)
    .map(({ name, isType }) => `export ${isType ? 'type ' : ''}{ ${name} as $$${name} }`)
  const namesake = block.name && blockNamed(block.name, block, blocks)
  if (namesake && namesake.line < block.line) exports.push(`export * from './${namesake.file}'`)

  const pragma = block.jsx ? `/** @jsxImportSource ${block.jsx} */ ` : ''
  const firstLine = pragma + [claimImports, ...imports].join('; ')
  return {
    code: [firstLine + assertClaims(code, script), ...exports].join('\n'),
    mayRun: block.mayRun && !hasAmbientValue(script),
  }
}

/**
 * Turns a page's examples into modules for one folder.
 * @param {string} markdown
 * @returns {{ file: string, code: string, line: number, runs: boolean }[]}
 */
export function modulesOf(markdown) {
  const blocks = blocksIn(markdown)
  /** @type {Scope} */
  const scope = new Map()
  const modules = blocks.map((block) => {
    const code = block.code.replace(relativeImports, (specifier) => {
      const target = blockNamed(specifier, block, blocks)
      return target ? `./${target.file}` : specifier
    })
    return { ...block, ...(block.isScript ? continueScript(block, code, blocks, scope) : { code }) }
  })

  return modules.map((module) => {
    const needed = new Set([module])
    // A Set's iteration takes in what is added on the way.
    for (const { code } of needed) {
      const files = [...code.matchAll(blockImports)].map(([, file]) => file)
      for (const other of modules) if (files.includes(other.file)) needed.add(other)
    }
    const { file, code, line } = module
    return { file, code, line, runs: [...needed].every(({ mayRun }) => mayRun) }
  })
}
