/**
 * An opaque object or function, as `ref` returns it. `Shown` is what stands for it in snapshots.
 *
 * @example
 * interface State { canvas: Ref<HTMLCanvasElement> | null }
 */
export type Ref<T, Shown = never> = T & { readonly '~ref': [Shown] }

type Primitive = string | number | boolean | bigint | symbol | null | undefined

/** What a store keeps as a value, as far as a type can tell. Maps and Sets must be ruled out first. */
type Opaque =
  | Primitive
  | ((...args: never) => unknown)
  | (abstract new (...args: never) => unknown)
  | Date
  | RegExp
  | { readonly [Symbol.toStringTag]: string }
  | { dispatchEvent(event: never): boolean }
  | { readonly brand: symbol; peek(): unknown }
  | { readonly doc: unknown; observeDeep(listener: never): void }

/** URLSearchParams has all that a ReadonlyMap has, and is a value. */
type MapLookalike = { getAll(name: string): unknown }

type Settled<T, Suspense> = Suspense extends true ? (T extends Promise<infer Result> ? Result : T) : T

/**
 * What snapshots show for a ref. To find the constraint of a generic `Snapshot<T>`, TypeScript supposes that `T` may be
 * a ref, and infers no mark. The answer must then be `T`, or that snapshot would not count as an object.
 */
type ShownRef<T, Mark> = Mark extends [infer Shown] ? ([Shown] extends [never] ? T : Shown) : T

/**
 * The type of `snapshot(store)`: read-only at every depth. With `Suspense`, promises read as their results.
 *
 * @example
 * function Row({ todo }: { todo: Snapshot<Todo> }) {}
 */
export type Snapshot<T, Suspense extends boolean = false> = unknown extends T
  ? T
  : T extends { readonly '~ref': infer Mark }
    ? ShownRef<T, Mark>
    : T extends ReadonlyMap<infer Key, infer Value>
      ? T extends MapLookalike
        ? T
        : ReadonlyMap<Snapshot<Key, Suspense>, Snapshot<Value, Suspense>>
      : T extends ReadonlySet<infer Member>
        ? ReadonlySet<Snapshot<Member, Suspense>>
        : T extends Opaque
          ? T
          : T extends readonly (infer Item)[]
            ? Item[] extends T
              ? // Unlike a mapped array type, this one is resolved lazily, which recursive types need.
                ReadonlyArray<Snapshot<Settled<Item, Suspense>, Suspense>>
              : { readonly [Key in keyof T]: Snapshot<Settled<T[Key], Suspense>, Suspense> }
            : { readonly [Key in keyof T]: Snapshot<Settled<T[Key], Suspense>, Suspense> }

/**
 * The inverse of `Snapshot`: the same data, writable at every depth.
 *
 * @example
 * const todo: Mutable<typeof snap> = clone(snap)
 */
export type Mutable<T> = unknown extends T
  ? T
  : T extends { readonly '~ref': unknown }
    ? T
    : T extends ReadonlyMap<infer Key, infer Value>
      ? T extends MapLookalike
        ? T
        : Map<Mutable<Key>, Mutable<Value>>
      : T extends ReadonlySet<infer Member>
        ? Set<Mutable<Member>>
        : T extends Opaque
          ? T
          : T extends readonly (infer Item)[]
            ? Item[] extends T
              ? Array<Mutable<Item>>
              : { -readonly [Key in keyof T]: Mutable<T[Key]> }
            : // A class with private members is not described by its public ones, so it stays itself.
              { [Key in keyof T]: T[Key] } extends T
              ? { -readonly [Key in keyof T]: Mutable<T[Key]> }
              : T

/**
 * What `merge` takes: any property may be left out, at any depth. Arrays and other values are given whole.
 *
 * @example
 * const closed: DeepPartial<State> = { menu: { open: false } }
 */
export type DeepPartial<T> = unknown extends T
  ? T
  : T extends Opaque | { readonly '~ref': unknown } | readonly unknown[]
    ? T | Snapshot<T>
    : { readonly [Key in keyof T]?: DeepPartial<T[Key]> }

