import { writeFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'
import { createServer } from 'vite'
import config from './vite.config.js'

const FILES = {
  'index.html': '<main></main><script type="module" src="/main.jsx"></script>',
  'store.js': `import { proxy } from '@frond/core'
    export const state = (window.state = proxy({ a: 1, b: 10 }))`,
  'main.jsx': `import { createRoot } from 'react-dom/client'
    import Counter from './counter.jsx'
    createRoot(document.querySelector('main')).render(<Counter />)`,
}

const counter = ({ key = 'a', label = 'old', hook = '' }) => `function Counter() {
  ${hook}
  const [clicks, setClicks] = useState(0)
  const label = useMemo(() => '${label}', [])
  return <button onClick={() => setClicks(clicks + 1)}>{label} {state.${key}} {clicks}</button>
}`

const forms = {
  'written inside observer': (source) => `const Shown = observer(${source})\nexport default Shown`,
  'declared first': (source) => `${source}\nexport default observer(Counter)`,
}

for (const [name, wrap] of Object.entries(forms)) {
  test(`an edit of a component ${name} keeps its state, unless the hooks change`, async ({ page }, info) => {
    const file = info.outputPath('counter.jsx')
    const write = (options) =>
      writeFileSync(
        file,
        `import { observer } from '@frond/react'
        import { useMemo, useRef, useState } from 'react'
        import { state } from './store.js'
        ${wrap(counter(options))}`,
      )
    write({})
    for (const [path, text] of Object.entries(FILES)) writeFileSync(info.outputPath(path), text)
    const server = await createServer({
      ...config,
      configFile: false,
      root: info.outputDir,
      cacheDir: info.outputPath('node_modules/.vite'),
      logLevel: 'error',
      server: { host: '127.0.0.1', port: 0, watch: null },
    })
    const edit = (options) => (write(options), server.watcher.emit('change', file))
    const errors: unknown[] = []
    page.on('pageerror', (error) => errors.push(error))
    page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
    await page.route('**/favicon.ico', (route) => route.fulfill())

    try {
      await page.goto((await server.listen()).resolvedUrls!.local[0])
      const button = page.getByRole('button')
      await button.click()
      edit({ key: 'b', label: 'new' })
      await expect(button).toHaveText('new 10 1')
      await page.evaluate('state.b++')
      await expect(button).toHaveText('new 11 1')

      edit({ key: 'b', label: 'newer', hook: 'useRef()' })
      await expect(button).toHaveText('newer 11 0')
      await page.evaluate('state.b++')
      await expect(button).toHaveText('newer 12 0')
      expect(errors).toEqual([])
    } finally {
      await server.close()
    }
  })
}
