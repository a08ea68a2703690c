import { type Demo, expect, frameworks, inEachPane, starters, test } from './support/demo.js'

/** From now on, notes each row whose DOM changes and each row that flashes, as "vue: Water the fern". */
async function recordRows({ page }: Demo) {
  const record = await page.evaluateHandle(() => {
    const record = { changed: new Set<string>(), flashed: new Set<string>() }
    const nameOf = (row: Element) =>
      `${row.closest<HTMLElement>('.pane')!.dataset.framework}: ${row.querySelector('label')!.textContent}`
    const observer = new MutationObserver((mutations) => {
      for (const { target } of mutations) {
        const row = (target instanceof Element ? target : target.parentElement)?.closest('li')
        record.changed.add(row ? nameOf(row) : 'the list itself')
      }
    })
    for (const list of document.querySelectorAll('.todo-list')) {
      observer.observe(list, { subtree: true, childList: true, attributes: true, characterData: true })
    }
    const { animate } = Element.prototype
    Element.prototype.animate = function (...options) {
      record.flashed.add(nameOf(this))
      return animate.apply(this, options)
    }
    return record
  })
  return () =>
    record.evaluate(({ changed, flashed }) => ({
      changed: [...changed].sort(),
      flashed: [...flashed].sort(),
    }))
}

function only(title: string) {
  const rows = frameworks.map((framework) => `${framework}: ${title}`).sort()
  return { changed: rows, flashed: rows }
}

inEachPane((framework) => {
  test('ticking one row updates and flashes that row in every pane, and no other', async ({ demo }) => {
    await demo.open()
    await demo.expectEverywhere('.updates', ['0 row updates'])
    const recorded = await recordRows(demo)
    await demo.pane(framework).tick(3)
    await demo.expectEverywhere('.updates', ['1 row update'])
    expect(await recorded()).toEqual(only('Water the fern'))
  })

  test('adding or deleting a row updates none of the others', async ({ demo }) => {
    await demo.open()
    await demo.pane(framework).press(0, 'Delete')
    await demo.pane(framework).add('New')
    await demo.expectTitles([...starters.slice(1), 'New'])
    await demo.expectEverywhere('.updates', ['1 row update'])
  })

  test('?only shows this pane and loads no other framework', async ({ demo, page }) => {
    // Text that survives minifying, in each framework's runtime.
    const marks = {
      react: 'react.dev/errors',
      vue: '__v_isRef',
      svelte: 'svelte.dev/e/',
      solid: '_$DX_DELEGATE',
    }
    const scripts: Promise<string>[] = []
    page.on('response', (response) => response.url().endsWith('.js') && scripts.push(response.text()))
    await demo.open(`/?only=${framework}`)
    await demo.pane(framework).tick(1)
    await expect(page.locator('.todo-count')).toHaveText(['2 items left'])
    await expect(page.locator('.suggestion')).toHaveCount(2)
    await expect(page.locator('[data-framework]')).toHaveCount(1)

    const code = (await Promise.all(scripts)).join()
    expect(Object.entries(marks).flatMap(([name, mark]) => (code.includes(mark) ? name : []))).toEqual([
      framework,
    ])
  })
})

test('an unknown ?only shows every pane and says what it takes', async ({ demo, page }) => {
  await page.goto('/?only=angular')
  await demo.expectTitles(starters)
  await expect(demo.notice()).toContainText('react, vue, svelte, solid')
})

test('among 10,000 todos a pane draws 100, and a tick in any pane updates one row in each', async ({
  demo,
  page,
}) => {
  await demo.open()
  for (let clicks = 0; clicks < 10; clicks++) await demo.button('Add 1,000').click()
  await demo.expectEverywhere('.todo-count', ['10,003 items left'])
  await expect(page.locator('#timing-name')).toHaveText('Add many')
  await expect(page.locator('.todo-list li')).toHaveCount(400)
  const rowIn = (framework: string) =>
    demo.pane(framework).root.getByLabel('Plant seedling 9005', { exact: true })
  for (const framework of frameworks) await expect(rowIn(framework)).toBeInViewport()

  const updates = () =>
    page
      .locator('.updates')
      .allTextContents()
      .then((all) => all.map((text) => Number(text.replace(/\D/g, ''))))
  await page.waitForFunction(() => document.getAnimations().length === 0)
  const before = await updates()
  const recorded = await recordRows(demo)
  for (const [earlier, framework] of frameworks.entries()) {
    await rowIn(framework).click()
    await expect.poll(updates).toEqual(before.map((total) => total + earlier + 1))
  }
  expect(await recorded()).toEqual(only('Plant seedling 9005'))
  await expect(page.locator('.timing dd')).toHaveText(['Toggle', /^[\d.]+ ms$/, /^[\d.]+ ms$/])
})

inEachPane((framework) => {
  test('a long list scrolls to any row, and keeps an editor or a grip that is far away', async ({
    demo,
    page,
  }) => {
    await demo.open()
    await demo.button('Add 1,000').click()
    const pane = demo.pane(framework)
    const scrollTo = (top: number) =>
      pane.find('.todo-list').evaluate((list, top) => list.scrollTo({ top }), top)
    const expectInView = async (title: string) => {
      for (const each of frameworks)
        await expect(demo.pane(each).root.getByText(title, { exact: true })).toBeInViewport()
    }
    await expectInView('Plant seedling 5')
    await pane.type(3, 'Typed')
    await scrollTo(500 * 38)
    await expectInView('Plant seedling 502')
    await scrollTo(1e6)
    await expectInView('Plant seedling 1004')
    await page.keyboard.type(' far away')
    await page.keyboard.press('Enter')
    await scrollTo(0)
    await expectInView('Typed far away')

    await pane.grip(0).press('End')
    await expectInView('Plant seedling 1004')
    await page.keyboard.press('ArrowUp')
    await demo.expectEverywhere('li:nth-last-child(-n + 2) label', [starters[0], 'Plant seedling 1004'])
    await page.keyboard.press('Home')
    await expectInView(starters[1])
    await expect(pane.grip(0)).toBeFocused()
  })
})
