// A long text with several places, such as an image that many rows show, is written once, in the document's `texts`.

/** A shorter text is not worth looking up. */
const LONG = 64

export const isLongText = (value: unknown): value is string =>
  typeof value === 'string' && value.length >= LONG

/** The long texts of one store. A number holds for as long as its text is there, so that encoded rows stay right. */
export class Repeats {
  /** By each text that has had several places. */
  readonly numbers = new Map<string, number>()
  private nextNumber = 0

  /** Takes note of the long texts of a capture, which are given once for each of their places. */
  update(texts: readonly string[]): void {
    const seen = new Set<string>()
    for (const text of texts) {
      if (seen.has(text) && !this.numbers.has(text)) this.numbers.set(text, this.nextNumber++)
      seen.add(text)
    }
    for (const text of this.numbers.keys()) if (!seen.has(text)) this.numbers.delete(text)
  }
}
