// Serves the API and, through Vite, the page.

import { createServer } from 'node:http'
import { fileURLToPath } from 'node:url'
import { createServer as createVite } from 'vite'
import { handleApi } from './api.js'

const port = Number(process.env.PORT ?? 5180)
const server = createServer()
const vite = await createVite({
  root: fileURLToPath(new URL('..', import.meta.url)),
  server: { middlewareMode: true, hmr: { server } },
})

server.on('request', (request, response) => {
  if (request.url?.startsWith('/api/')) void handleApi(request, response)
  else vite.middlewares(request, response)
})
server.listen(port, '127.0.0.1', () => console.log(`The tracker is at http://127.0.0.1:${port}`))
