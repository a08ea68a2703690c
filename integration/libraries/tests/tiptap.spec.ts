import { expect } from '@playwright/test'
import { test } from './support.js'

declare function sync(): void

test("two Tiptap editors share a row's body, through a move and an undone deletion", async ({ page }) => {
  await page.goto('/?tiptap.ts')
  const [ann, bob] = ['Ann', 'Bob'].map((name) => page.getByRole('textbox', { name }))
  /** Tiptap places the caret, since ProseMirror can put it back after a key that comes right after the focus. */
  async function type(editor: typeof ann, where: 'start' | 'end', text: string) {
    await editor.focus()
    const position = where === 'start' ? 0 : Infinity
    await editor.evaluate((element: any, at) => element.editor.commands.setTextSelection(at), position)
    await editor.pressSequentially(text)
  }
  async function expectBoth(text: string) {
    await page.evaluate(() => sync())
    for (const editor of [ann, bob]) await expect(editor).toHaveText(text)
  }

  await type(ann, 'end', 'fern')
  await expectBoth('fern')
  await type(ann, 'start', 'A ')
  await type(bob, 'end', ' grows')
  await expectBoth('A fern grows')

  const bobsEditor = await bob.elementHandle()
  await page.evaluate(() => app.history.group(() => void app.state.archive.push(app.state.notes.pop())))
  await type(bob, 'end', ' here')
  await expectBoth('A fern grows here')
  expect(await bobsEditor!.evaluate((element) => element.isConnected)).toBe(true)

  await page.evaluate(() => void app.state.archive.pop())
  await type(bob, 'end', ' too')
  await page.evaluate(() => sync())
  await expect(page.getByRole('textbox')).toHaveCount(0)
  await page.evaluate(() => app.history.undo())
  await expectBoth('A fern grows here too')
  await type(bob, 'end', '!')
  await expectBoth('A fern grows here too!')
})
