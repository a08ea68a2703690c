import { test as base, expect, type Locator, type Page } from '@playwright/test'
import { readFileSync } from 'node:fs'

export { expect }

export const frameworks = ['react', 'vue', 'svelte', 'solid']
export const starters = ['Make one store', 'Tick me in any list', 'Double-click to edit me', 'Water the fern']

export const fixture = (name: string) => readFileSync(new URL(`../fixtures/${name}`, import.meta.url))

export class Pane {
  readonly root: Locator
  readonly page: Page

  constructor(page: Page, framework: string) {
    this.page = page
    this.root = page.locator(`[data-framework="${framework}"]`)
  }

  find = (selector: string) => this.root.locator(selector)
  row = (index: number) => this.find('.todo-list li').nth(index)
  tick = (index: number) => this.row(index).locator('.toggle').click()

  async add(title: string) {
    await this.find('.new-todo').fill(title)
    await this.find('.new-todo').press('Enter')
  }

  /** Opens a row's editor and types over the title, without saving. */
  async type(index: number, title: string) {
    await this.row(index).locator('label').dblclick()
    await expect(this.find('.edit')).toBeFocused()
    await this.find('.edit').fill(title)
  }

  grip = (index: number) => this.row(index).getByRole('button', { name: 'Move' })

  async press(index: number, name: string) {
    await this.row(index).hover()
    await this.row(index).getByRole('button', { name, exact: true }).click()
  }
}

export class Demo {
  readonly page: Page

  constructor(page: Page) {
    this.page = page
  }

  pane = (framework: string) => new Pane(this.page, framework)
  button = (name: string) => this.page.getByRole('button', { name, exact: true })
  notice = () => this.page.locator('#notice-text')

  async open(address = '/') {
    await this.page.goto(address)
    await expect(this.page.locator('.new-todo')).toHaveCount(address.includes('only=') ? 1 : 4)
  }

  /** Checks what a selector finds in each of the four panes. */
  async expectEverywhere(selector: string, texts: (string | RegExp)[]) {
    for (const framework of frameworks)
      await expect(this.pane(framework).find(selector), framework).toHaveText(texts)
  }

  expectTitles = (titles: string[]) => this.expectEverywhere('.todo-list li label', titles)
  expectDone = (titles: string[]) => this.expectEverywhere('li.completed:has(.toggle:checked) label', titles)

  /** Moves a paused clock on until the simulated server has answered. Its timer starts only once the tab has a lock. */
  async finishSave() {
    await expect(async () => {
      await this.page.clock.runFor(1600)
      expect(await this.button('Saving…').count()).toBe(0)
    }).toPass()
  }

  /** Runs what opens the file picker, and chooses a file in it. */
  async chooseFile(open: () => Promise<unknown>, name: string, contents: string | Buffer) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), open()])
    await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(contents) })
  }

  import = (contents: string | Buffer) =>
    this.chooseFile(() => this.button('Import').click(), 'list.json', contents)

  async download(button: string) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), this.button(button).click()])
    return readFileSync(await download.path(), 'utf8')
  }

  stored = () => this.page.evaluate(() => localStorage.getItem('frond-todos'))
}

/** Every test also fails on a console error or warning, an uncaught error, or a request to another origin. */
export const test = base.extend<{ demo: Demo }>({
  demo: async ({ page, context, baseURL }, use) => {
    const faults: string[] = []
    context.on('console', (message) => /error|warning/.test(message.type()) && faults.push(message.text()))
    context.on('weberror', (error) => faults.push(String(error.error().stack)))
    context.on(
      'request',
      (request) => new URL(request.url()).origin !== baseURL && faults.push(request.url()),
    )
    await use(new Demo(page))
    expect(faults).toEqual([])
  },
})

/** Declares the same tests for each pane. `npm test` runs the first pane's, which check what all four show. */
export function inEachPane(declare: (framework: string) => void) {
  for (const [index, framework] of frameworks.entries())
    test.describe(framework, { tag: index > 0 ? ['@slow'] : [] }, () => declare(framework))
}
