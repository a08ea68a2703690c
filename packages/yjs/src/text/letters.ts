// An undo names an edit by the strings before and after it. Comparing strings cannot tell whose "e" is whose, so this
// peer's edits are remembered by the ids that Yjs gave their letters.

import {
  ContentString,
  createAbsolutePositionFromRelativePosition,
  createRelativePositionFromTypeIndex,
  type Item,
  type RelativePosition,
  type Text,
} from 'yjs'
import { hash } from '../document/format.js'
import { editText, mergeText } from './changes.js'

/** For each text. An older edit is taken back by comparing strings. */
const MOST_EDITS = 2000

/** One UTF-16 code unit. Yjs keeps a deleted one's id and place, and not its content. */
interface Letter {
  readonly id: string
  readonly shown: string | undefined
}

interface TextEdit {
  readonly added: Set<string>
  /** The content, by id. */
  readonly removed: Map<string, string>
}

const idAt = ({ id }: Item, offset: number): string => `${id.client}:${id.clock + offset}`

const contentOf = ({ content, deleted }: Item): string | undefined =>
  !deleted && content instanceof ContentString ? content.str : undefined

function forEachShown(
  text: Text,
  from: number,
  to: number,
  visit: (id: string, shown: string) => void,
): void {
  for (let item = text._start, start = 0; item && start < to; item = item.right) {
    const content = contentOf(item) ?? ''
    const end = Math.min(to - start, content.length)
    for (let at = Math.max(from - start, 0); at < end; at++) visit(idAt(item, at), content[at])
    start += content.length
  }
}

const spell = (letters: Letter[]): string => letters.map(({ shown }) => shown ?? '').join('')

/** The letters with an edit taken back, and the edit that this makes. */
function without(letters: Letter[], { added, removed }: TextEdit): [Letter[], TextEdit] {
  const undo: TextEdit = { added: new Set(), removed: new Map() }
  /** By id, where the letter is shown now. Yjs puts one that comes back behind all its deleted neighbours. */
  const places = new Map<string, number>()
  letters.forEach(({ id, shown }, at) => shown !== undefined && places.set(id, at))
  const returning = letters.map((): Letter[] => [])
  const seen = new Set<string>()
  let reach = 0
  letters.forEach(({ id }, at) => {
    if (seen.has(id)) return
    seen.add(id)
    reach = Math.max(reach, places.get(id) ?? at)
    if (places.has(id) || !removed.has(id)) return
    returning[reach].push({ id, shown: removed.get(id) })
    undo.added.add(id)
  })
  const next = letters.flatMap(({ id, shown }, at) => {
    const goes = shown !== undefined && added.has(id)
    if (goes) undo.removed.set(id, shown)
    return [{ id, shown: goes ? undefined : shown }, ...returning[at]]
  })
  return [next, undo]
}

let typed: { readonly text: string; readonly caret: number | null } | undefined

/** Says where a field's caret is, just before its text is written to a store. */
export function noteCaret(text: string, caret: number | null): void {
  typed = { text, caret }
}

/** This peer's edits to one text. */
class TextEdits {
  private readonly text: Text
  private readonly edits = new Map<number, TextEdit>()
  /** A letter that is brought back is a new one to Yjs. This leads from its new id to its first. */
  private readonly origins = new Map<string, string>()
  /** The letters after the undos that have not been sent. */
  private unsent: Letter[] | undefined = undefined
  /** Where the last insertion ended. Typing tends to go on there. */
  private lastEnd: RelativePosition | undefined = undefined

  constructor(text: Text) {
    this.text = text
  }

  /** Writes a change to the text. */
  send(before: string, after: string): void {
    const { text, unsent } = this
    const edit: TextEdit = { added: new Set(), removed: new Map() }
    const noting = {
      toString: () => text.toString(),
      insert: (index: number, part: string) => {
        text.insert(index, part)
        this.lastEnd = createRelativePositionFromTypeIndex(text, index + part.length, -1)
        forEachShown(text, index, index + part.length, (id) => edit.added.add(id))
      },
      delete: (index: number, length: number) => {
        forEachShown(text, index, index + length, (id, shown) => edit.removed.set(this.originOf(id), shown))
        text.delete(index, length)
      },
    }
    editText(noting, before, after, this.caretIn(before, after))
    this.unsent = undefined
    if (!unsent || spell(unsent) !== text.toString()) return this.note(before, after, edit)
    const meant = unsent.filter(({ shown }) => shown !== undefined)
    let index = 0
    forEachShown(text, 0, meant.length, (id) => {
      const origin = meant[index++].id
      if (this.originOf(id) !== origin) this.origins.set(id, origin)
    })
  }

  /** `current`, without the edit that led from `after` to `before`. */
  takeBack(current: string, before: string, after: string): string {
    const edit = this.edits.get(keyOf(after, before))
    const letters = this.unsent && spell(this.unsent) === current ? this.unsent : this.letters()
    if (!edit || spell(letters) !== current) return mergeText(current, before, after)
    const [next, undo] = without(letters, edit)
    const result = spell(next)
    // The same two strings may have been those of another edit.
    if (current === before && result !== after) return after
    this.unsent = next
    this.note(current, result, undo)
    return result
  }

  /** With the deleted ones. */
  private letters(): Letter[] {
    const letters: Letter[] = []
    for (let item = this.text._start; item; item = item.right) {
      const content = contentOf(item)
      for (let at = 0; at < item.length; at++)
        letters.push({ id: this.originOf(idAt(item, at)), shown: content?.[at] })
    }
    return letters
  }

  private caretIn(before: string, after: string): number | undefined {
    if (typed?.text === after) return typed.caret ?? undefined
    const place = this.lastEnd && createAbsolutePositionFromRelativePosition(this.lastEnd, this.text.doc!)
    return place ? place.index + after.length - before.length : undefined
  }

  private originOf(id: string): string {
    return this.origins.get(id) ?? id
  }

  private note(before: string, after: string, edit: TextEdit): void {
    const key = keyOf(before, after)
    this.edits.delete(key)
    this.edits.set(key, edit)
    if (this.edits.size > MOST_EDITS) this.edits.delete(this.edits.keys().next().value!)
  }
}

const keyOf = (before: string, after: string): number => hash(`${before.length}:${before}${after}`)

const editsByText = new WeakMap<Text, TextEdits>()

export const editsTo = (text: Text): TextEdits =>
  editsByText.get(text) ?? editsByText.set(text, new TextEdits(text)).get(text)!
