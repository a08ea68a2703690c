import type { SendContext } from '@frond/core/outbox'
import { switches } from './switches.js'
import type { Directory, Fields, Issue, Page } from './types.js'

/** The server has said no. Any other failure is worth another try. */
export class Refusal extends Error {}

async function call<Reply>(
  method: string,
  path: string,
  context: Partial<SendContext>,
  body?: object,
): Promise<Reply> {
  if (switches.isOffline) throw new TypeError('Offline')
  const response = await fetch(`/api/${path}`, {
    method,
    headers: { 'Idempotency-Key': context.key ?? '', 'X-Refuse': String(switches.isRefusing) },
    body: JSON.stringify(body),
    signal: context.signal,
  })
  if (response.status >= 500) throw new Error(response.statusText)
  const reply = await response.json()
  if (!response.ok) throw new Refusal(reply.message)
  return reply
}

export const api = {
  directory: (signal: AbortSignal) => call<Directory>('GET', 'directory', { signal }),
  page: (before: number, signal: AbortSignal) => call<Page>('GET', `issues?before=${before}`, { signal }),
  create: (issue: Issue, context: SendContext) => call<Issue>('POST', 'issues', context, issue),
  edit: ({ id, fields }: Edit, context: SendContext) => call<Issue>('PATCH', `issues/${id}`, context, fields),
  remove: (id: string, context: SendContext) => call<object>('DELETE', `issues/${id}`, context),
  putBack: ({ id }: Issue, context: SendContext) => call<Issue>('PUT', `issues/${id}`, context),
}

export interface Edit {
  id: string
  fields: Partial<Fields>
}
