import { expect } from '@playwright/test'
import { test } from './support.js'

declare function sync(): void

test("two Tiptap editors share a row's body, through a move and an undone deletion", async ({ page }) => {
  await page.goto('/?tiptap.ts')
  const [ann, bob] = ['Ann', 'Bob'].map((name) => page.getByRole('textbox', { name }))
  async function type(editor: typeof ann, key: 'Home' | 'End', text: string) {
    await editor.click()
    await editor.press(key)
    await editor.pressSequentially(text)
  }
  async function expectBoth(text: string) {
    await page.evaluate(() => sync())
    for (const editor of [ann, bob]) await expect(editor).toHaveText(text)
  }

  await type(ann, 'End', 'fern')
  await expectBoth('fern')
  await type(ann, 'Home', 'A ')
  await type(bob, 'End', ' grows')
  await expectBoth('A fern grows')

  const bobsEditor = await bob.elementHandle()
  await page.evaluate(() => app.history.group(() => void app.state.archive.push(app.state.notes.pop())))
  await type(bob, 'End', ' here')
  await expectBoth('A fern grows here')
  expect(await bobsEditor!.evaluate((element) => element.isConnected)).toBe(true)

  await page.evaluate(() => void app.state.archive.pop())
  await type(bob, 'End', ' too')
  await page.evaluate(() => sync())
  await expect(page.getByRole('textbox')).toHaveCount(0)
  await page.evaluate(() => app.history.undo())
  await expectBoth('A fern grows here too')
  await type(bob, 'End', '!')
  await expectBoth('A fern grows here too!')
})
