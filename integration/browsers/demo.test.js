import { expect, test } from 'vitest'
import { engines, useBrowser } from './support/browsers.js'
import { frameworks, visit } from './support/demo.js'
import { serveDemo } from './support/site.js'

const browsers = Object.fromEntries(engines.map((engine) => [engine, useBrowser(engine)]))

test.each(engines)('%s shows each pane’s edits in all four, undoes one, and keeps them', async (engine) => {
  const demo = await visit(browsers[engine], await serveDemo())
  for (const pane of frameworks) {
    await demo.add(pane, `Typed in ${pane}`)
    await demo.tick(pane, `Typed in ${pane}`)
    await demo.expectTodo(`Typed in ${pane}`, { checked: true })
  }
  await demo.press('Undo')
  await demo.expectTodo('Typed in Solid', { checked: false })
  await demo.expectNoError()

  await demo.reload()
  await demo.expectTodo('Typed in React', { checked: true })
  await demo.expectTodo('Typed in Solid', { checked: false })
})

test.each([engines, engines.toReversed()])(
  '%s shares its list in a room, and %s joins',
  async (one, other) => {
    const host = await visit(browsers[one], await serveDemo())
    await host.add('React', 'From the host')
    await host.press('Share')
    await host.expectText('status', 'Connected')
    const link = await host.valueOf("The room's link")
    expect(link).toMatch(/^http:\/\/127\.0\.0\.1:/)

    const guest = await visit(browsers[other], link)
    await guest.tick('Vue', 'From the host')
    await guest.add('Svelte', 'From the guest')
    await host.expectTodo('From the host', { checked: true })
    await host.tick('Solid', 'From the guest')
    await guest.expectTodo('From the guest', { checked: true })
    for (const demo of [host, guest]) await demo.expectNoError()
    await host.photograph(one)

    await guest.reload()
    await guest.expectTodo('From the guest', { checked: true })
  },
)