/** What differs in a fork of `T`. A fork of an array, Map or Set has no fields, and gives all of it or nothing. */
export type ForkChanges<T> = T extends Opaque | readonly unknown[] ? T | undefined : MergePatch<T>

type MergePatch<T> = T extends undefined
  ? null
  : T extends Opaque | { readonly '~ref': unknown } | readonly unknown[]
    ? T
    : { [Key in keyof T]?: MergePatch<T[Key]> }

/** The paths below `T`. Where a type recurs, or past eight steps, the rest of a path is not checked. */
type Steps<T, Seen extends unknown[] = []> = unknown extends T
  ? unknown[]
  : T extends { readonly '~ref': unknown }
    ? never
    : T extends ReadonlyMap<infer Key, infer Value>
      ? StepsFrom<Key, Value, [...Seen, T]>
      : T extends Opaque | ReadonlySet<unknown>
        ? never
        : Recurs<T, Seen> extends true
          ? unknown[]
          : T extends readonly (infer Item)[]
            ? StepsFrom<number, Item, [...Seen, T]>
            : { [Key in keyof T]-?: StepsFrom<Key, T[Key], [...Seen, T]> }[keyof T]

type StepsFrom<Key, Value, Seen extends unknown[]> =
  [Key] | (Steps<Value, Seen> extends infer Rest ? (Rest extends unknown[] ? [Key, ...Rest] : never) : never)

type Recurs<T, Seen extends unknown[]> = Seen['length'] extends 8
  ? true
  : true extends { [Index in keyof Seen]: [T, Seen[Index]] extends [Seen[Index], T] ? true : false }[number]
    ? true
    : false

type Dotted<List> = List extends [infer Head, ...infer Rest]
  ? Head extends string | number
    ? Rest extends []
      ? `${Head}`
      : `${Head}.${Dotted<Rest>}`
    : never
  : string

/**
 * A path into `T`, as dotted text or as a list of steps.
 *
 * @example
 * const paths: Path<State>[] = ['user.name', ['todos', 0, 'done']]
 */
export type Path<T> = Dotted<Steps<T>> | Readonly<Extract<Steps<T>, unknown[]>>

type Split<Text> = Text extends `${infer Head}.${infer Rest}` ? [Head, ...Split<Rest>] : [Text]

type Child<T, Key> = unknown extends T
  ? T
  : T extends ReadonlyMap<unknown, infer Value>
    ? Value | undefined
    : T extends Primitive
      ? undefined
      : Key extends keyof T
        ? T[Key]
        : Key extends `${number}`
          ? Key extends `${infer Index extends number & keyof T}`
            ? T[Index]
            : undefined
          : undefined

type Follow<T, List> = List extends readonly [infer Head, ...infer Rest] ? Follow<Child<T, Head>, Rest> : T

/**
 * The type of the value at a path. It includes `undefined` where a parent may be missing.
 *
 * @example
 * type Name = PathValue<State, 'user.name'>
 */
export type PathValue<T, P> = Follow<T, P extends string ? Split<P> : P>

/** What a write did to one key or item, as `subscribe` and `guard` report it. */
export interface Change {
  /** `'touch'` comes from `touch()`, or from a promise that has settled. */
  op: 'add' | 'replace' | 'remove' | 'touch'
  /** From the subscribed store, true at the time of the write. Array indices and Set positions are numbers. */
  path: unknown[]
  /** Immutable, as of the write. */
  value?: unknown
  previous?: unknown
  /** The same write again, at another place that holds the object. */
  alias?: true
  /** The name of the outermost named transaction. */
  action?: string
  /** Who made the write. Writes made in reaction do not inherit it. */
  origin?: unknown
}

/** One edit to plain data. A Map entry's step is its key, and a Set member's is its position. */
export interface Patch {
  op: 'add' | 'replace' | 'remove'
  path: (string | number)[]
  value?: unknown
  /** The same edit again, at another place that held the object. Skipped where the target shares it too. */
  alias?: true
}

/** An operation of RFC 6902. */
export type JsonPatch =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; path: string; from: string }
