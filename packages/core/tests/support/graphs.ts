// Ways to walk and compare data with aliases and cycles. They use only what the language offers, so they treat a
// store, a snapshot and plain data alike.

export type Kind = 'object' | 'array' | 'map' | 'set'

export const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null

export function kindOf(container: object): Kind {
  if (Array.isArray(container)) return 'array'
  return container instanceof Map ? 'map' : container instanceof Set ? 'set' : 'object'
}

/** All that a container holds directly, a Map's keys included. */
export function contentsOf(container: object): unknown[] {
  if (container instanceof Map) return [...container].flat()
  return container instanceof Set ? [...container] : Object.values(container)
}

/** The containers at and below a value, each once, in an order that depends only on the data. */
export function containersIn(value: unknown): object[] {
  const found = new Set(isContainer(value) ? [value] : [])
  for (const container of found) {
    for (const child of contentsOf(container)) if (isContainer(child)) found.add(child)
  }
  return [...found]
}

/** Whether no container is held twice. */
export function isTree(root: object): boolean {
  const containers = containersIn(root)
  return containers.flatMap(contentsOf).filter(isContainer).length === containers.length - 1
}

/** The source text of a primitive. */
export function literal(value: unknown): string {
  return typeof value === 'string' ? `'${value}'` : Object.is(value, -0) ? '-0' : String(value)
}

/**
 * One line for each container, which names the others by number. Two values have equal outlines only if they
 * agree in data, key order, holes and which objects are shared, most of which `toEqual` overlooks.
 */
export function outline(value: unknown): string[] {
  if (!isContainer(value)) return [literal(value)]
  const containers = containersIn(value)
  const name = (entry: unknown) => (isContainer(entry) ? `#${containers.indexOf(entry)}` : literal(entry))
  return containers.map((container) => {
    const entries =
      container instanceof Map || container instanceof Set
        ? [...container.entries()]
        : Object.entries(container)
    const kind = Array.isArray(container) ? `array(${container.length})` : kindOf(container)
    return `${name(container)} ${kind} ${entries.map(([key, entry]) => `${name(key)}: ${name(entry)}`).join(', ')}`
  })
}

/** A mutable copy of data without cycles, as a JSON replica has it: nothing is shared, and holes are filled. */
export function unshared(value: any): any {
  if (!isContainer(value)) return value
  if (Array.isArray(value)) return Array.from(value, unshared)
  if (value instanceof Map) return new Map([...value].map(([key, entry]) => [key, unshared(entry)]))
  if (value instanceof Set) return new Set([...value].map(unshared))
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, unshared(entry)]))
}
