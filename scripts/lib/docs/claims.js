// A claim is a comment that says what the statement before it does: `// => value` or `// throws`.
import { Failure } from '../run.js'

/**
 * @typedef {import('./script.js').Script} Script
 * @typedef {Script['ast']['body'][number]} Statement
 */

/** What the code that `assertClaims` writes needs. */
export const claimImports = "import { expect as $$expect } from 'vitest'"

/** A value may go on in the comments below it, if they are indented or close a bracket. */
const claims = /[ \t]+\/\/ throws\b|\s*\/\/ => (.*(?:\n[ \t]*\/\/ [ \]})].*)*)/g

/**
 * @param {object} node
 * @param {Script['visitorKeys']} keys
 * @returns {Statement[]}
 */
function statementsIn(node, keys) {
  const statement = /** @type {Statement} */ (node)
  const children = (keys[statement.type] ?? []).flatMap((key) => Reflect.get(node, key) ?? []).filter(Boolean)
  const inner = children.flatMap((child) => statementsIn(child, keys))
  return ['ExpressionStatement', 'VariableDeclaration'].includes(statement.type)
    ? [statement, ...inner]
    : inner
}

/**
 * @param {Statement} statement
 * @param {string} text The statement's.
 * @param {string} value
 * @returns {string}
 */
function assertValue(statement, text, value) {
  const matcher = `toEqual(${value.replace(/\n[ \t]*\/\//g, ' ')})`
  if (statement.type !== 'VariableDeclaration') {
    return `$$expect(${text.replace(/^console\.log|;$/g, '')}).${matcher}`
  }
  const [start, end] = statement.declarations[0].id.range.map((offset) => offset - statement.range[0])
  return `${text}; $$expect(${text.slice(start, end).replace(/(?<=^\w+):.*/s, '')}).${matcher}`
}

/**
 * @param {string} text A statement's.
 * @returns {string}
 */
function assertThrow(text) {
  const attempt = `let $$threw = false; try { ${text} } catch { $$threw = true }`
  return `{ ${attempt} $$expect($$threw, 'It should throw').toBe(true) }`
}

/**
 * Turns a script's claims into assertions, and keeps every line where it was.
 * @param {string} code
 * @param {Script} script
 * @returns {string}
 */
export function assertClaims(code, { ast, visitorKeys }) {
  const statements = statementsIn(ast, visitorKeys)
  let result = code
  for (const { 0: comment, 1: value, index } of [...code.matchAll(claims)].reverse()) {
    const statement = statements.find(({ range }) => range[1] === index)
    if (value === undefined && statement?.type !== 'ExpressionStatement') continue
    if (!statement) {
      const line = code.slice(0, index + comment.indexOf('//')).split('\n').length
      throw new Failure(`${line}: "// =>" must follow an expression or a variable's declaration.`)
    }
    const text = result.slice(...statement.range)
    const assertion = value === undefined ? assertThrow(text) : assertValue(statement, text, value)
    result = result.slice(0, statement.range[0]) + assertion + result.slice(index)
  }
  return result
}
