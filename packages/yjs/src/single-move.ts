/**
 * If two stretches of one length differ by one item that went from one end to the other, its old and new offsets.
 * That is what dragging a row comes to, and it needs no matching. `isSame` compares an old item with a new one.
 */
export function singleMove(
  length: number,
  isSame: (from: number, to: number) => boolean,
): [from: number, to: number] | undefined {
  const last = length - 1
  for (const [from, to] of last > 0
    ? [
        [0, last],
        [last, 0],
      ]
    : []) {
    if (!isSame(from, to)) continue
    let offset = 0
    while (offset < last && (from === 0 ? isSame(offset + 1, offset) : isSame(offset, offset + 1))) offset++
    if (offset === last) return [from, to]
  }
}
