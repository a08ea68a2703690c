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
 * @property {string} [headline] A title that needs no heading above it. It puts the workload in the README.
 * @property {string[]} [unranked] Libraries that are shown, but do too little of the work to be compared with.
 * @property {'bytes'} [unit] Nanoseconds, by default.
 * @property {(library: object, size: number) => import('../shared/sample.js').Trial} [setup]
 * @property {(library: object, size: number) => import('../shared/sample.js').Summary} [weigh] In place of `setup`.
 *
 * @typedef {Settings & { id: string, title: string, workloads: (Definition & Settings)[] }} Group
 * @typedef {Definition & Required<Settings> & { suite: string, group: string, folder: string, frondFile?: string }} Workload
 */

/** A second copy of Frond. Its distance from the first is the benchmark's own error. */
export const TWIN = 'frond@twin'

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
  'mutative-frozen': { name: 'mutative', package: 'mutative' },
  mutative: { name: 'mutative, not freezing', package: 'mutative' },
  'mobx-state-tree': { name: 'mobx-state-tree', package: 'mobx-state-tree' },
  'valtio-history': { name: 'valtio-history', package: 'valtio-history' },
  'valtio-yjs': { name: 'valtio-yjs', package: 'valtio-yjs' },
  'mobx-react-lite': { name: 'mobx-react-lite', package: 'mobx-react-lite' },
  'tanstack-db': { name: 'TanStack DB', package: '@tanstack/db' },
  'frond-getter': { name: 'Frond’s getter' },
  json: { name: 'JSON alone' },
  zustand: { name: 'zustand', package: 'zustand' },
}

const browserGroup = (id, name, peers, settings = {}) => ({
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
    headline: settings.headlines?.[scenario.id],
  })),
  ...settings,
})

/** @type {(Omit<Group, 'workloads'> & { workloads: Workload[] })[]} */
export const groups = [
  ...nodeGroups.map((group) => ({ ...group, suite: 'node', folder: 'node/libraries' })),
  browserGroup('observer', 'React with observer', ['mobx-react-lite'], {
    folder: 'browser/react',
    frondFile: 'frond-observer',
    headlines: {
      mount: 'React `observer`: mount',
      'update-tenth': 'React `observer`: update every tenth row',
    },
  }),
  browserGroup('react', 'React with useSnapshot', ['valtio', 'mobx-react-lite', 'zustand'], {
    headlines: { mount: 'React `useSnapshot`: mount' },
  }),
  browserGroup('vue', 'Vue', ['vue'], { headlines: { mount: 'Vue: mount' } }),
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
