// An app pays for nothing that it does not import. This bundles every export of every entry alone, and compares
// the features in that bundle with those that the export is said to use.
import { bundle } from './bundle.js'
import { allSpecifiers } from './workspace.js'

/** @typedef {Record<string, Record<string, string[]>>} Uses By entry and export. One that is not listed uses none. */

/** The folders of core that any store may need. Every other folder is a feature, under its own name. */
const commonFolders =
  'adapter adopt change compare data debug errors node observe parents proxy signals snapshot'.split(' ')

/** The features that are only a part of a folder, or of an adapter. */
const parts = {
  messages: /core\/dist\/errors\/(store|options|arguments)\.|react\/dist\/development\/(?!index)/,
  debugging: /core\/dist\/(debug\/(?!index)|errors\/loops\.)/,
  traces: /core\/dist\/devtools\/(trace|log)\./,
  transactions: /core\/dist\/change\/(transaction|rollback)\./,
  guards: /core\/dist\/change\/guard\./,
  snapshots: /core\/dist\/snapshot\/take\./,
  subscribers: /core\/dist\/change\/observe\./,
  bindings: /core\/dist\/signals\/bindings\./,
  stage: /core\/dist\/history\/stage\./,
  codec: /core\/dist\/persist\/format\//,
  storageErrors: /core\/dist\/persist\/errors\./,
  storages: /core\/dist\/persist\/(storage\/|tabs\/lock\.)/,
  observer: /react\/dist\/observer\//,
  views: /react\/dist\/tracking\/view\./,
}

/**
 * @param {string} file
 * @returns {string | undefined}
 */
function featureOf(file) {
  const part = Object.entries(parts).find(([, pattern]) => pattern.test(file))
  if (part) return part[0]
  const folder = file.match(/core\/dist\/([^/]+)\//)?.[1]
  return folder && !commonFolders.includes(folder) ? folder : undefined
}

/**
 * A feature that is listed and not found counts too: a pattern that has gone stale would prove nothing.
 * @param {string} name
 * @param {string[]} used
 * @param {string[]} files Those in the export's bundle.
 * @returns {string[]}
 */
export function compareFeatures(name, used, files) {
  const found = new Set(files.flatMap((file) => featureOf(file) ?? []))
  const unused = [...found].filter((feature) => !used.includes(feature))
  return [
    ...unused.map(
      (feature) =>
        `${name} does not use ${feature}, yet has ${files.find((file) => featureOf(file) === feature)}.`,
    ),
    ...used
      .filter((feature) => !found.has(feature))
      .map((feature) => `${name} is said to use ${feature}, and has none of it.`),
  ]
}

/**
 * @param {Uses} uses
 * @returns {Promise<string[]>} What is wrong, if anything.
 */
export async function wrongFeatures(uses) {
  const problems = []
  for (const entry of allSpecifiers()) {
    const { names } = await bundle({ [entry]: '*' })
    for (const name of new Set([...names, ...Object.keys(uses[entry] ?? {})])) {
      const files = names.includes(name)
        ? (await bundle({ [entry]: `{ ${name} }` })).modules.map(([file]) => file)
        : []
      problems.push(...compareFeatures(`${name} of ${entry}`, uses[entry]?.[name] ?? [], files))
    }
  }
  return problems
}
