import { input, signal, type Signal, type WritableSignal } from '@angular/core'
import { injectLocalStore, injectPath, injectPromise, injectSelector, injectSnapshot } from '@frond/angular'
import type { Snapshot } from '@frond/core'
import { expectTypeOf } from 'vitest'
import { state, type Todo } from '../../core/conformance/state.js'

expectTypeOf(injectSnapshot(state.todos)).toEqualTypeOf<Signal<Snapshot<Todo[]>>>()
// @ts-expect-error A primitive is no store.
injectSnapshot(true)

const todo = injectSnapshot(input.required<Todo>())
expectTypeOf(todo).toEqualTypeOf<Signal<Snapshot<Todo>>>()
// @ts-expect-error A snapshot is readonly.
todo().done = true

expectTypeOf(injectSelector(() => state.user.name)).toEqualTypeOf<Signal<string>>()
// @ts-expect-error A selected store is a snapshot.
injectSelector(() => state.todos)().push({ title: 'Water', done: false })
// @ts-expect-error `equals` compares what was selected.
injectSelector(() => state.user.name, { equals: (a: number, b: number) => a === b })

const done = injectPath(state, 'todos.0.done')
expectTypeOf(done).toEqualTypeOf<WritableSignal<boolean>>()
expectTypeOf(injectPath(input.required<Todo>(), signal('title' as const))()).toEqualTypeOf<string>()
// @ts-expect-error It takes a boolean.
done.set('yes')
// @ts-expect-error There is no such path.
injectPath(state, () => 'todos.0.due')

const result = injectPromise(() => state.post)()
if (result.status === 'rejected') expectTypeOf(result.value).toBeUndefined()
expectTypeOf(result.latest?.title).toEqualTypeOf<string | undefined>()

const form = injectLocalStore(() => ({ tags: new Set<string>() }))
form.store.tags.add('fern')
// @ts-expect-error The signal gives a snapshot.
form().tags.add('fern')
