import { noteCaret } from './document/letters.js'
import { indicesIn } from './document/text.js'

type Field = HTMLInputElement | HTMLTextAreaElement

const kept = new WeakSet<Field>()

/**
 * Keeps the caret and the selection of an input or a textarea in place while other people's typing arrives. It
 * suits `ref` in React, Vue and Solid, and `use:` in Svelte, and it ignores anything that is no such element.
 *
 * @example
 * <textarea ref={keepCaret} value={state.notes} onInput={(event) => (state.notes = event.currentTarget.value)} />
 */
export function keepCaret(element: unknown): void {
  const field = element as Field
  if (!('setSelectionRange' in Object(field)) || kept.has(field)) return
  kept.add(field)
  // React watches the value through a property of the element's own.
  const { get, set } =
    Object.getOwnPropertyDescriptor(field, 'value') ??
    Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), 'value')!

  // Every framework assigns `value`, and a browser then moves the caret to the end.
  Object.defineProperty(field, 'value', {
    configurable: true,
    get,
    set(value: unknown) {
      const { value: before, selectionStart: start, selectionEnd: end, selectionDirection } = field
      set!.call(field, value)
      if (start === null || end === null || field.value === before) return
      const indices = indicesIn(before, field.value)
      const inFrontOf = (at: number): number => (indices[at] < 0 ? ~indices[at] : indices[at])
      // A caret stays with the letter before it, so that two people who type at one place each keep a run.
      const behind = (at: number): number => (at < 0 ? 0 : indices[at] < 0 ? ~indices[at] : indices[at] + 1)
      const newEnd = behind(end - 1)
      const newStart = start < end ? Math.min(inFrontOf(start), newEnd) : newEnd
      field.setSelectionRange(newStart, newEnd, selectionDirection ?? undefined)
    },
  })
  field.addEventListener('input', () => noteCaret(field.value, field.selectionEnd), true)
}
