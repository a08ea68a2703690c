import { join, posix } from 'node:path'
import { normalizePath } from 'vite'
import { frondSource } from '../../../../scripts/lib/vite.js'

/**
 * The Vite configuration that answers each request to `/?name=…` with a page. `folder` holds its `server.js`
 * and `client.js`, and packages resolve from `root`.
 */
export function pageConfig(root, plugins, folder = root) {
  const client = join(folder, 'client.js')
  const renderPages = {
    name: 'render-pages',
    configureServer: (server) => () => {
      server.middlewares.use(async (request, response, next) => {
        const name = new URLSearchParams(request.url.split('?')[1]).get('name')
        if (name === null) return next()
        try {
          const { renderPage } = await server.ssrLoadModule(join(import.meta.dirname, 'page.js'))
          const { render } = await server.ssrLoadModule(join(folder, 'server.js'))
          response
            .setHeader('Content-Type', 'text/html; charset=utf-8')
            .end(await renderPage(name, render, posix.join('/@fs', normalizePath(client))))
        } catch (error) {
          next(error)
        }
      })
    },
  }
  return {
    root,
    appType: 'custom',
    plugins: [frondSource(), ...plugins, renderPages],
    // A dependency that Vite found late would make it reload the page in the middle of a test.
    optimizeDeps: { entries: [client] },
    server: { hmr: false, fs: { allow: [join(import.meta.dirname, '../../../..')] } },
  }
}
