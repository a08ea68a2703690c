import { expect } from '@playwright/test'
import { readFileSync } from 'node:fs'
import { checkEdit, savedText, stepsIn, test } from './support.js'

const charts = { 'Chart.js': 'chart.ts', 'vue-chartjs': 'vue-chart.ts', 'react-chartjs-2': 'react-chart.tsx' }

for (const [library, file] of Object.entries(charts)) {
  test(`${library} draws a bar that is pushed`, async ({ page }) => {
    await page.goto(`/?${file}`)
    await checkEdit(page, {
      shown: () => page.evaluate(() => globalThis.drawnBars?.()),
      before: ['a 1'],
      edit: () =>
        page.evaluate(() =>
          app.history.group(() => {
            app.state.data.labels.push('b')
            app.state.data.datasets[0].data.push(5)
          }),
        ),
      after: ['a 1', 'b 5'],
    })
    expect(await savedText(page)).not.toContain('_chartjs')
  })
}

test("Element Plus's tree shows a new node, and its marks are not state", async ({ page }) => {
  await page.goto('/?tree.ts')
  await checkEdit(page, {
    shown: () => page.locator('.el-tree-node__label').allTextContents(),
    before: ['Plants', 'Fern'],
    edit: () => page.evaluate(() => void app.state.folders[0].children.push({ id: 3, label: 'Moss' })),
    after: ['Plants', 'Fern', 'Moss'],
  })
  expect(await page.evaluate(() => '$treeNodeId' in app.state.folders[0])).toBe(true)
  expect(await savedText(page)).not.toContain('$treeNodeId')
})

test('TanStack Table sorts a snapshot, and follows an edit of a row', async ({ page }) => {
  await page.goto('/?table.tsx')
  const shown = () => page.getByRole('paragraph').allTextContents()
  await checkEdit(page, {
    shown,
    before: ['Grace 85', 'Ada 36'],
    edit: () => page.evaluate(() => void app.state.people[1].age++),
    after: ['Grace 85', 'Ada 37'],
  })
  await page.getByRole('button').click()
  await expect.poll(shown).toEqual(['Ada 37', 'Grace 85'])
  expect(await stepsIn(page)).toBe(0)
  await page.evaluate(() => void (app.state.people[1].age = 99))
  await expect.poll(shown).toEqual(['Grace 85', 'Ada 99'])
})

test('React Flow moves a node that is dragged', async ({ page }) => {
  await page.goto('/?flow.tsx')
  const seed = page.locator('.react-flow__node', { hasText: 'Seed' })
  await expect(page.locator('.react-flow__edge')).toHaveCount(1)
  const { x, y } = (await seed.boundingBox())!
  await checkEdit(page, {
    shown: async () => (await seed.boundingBox())!.x > x + 50,
    before: false,
    async edit() {
      await page.evaluate(() => app.history.startGroup())
      await page.mouse.move(x + 20, y + 20)
      await page.mouse.down()
      await page.mouse.move(x + 120, y + 20, { steps: 10 })
      await page.mouse.up()
      await page.evaluate(() => app.history.endGroup())
    },
    after: true,
  })
})

test('moment, dayjs, luxon and decimal.js format and calculate', async ({ page }) => {
  await page.goto('/?values.tsx')
  await checkEdit(page, {
    shown: () => page.getByRole('paragraph').allTextContents(),
    before: [...Array(3).fill('January 1, 2030'), '0.10'],
    edit: () => page.getByRole('button').click(),
    after: [...Array(3).fill('January 2, 2030'), '0.30'],
  })
})

test('the moment, dayjs and luxon dates that the first release stored are loaded', async ({ page }) => {
  const text = readFileSync(new URL('fixtures/dates-format-1.json', import.meta.url), 'utf8')
  await page.addInitScript((text) => localStorage.setItem('app', text), text)
  await page.goto('/?values.tsx')
  await expect(page.getByRole('paragraph')).toHaveText([...Array(3).fill('March 4, 2030'), '0.10'])
})
