import type { Obstacle } from '../errors.js'
import type { Entity, Link } from '../graph/entity.js'
import type { Mirror } from '../mirror.js'
import type { Paths } from '../rules.js'
import type { Writer } from './writer.js'
import type { Pending } from './pending.js'
import type { Destination, Placement } from './placement.js'

export type OnObstacle = (obstacle: Obstacle, container: object, key: unknown, value: unknown) => void

/** What comparing one container needs from the comparison of the whole store, which is in send.ts. */
export interface Comparison {
  readonly mirror: Mirror
  readonly writer: Writer
  readonly placement: Placement
  readonly onObstacle: OnObstacle
  /** Run once all that has left its place is known. */
  readonly arrivals: (() => void)[]
  readonly pending: Pending
  pathsOf(entity: Entity): Paths
  compareLater(entity: Entity): void
  compareScalar(entity: Entity, slot: string, value: unknown, rank: number, paths: Paths, key: unknown): void
  /** Has an object that is new at a place made, moved or linked. */
  arrive(raw: object, to: Destination): void
  /** Lets a new object stand for the one that a link holds, if both are of one type. */
  takeOver(link: Link, raw: unknown): boolean
}
