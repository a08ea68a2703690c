// What the program prints, whatever has compiled it and wherever it runs.
import { expect } from 'vitest'

const kinds = ['object,array,map,set', 'object,array,map,set']
const codec = [{ list: [1] }, true, ['x'], 5, true]

const features = {
  effects: [11, 202, 302],
  getters: { seen: [2, 2, 4, 4], runs: 2 },
  arrays: { seen: ['3 1 2', '1 2 3', '1 9 3', '3 9 1', '3 9', '1 3 9', '1'], found: 0, spread: [{ id: 1 }] },
  collections: {
    seen: ['1 x', '2 x', '2 x,y'],
    entries: [
      ['a', { n: 2 }],
      ['b', { n: 0 }],
    ],
    size: 2,
  },
  snapshots: {
    before: { kept: { n: 1 }, changed: { n: 1 } },
    after: { kept: { n: 1 }, changed: { n: 2 } },
    isShared: true,
    isFrozen: true,
    leadsBack: true,
  },
  reflection: ['child', '', 'child', '', 'child', ''],
  subscriptions: { seen: ['Ada to Grace', ['replace user.name', 'touch canvas']], listeners: 1 },
  promises: { seen: ['pending', 'fulfilled'], answer: 42 },
  liveLists: { seen: ['321', '132', '13'], odd: 2, size: 1 },
  kinds,
  kindsFromAnotherRealm: kinds,

  editing: {
    copy: { rows: [{ id: 3 }, { id: 4 }], user: { name: 'Ada', age: 37 } },
    isStore: false,
    keepsRow: true,
  },
  transactions: { account: { balance: 7, log: [3] }, refusal: 'overdrawn' },
  history: { seen: ['1 2 9, 0 tags', '1 9, 0 tags', '1 2 9, 0 tags'], canRedo: true, names: [null, 'both'] },
  assignedList: '1 2 3 9',
  staging: ['1 3', '1 2 3', '1 3 4', '1 2 3 4'],
  drafts: { inside: [true, 1], base: '1 1', next: '1,2 2', isShared: true },
  patches: {
    sent: [{ op: 'replace', path: '/user/name', value: 'Grace' }],
    mirror: { user: { name: 'Grace' } },
    next: { n: 2 },
    undone: { n: 1 },
  },
  forms: {
    changes: { tags: ['theirs', 'mine'] },
    issues: [{ id: 1, title: 'b', tags: ['theirs', 'mine'] }, { id: 2 }],
    dirty: false,
    keepsKey: true,
  },
  serverData: {
    pending: [false, true],
    issues: [
      { id: 1, title: 'Theirs' },
      { id: 2, title: 'Mine' },
    ],
  },
  hydration: ['1', '1 2'],

  classWithFields: { seen: [0, 2], tally: { count: 1, label: 'tally' }, double: 2, isInstance: true },
  privateMembers: [],
  privateMembersOfAValue: { isStore: false, coins: 5 },

  codec,
  codecFromAnotherRealm: codec,
  persistence: {
    statuses: ['loading', 'ready'],
    errors: [],
    loaded: { tasks: [{ id: 1, title: 'Walk' }], tags: ['home'], token: '' },
  },
  timeTravel: { states: ['{"count":0}', '{"count":1}'], state: { count: 0 } },

  react: { seen: ['1,Ada,Ada 1 rows 42', '1 2,Grace,Grace 2 rows 42'], listRenders: 2 },
  vue: ['1,Ada 1', '1 2,Grace 2'],
}

/** A piece of a warning, and one of an error. */
export const developmentTexts = [
  'The nearest one is',
  'needs a store, but got',
  'captureOwnerStack',
  'use no memo',
  'boundWrite',
]

export const expected = {
  development: {
    ...features,
    mistakes: {
      warnings: [expect.stringContaining(developmentTexts[0])],
      error: expect.stringContaining(developmentTexts[1]),
    },
  },
  production: {
    ...features,
    mistakes: { warnings: [], error: expect.stringMatching(/^TypeError: Frond: notAStore\b/) },
  },
}

/** What `program/sharing.js` prints. */
export const expectedSharing = Array(3).fill('a ferns: 2 3')
