import { expect, test } from '@playwright/test'

declare const other: { notes: string }
declare const otherHistory: { undo(): void }

for (const framework of ['react', 'vue', 'svelte', 'solid']) {
  test.describe(framework, () => {
    async function open(page, notes: string, start: number, end = start) {
      await page.goto('/')
      await page.evaluate((notes) => (other.notes = notes), notes)
      const field = page.locator(`#${framework} textarea`)
      await expect(field).toHaveValue(notes)
      await field.focus()
      await field.evaluate((element, range) => element.setSelectionRange(...range), [start, end])
      return field
    }

    test('two people type at once, each at their own place', async ({ page }) => {
      const field = await open(page, 'top:\nmiddle:\nbottom:', 12)
      for (const letter of 'moss') {
        await page.keyboard.type(letter)
        await page.evaluate(() => (other.notes = `>${other.notes}!`))
        await expect(field).toHaveValue(await page.evaluate(() => other.notes))
      }
      await expect(field).toHaveValue('>>>>top:\nmiddle:moss\nbottom:!!!!')
    })

    test('letters that arrive while an input method composes leave its word whole', async ({ page }) => {
      const field = await open(page, 'ab', 1)
      const browser = await page.context().newCDPSession(page)
      for (const text of ['に', 'にほ', 'にほん']) {
        const caret = { selectionStart: text.length, selectionEnd: text.length }
        await browser.send('Input.imeSetComposition', { text, ...caret })
        await page.evaluate(() => (other.notes = `>${other.notes}!`))
        await expect(page.locator('textarea:not(:focus)').first()).toHaveValue(
          await page.evaluate(() => other.notes),
        )
      }
      await browser.send('Input.insertText', { text: '日本' })
      await page.keyboard.type('c')
      await expect.poll(() => page.evaluate(() => other.notes)).toBe('>>>a日本cb!!!')
      // What is drawn, whatever `value` answers.
      const drawn = (element) => Reflect.get(HTMLTextAreaElement.prototype, 'value', element)
      await expect.poll(() => field.evaluate(drawn)).toBe('>>>a日本cb!!!')
    })

    test('a selection stays on its letters', async ({ page }) => {
      const field = await open(page, 'the big fern', 4, 7)
      await page.evaluate(() => (other.notes = 'Water the big, old fern'))
      await expect(field).toHaveValue('Water the big, old fern')
      await page.keyboard.type('tall')
      await expect(field).toHaveValue('Water the tall, old fern')
    })

    test('letters that repeat their neighbours still belong to who typed them', async ({ page }) => {
      const field = await open(page, 'milk', 0)
      await page.keyboard.type('milk: ')
      await page.evaluate(() => otherHistory.undo())
      await expect(field).toHaveValue('milk: ')
    })
  })
}
