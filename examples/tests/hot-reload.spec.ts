import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { createServer } from 'vite'
import { blocksIn } from '../../scripts/lib/docs/blocks.js'
import { freePort } from '../../scripts/lib/playwright.js'
import { createProject, pack } from '../../scripts/lib/project.js'
import { inScratchFolder, writeFiles } from '../../scripts/lib/scratch.js'
import { root } from '../../scripts/lib/workspace.js'
import { quietTest } from './fixtures.js'

/** Every version of the module that the page has run, oldest first. */
declare const versions: { store: { todos: string[] }; history: { canUndo: boolean } }[]

const manual = readFileSync(join(root, 'docs/server-rendering.md'), 'utf8')
const recipe = blocksIn(manual).find(({ name }) => name === 'todos.ts')!.code

const test = quietTest.extend<{ app: { url: string; edit(code: string): void } }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  app: ({}, use) =>
    inScratchFolder(async (project) => {
      const edit = (code: string) => writeFiles(project, { 'todos.ts': code })
      cpSync(join(import.meta.dirname, 'hot-reload'), project, { recursive: true })
      edit(recipe)
      createProject(project, pack(project, join(root, 'packages/core')))
      const vite = await createServer({
        root: project,
        logLevel: 'warn',
        server: {
          host: '127.0.0.1',
          port: Number(await freePort()),
          // The watcher would otherwise drop an edit that follows another within 50 ms.
          watch: { awaitWriteFinish: { stabilityThreshold: 200 } },
        },
      })
      try {
        await vite.listen()
        await use({ url: vite.resolvedUrls!.local[0]!, edit })
      } finally {
        await vite.close()
      }
    }),
})

test('the manual’s module keeps its state across edits, and its old versions stop', async ({ page, app }) => {
  const rows = page.getByRole('listitem')
  const connected = page.waitForEvent('console', (message) => message.text() === '[vite] connected.')
  await Promise.all([page.goto(app.url), connected])
  await page.getByLabel('Draft').fill('Water the fern')
  await page.getByRole('button').click()
  await page.getByLabel('Draft').fill('Mist the moss')

  for (const edit of [1, 2, 3]) {
    app.edit(recipe.replace('to do', `after edit ${edit}`))
    await expect(page).toHaveTitle(`1 after edit ${edit}`)
  }

  // The draft is not saved, so only the hot update can have kept it.
  await expect(page.getByLabel('Draft')).toHaveValue('Mist the moss')
  await page.getByRole('button').click()
  await expect(rows).toHaveText(['Water the fern', 'Mist the moss'])

  const oldVersions = await page.evaluate(() =>
    versions.slice(0, -1).map(({ store }) => store.todos.push('Written to an old store')),
  )
  expect(oldVersions).toEqual([2, 2, 2])
  expect(await page.evaluate(() => versions.map(({ history }) => history.canUndo))).toEqual([
    false,
    false,
    false,
    true,
  ])
  await expect(page).toHaveTitle('2 after edit 3')

  await page.reload()
  await expect(rows).toHaveText(['Water the fern', 'Mist the moss'])
})
