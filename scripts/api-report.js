// Compares each package's api-report.md with the types that it ships. With --update, rewrites the reports.
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'
import { formatted } from './lib/format.js'
import { describeExports, describeMentioned } from './lib/public-types.js'
import { buildPackages, Failure, main } from './lib/run.js'
import { publishedPackages, root } from './lib/workspace.js'

const introduction = `# API report

Every public export and its type. \`npm run api-report\` writes this file, and \`npm test\` fails when it is out of date.`

/**
 * @param {string} title
 * @param {string[]} declarations
 * @returns {string}
 */
function section(title, declarations) {
  return declarations.length > 0 ? `## ${title}\n\n\`\`\`ts\n${declarations.join('\n\n')}\n\`\`\`` : ''
}

/**
 * @param {string} before
 * @param {string} after
 * @returns {string[]} The paragraphs that only one of the texts has, marked as in a diff.
 */
function differences(before, after) {
  const [old, current] = [before, after].map((text) => text.split(/\n*^```.*\n+|\n\n/m))
  return [
    ...old.filter((block) => block && !current.includes(block)).map((block) => block.replace(/^/gm, '- ')),
    ...current.filter((block) => !old.includes(block)).map((block) => block.replace(/^/gm, '+ ')),
  ]
}

await main(async () => {
  buildPackages()
  const packages = publishedPackages()
  const program = ts.createProgram(
    packages.flatMap(({ entries }) => entries.map(({ types }) => types)),
    { module: ts.ModuleKind.NodeNext, types: [] },
  )

  const problems = []
  for (const { folder, entries } of packages) {
    const file = join(folder, 'api-report.md')
    const sections = [
      ...entries.map(({ specifier, types }) => section(specifier, describeExports(program, types))),
      section('Mentioned above, and not exported', describeMentioned(program, { folder, entries })),
    ].filter(Boolean)
    const report = await formatted(file, [introduction, ...sections].join('\n\n'))
    const committed = existsSync(file) ? readFileSync(file, 'utf8') : ''
    if (report === committed) continue
    if (process.argv.includes('--update')) writeFileSync(file, report)
    else problems.push(`${relative(root, file)} is out of date:`, ...differences(committed, report), '')
  }
  if (problems.length > 0) {
    throw new Failure(
      [...problems, 'If the change is meant, run "npm run api-report" and commit.'].join('\n'),
    )
  }
  console.log('The API reports are up to date.')
})
