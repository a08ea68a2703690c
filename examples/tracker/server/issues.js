// The server's data, in memory.

/** @typedef {import('../src/data/types.js').Issue} Issue */
/** @typedef {import('../src/data/types.js').Fields} Fields */

const PAGE_SIZE = 10

/** @type {import('../src/data/types.js').Directory} */
export const directory = {
  users: ['Day shift', 'Night shift', 'Weekend shift'].map((name, index) => ({ id: `user-${index}`, name })),
  labels: ['indoors', 'urgent', 'pests'].map((name) => ({ id: `label-${name}`, name })),
}

/** @type {Map<string, Issue>} */
export const issues = new Map()

/**
 * Deleted issues are kept, so that an undo brings one back under its id.
 * @type {Set<string>}
 */
export const deleted = new Set()

/**
 * @param {Fields} fields
 * @returns {Issue}
 */
export function createIssue(fields) {
  const number = issues.size + 1
  const issue = { ...fields, id: `issue-${number}`, number }
  issues.set(issue.id, issue)
  return issue
}

/**
 * @param {number} before
 * @returns {import('../src/data/types.js').Page}
 */
export function pageBefore(before) {
  const older = [...issues.values()].filter(({ id, number = 0 }) => number < before && !deleted.has(id))
  const page = older.slice(-PAGE_SIZE).reverse()
  return { issues: page, from: older.length > PAGE_SIZE ? (page.at(-1)?.number ?? 0) : 0 }
}

for (const task of ['Repot', 'Water', 'Mist', 'Feed', 'Prune']) {
  for (const fern of ['staghorn', 'maidenhair', 'holly fern', 'tree fern', 'button fern']) {
    const count = issues.size
    createIssue({
      title: `${task} the ${fern}`,
      isOpen: count % 6 !== 2,
      assigneeId: directory.users[count % 4]?.id ?? null,
      labelIds: directory.labels.filter((_, index) => count % (index + 3) === 0).map(({ id }) => id),
    })
  }
}
