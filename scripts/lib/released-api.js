// Asks the compiler whether today's exports can stand in for those of a released API report.
import { join } from 'node:path'
import ts from 'typescript'
import { root } from './workspace.js'

/** @typedef {{ name: string, check: string }} Claim A line of code that compiles if the export is whole. */

/** What the reports mention without declaring it, and a state with which to try the generic types. */
const preamble = `
  import type { effect as signalEffect, EffectOptions, SignalOptions } from '@preact/signals-core'
  declare const BRAND_SYMBOL: import('@preact/signals-core').Signal['brand']
  type Fits<From extends To, To> = From
  interface Sample {
    title: string
    user?: { readonly name: string; born: Date; greet(): void }
    rows: { id: number; pair: [string, number] }[]
    byName: Map<string, { tags: Set<string> }>
    answer: Promise<{ n: number }>
    canvas: { width: number; readonly '~ref': [never] }
  }`

/**
 * A generic type is tried with `<Sample>`, and a generic function as it is, unless it is listed here.
 * @type {Record<string, string>}
 */
const sampleArguments = {
  PathValue: "<Sample, 'rows.0.id'>",
  SnapshotOptions: '',
  UseSnapshotOptions: '',
  restore: '<Sample>',
}

/** Only Frond makes these, so they may gain members. */
const results = /^(History|HistoryEntry|Inspection|PersistError|Persistence|ShareError|Sharing|Staged)$/

/** Only programs make these, so they may take more. */
const inputs = /Options$|^(Classes|DeepPartial|Migration|Path|PathPattern|StringStorage|Tracker|Dependency)$/

/**
 * @param {ts.InterfaceDeclaration | ts.TypeAliasDeclaration | ts.ClassDeclaration} declaration
 * @param {string} entry
 * @returns {Claim}
 */
function claimForType({ name: identifier, typeParameters }, entry) {
  const name = String(identifier?.text)
  const type = name + (sampleArguments[name] ?? (typeParameters ? '<Sample>' : ''))
  const [then, now] = [`released.${type}`, `import('${entry}').${type}`]
  const checks = [`Fits<keyof ${then}, keyof ${now}>`]
  if (!results.test(name)) checks.push(`Fits<${then}, ${now}>`)
  if (!inputs.test(name)) checks.push(`Fits<${now}, ${then}>`)
  return { name, check: `{ type Check = [${checks}] }` }
}

/**
 * @param {string} report
 * @param {string} imports
 * @returns {{ declarations: string, claims: Claim[] }}
 */
function checksOf(report, imports) {
  /** @type {Record<'types' | 'values' | 'mentioned' | 'today', string[]>} */
  const { types, values, mentioned, today } = { types: [], values: [], mentioned: [], today: [] }
  const claims = []
  for (const [, entry, code] of report.matchAll(/^## (.+)\n\n```ts\n([^]*?)^```/gm)) {
    for (const statement of ts.createSourceFile('', code, ts.ScriptTarget.Latest, true).statements) {
      const text = statement.getText()
      if (!entry.startsWith('@')) mentioned.push(text)
      else if (ts.isFunctionDeclaration(statement) || ts.isVariableStatement(statement)) {
        const [, name] = /** @type {string[]} */ (text.match(/(?:function|const) (\w+)/))
        const value = name + (sampleArguments[name] ?? '')
        values.push(text)
        claims.push({
          name,
          check: `{ type Check = Fits<typeof import('${entry}').${value}, typeof signatures.${value}> }`,
        })
      } else if (!ts.isExportDeclaration(statement)) {
        const claim = claimForType(/** @type {ts.InterfaceDeclaration} */ (statement), entry)
        // Two entries may export one type.
        if (!types.includes(text)) {
          types.push(text)
          today.push(`import type { ${claim.name} } from '${entry}'`)
        }
        claims.push(claim)
      }
    }
  }
  // The compiler cannot compare two generic conditional types. So the released signatures use today's types,
  // and each of those is compared with the released one by itself.
  const declarations = `${preamble}\n${imports}\n${today.join('\n')}
    declare namespace released { ${[...types, ...mentioned].join('\n')} }
    declare namespace signatures { ${[...values, ...mentioned].join('\n')} }\n`
  return { declarations, claims }
}

/**
 * Finds the exports of released reports that are gone, take less, or promise less.
 * @param {{ report: string, imports: string }[]} releases `imports` brings in what a report takes from elsewhere.
 * @returns {Record<string, string>[]} For each report, the compiler's complaints by the name of the export.
 */
export function breaksOf(releases) {
  const files = new Map(
    releases.map(({ report, imports }, index) => [
      join(root, `released-${index}.ts`).replaceAll('\\', '/'),
      checksOf(report, imports),
    ]),
  )
  const { config } = ts.readConfigFile(join(root, 'tsconfig.base.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent({ ...config, files: [...files.keys()] }, ts.sys, root)
  const host = ts.createCompilerHost(options)
  host.readFile = (path) => {
    const file = files.get(path)
    return file ? file.declarations + file.claims.map(({ check }) => check).join('\n') : ts.sys.readFile(path)
  }
  const program = ts.createProgram([...files.keys()], options, host)

  return [...files].map(([path, { declarations, claims }]) => {
    const source = /** @type {ts.SourceFile} */ (program.getSourceFile(path))
    const firstLine = source.getLineAndCharacterOfPosition(declarations.length).line
    const complaints = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)]
    return Object.fromEntries(
      complaints.map(({ start = 0, messageText }) => {
        const { line } = source.getLineAndCharacterOfPosition(start)
        const name = claims[line - firstLine]?.name ?? source.text.split('\n')[line]
        return [name, ts.flattenDiagnosticMessageText(messageText, '\n')]
      }),
    )
  })
}
