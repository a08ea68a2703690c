import { expect, type APIRequestContext, type Page } from '@playwright/test'
import { test } from './fixtures.js'

// The browser logs every refused request.
test.use({ expectedComplaint: /status of 40[34]/ })

async function open(page: Page, path = '/') {
  await page.goto(path)
  const list = page.getByRole('list', { name: 'Issues' })
  const rows = list.getByRole('listitem')
  const row = (text: string) => rows.filter({ hasText: text })
  const click = (name: string, within: Pick<Page, 'getByRole'> = page) =>
    within.getByRole('button', { name, exact: true }).click()
  const isLoaded = () => expect(list).toHaveAttribute('aria-busy', 'false')
  await expect(rows.first()).toBeVisible()
  return {
    rows,
    row,
    click,
    isLoaded,
    status: page.getByRole('status'),
    form: page.getByRole('dialog'),
    async add(title: string) {
      await page.getByLabel('New issue').fill(title)
      await click('Add')
    },
    async rename(text: string, title: string) {
      await click('Edit', row(text))
      await page.getByLabel('Title').fill(title)
      await click('Save')
    },
    /** Runs `act`, and counts the rows that React has rendered: it gives their elements new props. */
    async rowsRenderedBy(act: () => Promise<unknown>) {
      const readProps = () =>
        [...document.querySelectorAll('li')].map(
          (li) => Object.entries(li).find(([key]) => key.startsWith('__reactProps'))![1],
        )
      const before = await page.evaluateHandle(readProps)
      await act()
      const after = await page.evaluateHandle(readProps)
      return page.evaluate(
        ([before, after]) => after.filter((props) => !before.includes(props)).length,
        [before, after],
      )
    },
  }
}

const serverTitles = async (request: APIRequestContext) =>
  (await (await request.get('/api/issues')).json()).issues.map(({ title }: { title: string }) => title)

test('loads pages, with users and labels, and keeps its filters in the URL', async ({ page }) => {
  const tracker = await open(page, '/?status=all')
  await expect(tracker.rows).toHaveCount(10)
  await expect(tracker.rows.first()).toHaveText(/#25.*Prune the button fern.*indoors.*urgent.*Day shift/)
  for (const count of [20, 25]) {
    await tracker.click('Load more')
    await expect(tracker.rows).toHaveCount(count)
  }
  await page.getByLabel('Search').fill('STAGHORN')
  await page.getByLabel('Label').selectOption('indoors')
  await expect(page).toHaveURL(/\?search=STAGHORN&status=all&label=label-indoors$/)
  await page.reload()
  await expect(tracker.rows).toHaveText([/Feed the staghorn/, /Repot the staghorn/])
})

test('renders no row for an equal refetch, and one for a push, with changes pending', async ({
  page,
  request,
}) => {
  const tracker = await open(page)
  await tracker.isLoaded()
  await page.route('/api/issues', () => {})
  await tracker.add('Waiting')
  await tracker.rename('Prune the tree fern', 'Mine')
  const refetch = async () => {
    await Promise.all([page.waitForResponse(/before=/), tracker.click('Refresh')])
    await tracker.isLoaded()
  }
  const push = async () => {
    await request.patch('/api/issues/issue-25', { data: { title: 'Theirs' } })
    await expect(tracker.row('Theirs')).toBeVisible()
  }
  expect([await tracker.rowsRenderedBy(refetch), await tracker.rowsRenderedBy(push)]).toEqual([0, 1])
  await expect(tracker.status).toHaveText('2 unsent')
})

test('creates, edits and deletes offline, over a reload, and then sends it all', async ({
  page,
  request,
}) => {
  const tracker = await open(page)
  await page.getByLabel('Offline').check()
  await tracker.add('Sow spores')
  await tracker.rename('Sow spores', 'Sow more spores')
  await tracker.click('Delete', tracker.row('Prune the button fern'))
  await page.reload()
  await expect(tracker.status).toHaveText('3 unsent')
  await expect(tracker.rows.first()).toHaveText(/new.*Sow more spores/)
  const element = await tracker.rows.first().elementHandle()

  await page.getByLabel('Offline').uncheck()
  await expect(tracker.status).toHaveText('All saved')
  await expect(tracker.row('spores')).toHaveText([/#26.*Sow more spores/])
  expect(await element!.evaluate((li) => li.isConnected)).toBe(true)
  expect((await serverTitles(request)).slice(0, 2)).toEqual(['Sow more spores', 'Prune the tree fern'])
})

test('takes back what the server refuses, and says so', async ({ page }) => {
  const tracker = await open(page)
  await page.getByLabel('Refuse changes').check()
  await tracker.rename('Prune the tree fern', 'Refused')
  await expect(page.getByRole('alert')).toContainText('The server is set to refuse changes.')
  await expect(tracker.row('Prune the tree fern')).toBeVisible()
  await expect(page.getByRole('button', { name: 'Undo' })).toBeDisabled()
})

test('undoes and redoes on the server too', async ({ page, request }) => {
  const tracker = await open(page)
  await tracker.add('Sow spores')
  await expect(tracker.row('#26')).toBeVisible()
  await tracker.rename('Sow spores', 'Sow more spores')
  for (const [button, title] of [
    ['Undo', 'Sow spores'],
    ['Undo', 'Prune the button fern'],
    ['Redo', 'Sow spores'],
    ['Redo', 'Sow more spores'],
  ]) {
    await tracker.click(button)
    await expect(tracker.rows.first()).toContainText(title)
    await expect.poll(async () => (await serverTitles(request))[0]).toBe(title)
  }
})

test("checks the form, cancels it, and saves it beside someone else's edit", async ({ page, request }) => {
  const tracker = await open(page)
  await tracker.click('Edit', tracker.row('#25'))
  await page.getByLabel('Title').fill(' ')
  await expect(tracker.form.getByRole('alert')).toHaveText('Give the issue a title.')
  await tracker.click('Cancel')
  await expect(tracker.row('#25')).toContainText('Prune the button fern')

  await tracker.click('Edit', tracker.row('#25'))
  await page.getByLabel('Title').fill('Mine')
  await tracker.form.getByLabel('pests').check()
  await request.patch('/api/issues/issue-25', { data: { assigneeId: 'user-1' } })
  await expect(page.getByLabel('Assignee')).toHaveValue('user-1')
  const [patch] = await Promise.all([page.waitForRequest(/issue-25/), tracker.click('Save')])
  expect(Object.keys(patch.postDataJSON())).toEqual(['title', 'labelIds'])
  await expect(tracker.row('#25')).toHaveText(/Mine.*pests.*Night shift/)
})
