import { noteCaret } from './letters.js'
import { indicesIn, mergeText } from './changes.js'

type Field = HTMLInputElement | HTMLTextAreaElement

const kept = new WeakSet<Field>()

/** Follows places in a text into its next version. */
function placesIn(before: string, after: string): Record<'inFrontOf' | 'behind', (at: number) => number> {
  const indices = indicesIn(before, after)
  return {
    inFrontOf: (at) => (indices[at] < 0 ? ~indices[at] : indices[at]),
    behind: (at) => (at < 0 ? 0 : indices[at] < 0 ? ~indices[at] : indices[at] + 1),
  }
}

/**
 * Keeps the caret and the selection of an input or a textarea in place while other people's typing arrives. While an
 * input method composes a word, their letters wait until it is done. It suits `ref` in React, Vue and Solid, and
 * `{@attach}` or `use:` in Svelte, and it ignores anything that is no such element.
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
  const shown = (): string => get!.call(field)
  let isComposing = false
  /** A value that is not shown yet, and what the field showed when it was last brought up to date. */
  let waiting: { value: string; over: string } | undefined

  /** Every framework assigns `value`, and a browser then moves the caret to the end. */
  function show(value: unknown): void {
    const { selectionStart: start, selectionEnd: end, selectionDirection } = field
    const before = shown()
    waiting = undefined
    set!.call(field, value)
    if (start === null || end === null || shown() === before) return
    const { inFrontOf, behind } = placesIn(before, shown())
    // A caret stays with the letter before it, so that two people who type at one place each keep a run.
    const newEnd = behind(end - 1)
    const newStart = start < end ? Math.min(inFrontOf(start), newEnd) : newEnd
    field.setSelectionRange(newStart, newEnd, selectionDirection ?? undefined)
  }

  Object.defineProperties(field, {
    value: {
      configurable: true,
      get(): string {
        if (waiting && waiting.over !== shown())
          waiting = { value: mergeText(waiting.value, waiting.over, shown()), over: shown() }
        return waiting?.value ?? shown()
      },
      set(value: unknown) {
        // The assignment would end the composition, and leave its first letters behind.
        if (isComposing) waiting = { value: `${value ?? ''}`, over: shown() }
        else show(value)
      },
    },
    // While this is set, Vue's `v-model` assigns nothing, and then writes the field's text over all that has arrived.
    composing: { configurable: true, get: () => false, set() {} },
  })
  field.addEventListener('compositionstart', () => (isComposing = true), true)
  field.addEventListener(
    'compositionend',
    () => {
      isComposing = false
      // The word's last `input` event may be yet to come, and React skips one whose value it has seen assigned.
      setTimeout(() => waiting && !isComposing && show(field.value))
    },
    true,
  )
  field.addEventListener(
    'input',
    () => {
      const { value, selectionEnd: end } = field
      noteCaret(value, waiting && end !== null ? placesIn(shown(), value).behind(end - 1) : end)
    },
    true,
  )
}
