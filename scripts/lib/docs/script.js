import { parseForESLint } from '@typescript-eslint/parser'
import { Failure } from '../run.js'

/**
 * @typedef {ReturnType<typeof parseForESLint>} Script
 * @typedef {Script['scopeManager']['variables'][number]} Variable
 *
 * @typedef {object} Declaration A name at the top level of a script.
 * @property {string} name
 * @property {boolean} isType
 * @property {string | undefined} importedBy The statement that imports it alone, if it is an import.
 */

/**
 * @param {string} code
 * @param {boolean} jsx
 * @returns {Script}
 */
export function parseScript(code, jsx) {
  try {
    // With no lib, a name such as `history` is left for an earlier block to supply.
    return parseForESLint(code, { sourceType: 'module', ecmaFeatures: { jsx }, jsxPragma: null, lib: [] })
  } catch (error) {
    const { lineNumber, message } = /** @type {Error & { lineNumber: number }} */ (error)
    throw new Failure(`${lineNumber}: ${message}`)
  }
}

/**
 * @param {Variable} variable
 * @param {string} code
 * @returns {string | undefined}
 */
function importOf({ defs: [{ node, parent }] }, code) {
  if (parent?.type !== 'ImportDeclaration') return undefined
  const binding = code.slice(...node.range)
  const clause = node.type === 'ImportSpecifier' ? `{ ${binding} }` : binding
  return `import ${parent.importKind === 'type' ? 'type ' : ''}${clause} from ${parent.source.raw}`
}

/**
 * @param {Script} script
 * @param {string} code
 * @returns {Declaration[]}
 */
export function declarationsIn({ scopeManager }, code) {
  const variables = scopeManager.scopes.find(({ type }) => type === 'module')?.variables ?? []
  return variables.map((variable) => ({
    name: variable.name,
    isType: !variable.isValueVariable,
    importedBy: importOf(variable, code),
  }))
}

/**
 * The names that a script uses and does not declare.
 * @param {Script} script
 * @returns {Set<string>}
 */
export function freeNamesIn({ scopeManager }) {
  return new Set(scopeManager.globalScope?.through.map(({ identifier }) => identifier.name))
}

/**
 * Whether a script `declare`s a value, which then does not exist when it runs.
 * @param {Script} script
 * @returns {boolean}
 */
export function hasAmbientValue({ ast }) {
  return ast.body.some((node) => 'declare' in node && node.declare && node.type !== 'TSModuleDeclaration')
}
