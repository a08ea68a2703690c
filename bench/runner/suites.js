import { workloads as scenarios } from '../browser/workloads.js'
import { groups as nodeGroups } from '../node/workloads/index.js'

/**
 * What a workload may set for itself, or take from its group.
 * @typedef {object} Settings
 * @property {string[]} [libraries] Frond first.
 * @property {number[]} [sizes] The first is the main one, which is published. `--all-sizes` runs the rest.
 * @property {string} [noun] What a size counts. Rows, by default.
 *
 * @typedef {object} Definition
 * @property {string} id
 * @property {string} title
 * @property {string[]} [unranked] Libraries that are shown, but do too little of the work to be compared with.
 * @property {'bytes'} [unit] Nanoseconds, by default.
 * @property {(library: object, size: number) => import('../shared/sample.js').Trial} [setup]
 * @property {(library: object, size: number) => import('../shared/sample.js').Summary} [weigh] In place of `setup`.
 *
 * @typedef {Settings & { id: string, title: string, workloads: (Definition & Settings)[] }} Group
 * @typedef {Definition & Required<Settings> & { suite: string, group: string, folder: string, frondFile?: string }} Workload
 */

/** Each library's name for readers, and the package whose version is reported. */
export const libraries = {
  frond: { name: 'Frond' },
  valtio: { name: 'valtio', package: 'valtio' },
  mobx: { name: 'MobX', package: 'mobx' },
  vue: { name: 'Vue', package: 'vue' },
  solid: { name: 'Solid', package: 'solid-js' },
  svelte: { name: 'Svelte', package: 'svelte' },
  deepsignal: { name: 'deepsignal', package: 'deepsignal' },
  legend: { name: 'Legend-State', package: '@legendapp/state' },
  immer: { name: 'immer', package: 'immer' },
  mutative: { name: 'mutative', package: 'mutative' },
  'mobx-state-tree': { name: 'mobx-state-tree', package: 'mobx-state-tree' },
  'valtio-history': { name: 'valtio-history', package: 'valtio-history' },
  'valtio-yjs': { name: 'valtio-yjs', package: 'valtio-yjs' },
  'mobx-react-lite': { name: 'mobx-react-lite', package: 'mobx-react-lite' },
  json: { name: 'JSON alone' },
  zustand: { name: 'zustand', package: 'zustand' },
}

const browserGroup = (id, name, peers, settings) => ({
  id,
  title: `${name}, in Chromium`,
  suite: 'browser',
  folder: `browser/${id}`,
  sizes: [10_000, 1000],
  libraries: ['frond', ...peers],
  workloads: scenarios.map((scenario) => ({
    id: `${id}-${scenario.id}`,
    title: scenario.title,
    scenario: scenario.id,
  })),
  ...settings,
})

/** @type {(Omit<Group, 'workloads'> & { workloads: Workload[] })[]} */
export const groups = [
  ...nodeGroups.map((group) => ({ ...group, suite: 'node', folder: 'node/libraries' })),
  browserGroup('observer', 'React with observer', ['mobx-react-lite'], {
    folder: 'browser/react',
    frondFile: 'frond-observer',
  }),
  browserGroup('react', 'React with useSnapshot', ['valtio', 'mobx-react-lite', 'zustand']),
  browserGroup('vue', 'Vue', ['vue']),
  browserGroup('svelte', 'Svelte', ['svelte']),
  browserGroup('solid', 'Solid', ['solid']),
].map(({ workloads, ...group }) => ({
  ...group,
  workloads: workloads.map((workload) => ({ noun: 'rows', ...group, group: group.id, ...workload })),
}))

export const workloads = groups.flatMap((group) => group.workloads)

/** The libraries that Frond is ranked against on a workload. */
export const peersOf = ({ libraries, unranked = [] }) =>
  libraries.filter((library) => library !== 'frond' && !unranked.includes(library))
