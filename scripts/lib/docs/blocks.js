import { extname } from 'node:path'
import { Failure } from '../run.js'

/**
 * @typedef {object} Block One example on a page.
 * @property {string} code Padded with blank lines, so that a tool's line numbers are the page's.
 * @property {number} line Where its fence opens.
 * @property {string} file What it is written to, in its page's folder.
 * @property {string | undefined} name The file that its first line says it is.
 * @property {'react' | 'solid-js' | undefined} jsx Whose JSX it holds, if any.
 * @property {boolean} isScript False for a Vue or Svelte component.
 * @property {boolean} mayRun
 */

const fences = /^([ \t]*)(`{3,})([^`\n]*)\n([\s\S]*?)^\1\2[ \t]*$/gm
const nameComment = /^\s*(?:\/\/|<!--) (?:\S*\/)?([\w.+-]+\.(?:[jt]sx?|vue|svelte))(?![\w.])/
const jsxImports = /from '(?:@?frond\/)?(react|solid)/g

const languages = ['ts', 'tsx', 'js', 'jsx', 'vue', 'svelte']
const longNames = new Map(Object.entries({ typescript: 'ts', javascript: 'js' }))
const knownFlags = ['no-run', 'no-check']

/**
 * Finds a page's examples. One inside an HTML comment counts too: that is how a page hides its set-up.
 * @param {string} markdown
 * @returns {Block[]}
 */
export function blocksIn(markdown) {
  const text = markdown.replaceAll('\r\n', '\n')
  /** @type {Block[]} */
  const blocks = []
  let isSolid = false
  for (const { 3: info, 4: code, index } of text.matchAll(fences)) {
    const [label, ...flags] = info.trim().split(/\s+/)
    const language = longNames.get(label) ?? label
    if (!languages.includes(language)) continue

    const line = text.slice(0, index).split('\n').length
    const unknown = flags.find((flag) => !knownFlags.includes(flag))
    if (unknown) throw new Failure(`${line}: "${unknown}" is not one of ${knownFlags.join(', ')}.`)
    if (flags.includes('no-check')) continue

    for (const [, framework] of code.matchAll(jsxImports)) isSolid = framework === 'solid'
    const jsx = language.endsWith('sx') ? (isSolid ? 'solid-js' : 'react') : undefined
    const name = code.match(nameComment)?.[1]
    // Vite's plugins go by these infixes: Svelte's compiles the runes in `.svelte.ts`.
    const infix = jsx ?? (name?.includes('.svelte.') ? 'svelte' : undefined)
    blocks.push({
      code: '\n'.repeat(line) + code,
      line,
      file: [line, infix, language].filter(Boolean).join('.'),
      name,
      jsx,
      isScript: language !== 'vue' && language !== 'svelte',
      mayRun: !flags.includes('no-run'),
    })
  }
  return blocks
}

/**
 * The block that a relative import means: the nearest earlier one of that name, or else the next.
 * @param {string} specifier
 * @param {Block} importer
 * @param {Block[]} blocks
 * @returns {Block | undefined}
 */
export function blockNamed(specifier, importer, blocks) {
  const wanted = specifier.replace(/^.*\//, '').replace(/\.[jt]sx?$/, '')
  const named = blocks.filter((block) => {
    const { name, isScript } = block
    return name && block !== importer && wanted === (isScript ? name.slice(0, -extname(name).length) : name)
  })
  return named.findLast(({ line }) => line < importer.line) ?? named[0]
}
