import { fork, proxy } from '@frond/core'
import { expectTypeOf } from 'vitest'

const issue = proxy({ title: '', tags: [''], place: { room: '' } } as {
  title: string
  note?: string
  tags: string[]
  place: { room: string }
})
const form = fork(issue)

expectTypeOf(form.draft).toEqualTypeOf<typeof issue>()
expectTypeOf(form.changes.title).toEqualTypeOf<string | undefined>()
expectTypeOf(form.changes.note).toEqualTypeOf<string | null | undefined>()
expectTypeOf(form.changes.tags).toEqualTypeOf<string[] | undefined>()
expectTypeOf(form.changes.place?.room).toEqualTypeOf<string | undefined>()
expectTypeOf(fork(issue.tags).changes).toEqualTypeOf<string[] | undefined>()

// @ts-expect-error It is worked out.
form.dirty = false
