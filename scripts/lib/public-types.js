import { resolve, sep } from 'node:path'
import ts from 'typescript'

const printer = ts.createPrinter({ removeComments: true })

/**
 * @param {ts.Node} declaration
 * @returns {ts.Node} The top-level statement that holds it.
 */
function statementOf(declaration) {
  return ts.findAncestor(declaration, ({ parent }) => parent && ts.isSourceFile(parent)) ?? declaration
}

/**
 * @param {ts.Node} statement
 * @returns {string} Its text, without comments or the keywords that only tell how its own file exports it.
 */
function print(statement) {
  const text = printer.printNode(ts.EmitHint.Unspecified, statement, statement.getSourceFile())
  // The path in an import type changes when a file moves, which is no change to the API.
  return text.replace(/^(export )?(declare )?/, '').replace(/import\(["']\..*?["']\)\./g, '')
}

/**
 * @param {ts.TypeChecker} checker
 * @param {ts.Symbol} symbol
 * @returns {ts.Symbol} What it names, if it is an import or a re-export.
 */
function original(checker, symbol) {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
}

/**
 * @param {ts.TypeChecker} checker
 * @param {ts.Symbol} symbol
 * @returns {ts.Node[]} The statements that declare it.
 */
function statementsOf(checker, symbol) {
  return [...new Set(original(checker, symbol).declarations?.map(statementOf))]
}

/**
 * @param {ts.Program} program
 * @param {string} entryFile
 * @returns {ts.Symbol[]}
 */
function exportsOf(program, entryFile) {
  const checker = program.getTypeChecker()
  const source = program.getSourceFile(entryFile)
  const module = source && checker.getSymbolAtLocation(source)
  if (!module) throw new Error(`${entryFile} is missing, or is not a module.`)
  return checker.getExportsOfModule(module).sort((a, b) => (a.name < b.name ? -1 : 1))
}

/**
 * Describes each export of an entry in TypeScript, in order of name.
 * @param {ts.Program} program
 * @param {string} entryFile The entry's declaration file.
 * @returns {string[]}
 */
export function describeExports(program, entryFile) {
  const checker = program.getTypeChecker()
  return exportsOf(program, entryFile).map((symbol) => {
    const target = original(checker, symbol)
    const typeOnly =
      symbol.declarations?.some(ts.isTypeOnlyExportDeclaration) && target.flags & ts.SymbolFlags.Value
    const texts = statementsOf(checker, target).map(print)
    if (target.name === symbol.name && !typeOnly) return texts.map((text) => `export ${text}`).join('\n')
    const name = target.name === symbol.name ? symbol.name : `${target.name} as ${symbol.name}`
    return [...texts, `export ${typeOnly ? 'type ' : ''}{ ${name} }`].join('\n')
  })
}

/**
 * Describes a package's own types that its exports mention and no entry exports. A change to one of them can
 * break users as well.
 * @param {ts.Program} program
 * @param {Omit<import('./workspace.js').Package, 'name'>} published
 * @returns {string[]}
 */
export function describeMentioned(program, { folder, entries }) {
  const checker = program.getTypeChecker()
  /** @type {(node: ts.Node) => boolean} */
  const isOwn = (node) => resolve(node.getSourceFile().fileName).startsWith(folder + sep)
  const symbols = entries.flatMap(({ types }) => exportsOf(program, types))
  const exported = new Set(symbols.flatMap((symbol) => statementsOf(checker, symbol)))
  const reached = new Set(exported)
  /** @type {(node: ts.Node) => void} */
  const follow = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    if (symbol) for (const statement of statementsOf(checker, symbol).filter(isOwn)) reached.add(statement)
    ts.forEachChild(node, follow)
  }
  // A Set's iteration takes in what is added on the way.
  for (const statement of reached) if (isOwn(statement)) follow(statement)
  return [...reached]
    .filter((statement) => !exported.has(statement))
    .map(print)
    .sort()
}
