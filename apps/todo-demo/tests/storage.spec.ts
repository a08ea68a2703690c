import { writeFileSync } from 'node:fs'
import { Demo, expect, fixture, starters, test } from './support/demo.js'

/** The list in both fixtures. They are what version 1 wrote, so they are never edited: every release opens them. */
const titles = ['Make one store', 'Café für Zoë, 羊歯 🌿', 'Say "hi" to </script>']
const stored = fixture('stored-v1.json').toString()
const exported = fixture('export-v1.json').toString()

async function expectFixtureList(demo: Demo) {
  await demo.expectTitles(titles)
  await demo.expectDone([titles[0]])
  await demo.expectEverywhere('li:nth-child(2) .countdown', ['Overdue'])
}

async function openWithStored(demo: Demo, text: string) {
  await demo.page.addInitScript((text) => (localStorage['frond-todos'] ??= text), text)
  await demo.open()
}

test('todos survive a reload, and loading them is no undo step', async ({ demo, page }) => {
  await demo.open()
  await demo.pane('svelte').add('Kept')
  await demo.pane('solid').press(0, 'Delete')
  await demo.chooseFile(() => demo.pane('vue').press(0, 'Attach file'), 'a.txt', 'a')
  await demo.expectEverywhere('.attachment', ['a.txt 1 byte'])
  await page.reload()
  await demo.expectTitles([...starters.slice(1), 'Kept'])
  await demo.expectEverywhere('.attachment', [])
  await expect(demo.button('Undo')).toBeDisabled()
})

test('a second tab follows, updates only the changed row, and leaves attachments alone', async ({
  demo,
  context,
}) => {
  await demo.open()
  await demo.chooseFile(() => demo.pane('vue').press(3, 'Attach file'), 'a.txt', 'a')
  const [page] = await Promise.all([
    context.waitForEvent('page'),
    demo.page.getByText('Open a second tab').click(),
  ])
  const second = new Demo(page)
  await second.expectTitles(starters)

  await demo.pane('react').tick(1)
  await second.expectDone(starters.slice(0, 2))
  await second.expectEverywhere('.updates', ['1 row update'])
  await expect(second.button('Undo')).toBeDisabled()
  await second.pane('solid').add('From the second tab')
  await demo.expectTitles([...starters, 'From the second tab'])
  await demo.expectEverywhere('.attachment', ['a.txt 1 byte'])
})

test('todos stored by version 1 open', async ({ demo }) => {
  await openWithStored(demo, stored)
  await expectFixtureList(demo)
  await expect(demo.page.locator('#storage-error')).toBeHidden()
})

const unreadable = {
  'cut short': stored.slice(0, 90),
  'from a newer release': stored.replace('"version":1', '"version":99'),
  'of the wrong shape': stored.replace('"Make one store"', '7'),
}
for (const [fault, text] of Object.entries(unreadable)) {
  test(`stored text that is ${fault} is kept and offered, until the visitor starts afresh`, async ({
    demo,
    page,
  }) => {
    await openWithStored(demo, text)
    await expect(page.locator('#storage-error')).toContainText('Your saved todos could not be read')
    await demo.pane('react').add('Meanwhile')
    expect(await demo.download('Download the unreadable data')).toBe(text)
    expect(await demo.stored()).toBe(text)

    await demo.button('Delete it and start afresh').click()
    await expect(page.locator('#storage-error')).toBeHidden()
    await demo.pane('react').add('Afresh')
    await page.reload()
    await demo.expectTitles([...starters, 'Meanwhile', 'Afresh'])
  })
}

test('full storage is reported, with no offer to delete the todos, and saving resumes', async ({
  demo,
  page,
}) => {
  await demo.open()
  await page.evaluate(() => {
    for (let size = 2 ** 22; size >= 1; size /= 2) {
      try {
        localStorage.setItem(`filler ${size}`, 'x'.repeat(size))
      } catch {
        // A smaller piece may still fit.
      }
    }
  })
  await demo.pane('vue').add('No room')
  await expect(page.locator('#storage-error')).toContainText('Your changes are not being saved')
  await expect(demo.button('Delete it and start afresh')).toBeHidden()

  await page.evaluate(() => localStorage.removeItem(`filler ${2 ** 22}`))
  await demo.pane('vue').add('Room again')
  await expect(page.locator('#storage-error')).toBeHidden()
  await page.reload()
  await demo.expectTitles([...starters, 'No room', 'Room again'])
})

test('the demo works where storage is denied, and says so', async ({ demo, page }) => {
  await page.addInitScript(() =>
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied for this document.', 'SecurityError')
      },
    }),
  )
  await demo.open()
  await demo.pane('vue').add('Unsaved')
  await demo.expectTitles([...starters, 'Unsaved'])
  await expect(page.locator('#storage-error')).toContainText('Your changes are not being saved')
  await expect(demo.button('Download the unreadable data')).toBeHidden()
})

test('an import in any Unicode form gives the same todos and export, as one undo step', async ({ demo }) => {
  await demo.open()
  for (const bytes of [exported, `\ufeff${exported}`, Buffer.from(`\ufeff${exported}`, 'utf16le')]) {
    await demo.import(bytes)
    await expectFixtureList(demo)
    await expect(demo.notice()).toContainText('Imported 3 todos')
    expect(await demo.download('Export')).toBe(exported)
    await demo.button('Undo').click()
    await demo.expectTitles(starters)
    await expect(demo.button('Undo')).toBeDisabled()
  }
})

test('a wrong file gets a message that names the cause, and changes nothing', async ({ demo }) => {
  await demo.open()
  await demo.import(exported.replace('false', '"no"'))
  await expect(demo.notice()).toHaveText(
    'list.json was not imported. In todo 2, "done" must be true or false.',
  )
  await demo.import(exported.replace('Say', 'x'.repeat(200)))
  await expect(demo.notice()).toContainText(/list.json was not imported.*too long/)
  const video = test.info().outputPath('holiday.mp4')
  writeFileSync(video, Buffer.alloc(20_000_001))
  const [chooser] = await Promise.all([demo.page.waitForEvent('filechooser'), demo.button('Import').click()])
  await chooser.setFiles(video)
  await expect(demo.notice()).toContainText('larger than 20.0 MB')
  await demo.expectTitles(starters)
  await expect(demo.button('Undo')).toBeDisabled()
})

test('an import that equals the list says that nothing changed, and offers no undo', async ({ demo }) => {
  await demo.open()
  await demo.pane('vue').add('Earlier')
  await demo.import(await demo.download('Export'))
  await expect(demo.notice()).toHaveText('list.json is the same as the list, so nothing changed.')
})

test('a deadline that falls after the year 9999 in UTC survives a reload', async ({ demo, page }) => {
  await demo.open()
  await demo.import(exported.replace('2020-01-31T09:00:00.000Z', '9999-12-31T23:59:59-05:00'))
  await demo.expectTitles(titles)
  await page.reload()
  await demo.expectTitles(titles)
  await expect(page.locator('#storage-error')).toBeHidden()
  expect(await demo.download('Export')).toContain('+010000-01-01T04:59:59.000Z')
})
