import type { Snapshot } from '@frond/core'
import { expectTypeOf } from 'vitest'
import type * as Y from 'yjs'

// An editor is given the live type, from a snapshot too.
expectTypeOf<Snapshot<{ body: Y.XmlFragment }>['body']>().toEqualTypeOf<Y.XmlFragment>()
expectTypeOf<Snapshot<Y.Text[]>[number]>().toEqualTypeOf<Y.Text>()
