import { Refusal } from './command.js'

/** JSON starts with an ASCII character, so its zero byte gives UTF-16 away even with no byte-order mark. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le'
  if ((first === 0xfe && second === 0xff) || first === 0) return 'utf-16be'
  return 'utf-8'
}

/** The text of a JSON file. Another encoding is refused, since a guess could garble the titles unnoticed. */
export function decode(bytes: Uint8Array): string {
  try {
    const text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes)
    if (!text.includes('\0')) return text
  } catch (error) {
    if (!(error instanceof TypeError)) throw error
  }
  throw new Refusal('It is not UTF-8 or UTF-16 text. If it is an export, save it again as UTF-8.')
}
