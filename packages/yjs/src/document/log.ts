// Keys and values that leave nothing behind. A Y.Map keeps a trace of each key and of each write to it, for good.
// Here a write is an entry at the end of the writer's own Y.Array, and deletes the entries that it replaces. Yjs joins
// deleted neighbours into one, and collects a whole page once that is deleted.

import { Array as YArray, type Map as YMap } from 'yjs'
import { clientOfPage, pageKey, nextPageKey, Precedence, type Entry } from './format.js'

/** A change to a page takes a pass over the entries that it has. */
const MOST_ENTRIES = 128

/** A page's deleted entries are collected with it, so it takes only this many in all. */
const MOST_WRITES = 2048

interface Page {
  readonly key: string
  readonly array: YArray<unknown>
  /** What it held when it was last read, and what this peer has added. */
  lines: Line[]
}

interface Line {
  readonly entry: Entry
  readonly page: Page
  /** The next best entry for the same key. There are several only after concurrent writes. */
  rival: Line | undefined
  isDeleted: boolean
}

/** The page that this peer writes to. */
interface OpenPage {
  readonly page: Page
  readonly client: number
  readonly nextKey: string
  writesLeft: number
}

const isEntry = (entry: unknown): entry is Entry =>
  Array.isArray(entry) && typeof entry[0] === 'string' && entry[1] !== undefined

const precedenceOf = ({ entry }: Line): number =>
  (typeof entry[2] === 'number' && entry[2]) || Precedence.edit

const beats = (line: Line, other: Line): boolean =>
  precedenceOf(line) === precedenceOf(other)
    ? line.page.key >= other.page.key
    : precedenceOf(line) > precedenceOf(other)

export class Log {
  private readonly map: YMap<unknown>
  private readonly pages = new Map<string, Page>()
  /** The best entry for each key. */
  private readonly lines = new Map<string, Line>()
  /** The keys of pages that may be of no more use. */
  private readonly idlePages = new Set<string>()
  private open: OpenPage | undefined = undefined

  constructor(map: YMap<unknown>) {
    this.map = map
  }

  get(key: string): unknown {
    return this.lines.get(key)?.entry[1]
  }

  /** The client that wrote the best entry for a key. */
  writerOf(key: string): number | undefined {
    const line = this.lines.get(key)
    return line && clientOfPage(line.page.key)
  }

  /** Adds the keys whose entries have changed to `changed`. Returns false if the page is malformed. */
  readPage(key: string, changed: Set<string>): boolean {
    const array = this.map.get(key)
    if (array !== undefined && !(array instanceof YArray)) return false
    const entries: unknown[] = array?.toArray() ?? []
    const old = this.pages.get(key)
    const page: Page = old && old.array === array ? old : { key, array: array as YArray<unknown>, lines: [] }
    const lines: Line[] = []
    // Entries are only added at the end, so one that is not next in turn has been deleted.
    for (const line of old?.lines ?? []) {
      if (page === old && line.entry === entries[lines.length]) lines.push(line)
      else changed.add(this.unlink(line))
    }
    const added = entries.slice(lines.length)
    for (const entry of added.filter(isEntry)) {
      lines.push(this.link(entry, page))
      changed.add(entry[0])
    }
    page.lines = lines
    if (array) this.pages.set(key, page)
    else this.pages.delete(key)
    if (entries.length === 0) this.idlePages.add(key)
    return lines.length === entries.length
  }

  /** Deletes all entries for these keys. Call it in a transaction. */
  delete(keys: Iterable<string>): void {
    const pages = new Set<Page>()
    for (const key of keys) {
      for (let line = this.lines.get(key); line; line = line.rival) {
        line.isDeleted = true
        pages.add(line.page)
      }
      this.lines.delete(key)
    }
    for (const page of pages) {
      deleteFrom(page)
      if (page.array.length === 0) this.idlePages.add(page.key)
    }
  }

  /** Call it in a transaction. */
  append(entries: Entry[]): void {
    for (let done = 0; done < entries.length;) {
      const open = this.openPage()
      const { page } = open
      const part = entries.slice(done, done + Math.min(open.writesLeft, MOST_ENTRIES - page.array.length))
      page.array.push(part)
      for (const entry of part) page.lines.push(this.link(entry, page))
      open.writesLeft -= part.length
      done += part.length
    }
  }

  /** Moves this client's clock on, if `ticks` is above zero. */
  skip(ticks: number): void {
    if (ticks <= 0) return
    this.append(Array.from({ length: ticks }, () => ['', null]))
    this.delete([''])
  }

  /** Deletes the empty pages that nobody can be writing to, since their writers have gone on to the next. */
  deleteIdlePages(): void {
    if (this.idlePages.size === 0) return
    for (const key of this.idlePages) {
      if (this.pages.get(key)?.array.length !== 0 || !this.map._map.has(nextPageKey(key))) continue
      this.map.delete(key)
      this.pages.delete(key)
    }
    this.idlePages.clear()
  }

  private openPage(): OpenPage {
    const { map, open } = this
    const client = map.doc!.clientID
    if (open?.client === client && open.writesLeft > 0) {
      const { key, array } = open.page
      // Another store on this document may have started the next page, after which this one may be deleted.
      if (array.length < MOST_ENTRIES && map.get(key) === array && !map._map.has(open.nextKey)) return open
    }
    if (open) this.idlePages.add(open.page.key)
    let key = open?.client === client ? open.page.key : pageKey(client, 0)
    while (map._map.has(key)) key = nextPageKey(key)
    const page: Page = { key, array: map.set(key, new YArray()), lines: [] }
    this.pages.set(key, page)
    return (this.open = { page, client, nextKey: nextPageKey(key), writesLeft: MOST_WRITES })
  }

  private link(entry: Entry, page: Page): Line {
    const line: Line = { entry, page, rival: this.lines.get(entry[0]), isDeleted: false }
    let better: Line | undefined
    for (; line.rival && !beats(line, line.rival); line.rival = line.rival.rival) better = line.rival
    if (better) better.rival = line
    else this.lines.set(entry[0], line)
    return line
  }

  /** Returns its key. */
  private unlink(line: Line): string {
    const [key] = line.entry
    let better = this.lines.get(key)!
    if (better !== line) {
      while (better.rival !== line) better = better.rival!
      better.rival = line.rival
    } else if (line.rival) this.lines.set(key, line.rival)
    else this.lines.delete(key)
    return key
  }
}

/** Takes the lines that are marked as deleted out of a page. Someone else may have deleted some entries already. */
function deleteFrom({ array, lines }: Page): void {
  const present = array.toArray()
  /** Last first, so that no index shifts. */
  const runs: [index: number, length: number][] = []
  for (let at = lines.length - 1; at >= 0; at--) {
    if (!lines[at].isDeleted) continue
    const index = present.lastIndexOf(lines.splice(at, 1)[0].entry)
    const run = runs[runs.length - 1]
    if (index < 0) continue
    if (run?.[0] === index + 1) runs[runs.length - 1] = [index, run[1] + 1]
    else runs.push([index, 1])
  }
  for (const [index, length] of runs) array.delete(index, length)
}
