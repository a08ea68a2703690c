// The page and the server check an issue's fields with the same schema.

import { z } from 'zod'

export const fieldsSchema = z.object({
  title: z.string().trim().min(1, 'Give the issue a title.').max(120, 'Keep the title to 120 characters.'),
  isOpen: z.boolean(),
  assigneeId: z.string().nullable(),
  labelIds: z.array(z.string()),
})
