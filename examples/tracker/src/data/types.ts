import type { z } from 'zod'
import type { fieldsSchema } from './schema.js'

export type Fields = z.infer<typeof fieldsSchema>

export interface Issue extends Fields {
  id: string
  /** The server gives it, so a new issue has none yet. */
  number?: number
}

export interface Named {
  id: string
  name: string
}

export interface Directory {
  users: Named[]
  labels: Named[]
}

/** All the issues with numbers from `from` up to the page before it, newest first. On the last page, `from` is 0. */
export interface Page {
  issues: Issue[]
  from: number
}

export type Push = { issue: Issue; tempId?: string } | { removedId: string }
