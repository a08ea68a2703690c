import { expect, test, type Page } from '@playwright/test'

async function typeInTheMiddle(page: Page, name: string) {
  await page.goto('/?page=fields')
  const field = page.getByLabel(name)
  await field.press('End')
  await field.press('ArrowLeft')
  await page.keyboard.type('bc')
  return field
}

for (const name of ['snapshot', 'selector', 'path']) {
  test(`the caret stays in the middle of an input that is controlled by a ${name}`, async ({ page }) => {
    const field = await typeInTheMiddle(page, name)
    await expect(field).toHaveValue('abcd')
    await expect(field).toHaveJSProperty('selectionStart', 3)
  })
}

test('the caret jumps to the end with `sync: false`', async ({ page }) => {
  await expect(await typeInTheMiddle(page, 'later')).toHaveValue('abdc')
})
