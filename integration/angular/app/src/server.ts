import { AngularNodeAppEngine, createNodeRequestHandler, isMainModule } from '@angular/ssr/node'
import { readFileSync } from 'node:fs'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { setTimeout } from 'node:timers/promises'

const engine = new AngularNodeAppEngine()

async function answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const script = request.url!.match(/^\/([\w-]+\.js)$/)?.[1]
  if (script) {
    const code = readFileSync(new URL(`../browser/${script}`, import.meta.url))
    return void response.setHeader('Content-Type', 'text/javascript').end(code)
  }
  const context = { countSubscriptions: () => NaN }
  const html = await (await engine.handle(request, context))!.text()
  // Angular destroys a request's application in a later task.
  await setTimeout(10)
  response
    .setHeader('Content-Type', 'text/html')
    .end(html.replace('<body', `<body data-subscriptions="${context.countSubscriptions()}"`))
}

if (isMainModule(import.meta.url)) createServer(answer).listen(Number(process.env['PORT']), '127.0.0.1')

export const reqHandler = createNodeRequestHandler(answer)
