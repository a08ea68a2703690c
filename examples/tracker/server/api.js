// A REST API, with server-sent events for the pushes.

import { text } from 'node:stream/consumers'
import { z } from 'zod'
import { fieldsSchema } from '../src/data/schema.js'
import { createIssue, deleted, directory, issues, pageBefore } from './issues.js'

/** @typedef {[status: number, body: object]} Reply */

/** @type {Set<import('node:http').ServerResponse>} */
const listeners = new Set()

/**
 * The reply to each idempotency key. A real server would keep these for a day or so, beside its data.
 * @type {Map<unknown, Reply>}
 */
const replies = new Map()

/**
 * @param {import('../src/data/types.js').Push} push
 * @returns {Reply}
 */
function announce(push) {
  for (const listener of listeners) listener.write(`data: ${JSON.stringify(push)}\n\n`)
  return [200, 'issue' in push ? push.issue : push]
}

/**
 * @param {string} method
 * @param {string | undefined} id
 * @param {string} body
 * @returns {Reply}
 */
function write(method, id, body) {
  if (method === 'POST' && id === undefined) {
    const { id: tempId, ...fields } = fieldsSchema
      .extend({ id: z.string().optional() })
      .parse(JSON.parse(body))
    return announce({ issue: createIssue(fields), tempId })
  }
  const issue = issues.get(id ?? '')
  if (!issue || (method === 'PATCH' && deleted.has(issue.id))) return [404, { message: 'The issue is gone.' }]
  if (method === 'DELETE') {
    deleted.add(issue.id)
    return announce({ removedId: issue.id })
  }
  if (method === 'PUT') deleted.delete(issue.id)
  else Object.assign(issue, fieldsSchema.partial().parse(JSON.parse(body)))
  return announce({ issue })
}

/**
 * @param {import('node:http').IncomingMessage} request
 * @param {URL} url
 * @returns {Promise<Reply>}
 */
async function replyTo(request, { pathname, searchParams }) {
  const { method = 'GET', headers } = request
  const [, , collection, id] = pathname.split('/')
  if (collection === 'directory') return [200, directory]
  if (collection !== 'issues') return [404, { message: 'There is no such resource.' }]
  if (method === 'GET') return [200, pageBefore(Number(searchParams.get('before') ?? Infinity))]

  const body = await text(request)
  const key = headers['idempotency-key']
  const earlier = replies.get(key)
  if (earlier) return earlier
  if (headers['x-refuse'] === 'true') return [403, { message: 'The server is set to refuse changes.' }]
  const reply = structuredClone(write(method, id, body))
  if (key) replies.set(key, reply)
  return reply
}

/**
 * @param {import('node:http').IncomingMessage} request
 * @param {import('node:http').ServerResponse} response
 * @returns {Promise<void>}
 */
export async function handleApi(request, response) {
  const url = new URL(request.url ?? '', 'http://localhost')
  if (url.pathname === '/api/pushes') {
    response.writeHead(200, { 'Content-Type': 'text/event-stream' }).flushHeaders()
    listeners.add(response.on('close', () => listeners.delete(response)))
    return
  }
  const [status, body] = await replyTo(request, url).catch((error) => {
    const message = error instanceof z.ZodError ? z.prettifyError(error) : 'The request is not JSON.'
    return /** @type {Reply} */ ([400, { message }])
  })
  response.writeHead(status, { 'Content-Type': 'application/json' }).end(JSON.stringify(body))
}
