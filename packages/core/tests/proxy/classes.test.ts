import { isProxy, proxy, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

class Box {
  width = 1
  height = 1
  get area() {
    return this.width * this.height
  }
  set side(side: number) {
    this.width = this.height = side
  }
  widen() {
    this.width++
  }
  label() {
    return `${this.width} by ${this.height}`
  }
}

describe('an instance', () => {
  test('reads and writes through the store in its methods', () => {
    const { box } = proxy({ box: new Box() })
    const labels = resultsOf(() => box.label())
    box.widen()
    expect(labels).toEqual(['1 by 1', '2 by 1'])
    expect(box.widen).toBe(Box.prototype.widen)
  })

  test('has its class in snapshots, where methods can read and cannot write', () => {
    const frozen = snapshot(proxy(new Box()))
    expect(frozen).toBeInstanceOf(Box)
    expect(frozen.label()).toBe('1 by 1')
    expect(() => frozen.widen()).toThrow(TypeError)
  })

  test("runs its class's setter as one change set, and gains no key from it", () => {
    const box = proxy(new Box())
    const [areas, sets] = [resultsOf(() => box.area), changeSetsOf(box)]
    box.side = 3
    expect([areas, sets.length]).toEqual([[1, 9], 1])
    expect(Object.keys(box)).toEqual(['width', 'height'])
  })

  test('caches its getters apart from other instances', () => {
    const boxes = proxy([new Box(), new Box()])
    const areas = boxes.map((box) => resultsOf(() => box.area))
    boxes[1].widen()
    expect(areas).toEqual([[1], [1, 2]])
  })

  test('can build on a getter through super', () => {
    class Framed extends Box {
      override get area() {
        return super.area + 10
      }
    }
    const box = proxy(new Framed())
    const areas = resultsOf(() => box.area)
    box.widen()
    expect([areas, snapshot(box).area]).toEqual([[11, 12], 12])
  })

  test('can be iterable', () => {
    class Queue {
      items = [1];
      *[Symbol.iterator]() {
        yield* this.items
      }
    }
    const queue = proxy(new Queue())
    const seen = resultsOf(() => [...queue])
    queue.items.push(2)
    expect(seen).toEqual([[1], [1, 2]])
  })
})

describe('a base class that returns proxy(this)', () => {
  class Model {
    constructor() {
      return proxy(this)
    }
  }

  class Counter extends Model {
    count = 0
    log: number[] = []
    increment = () => this.log.push(++this.count)
    get double() {
      return this.count * 2
    }
  }

  test('gives a subclass reactive fields and bound arrow methods', () => {
    const counter = new Counter()
    const [doubles, changes] = [resultsOf(() => counter.double), changesOf(counter)]
    const { increment } = counter
    increment()
    expect([isProxy(counter), counter instanceof Counter]).toEqual([true, true])
    expect(doubles).toEqual([0, 2])
    expect(brief(changes)).toEqual(['replace count', 'add log.0'])
  })

  test('lets a method taken from a snapshot write to the store', () => {
    const counter = new Counter()
    snapshot(counter).increment()
    expect(snapshot(counter)).toMatchObject({ count: 1, log: [1], double: 2 })
  })

  test('nests, with children that point back at their owner', () => {
    class Part extends Counter {
      constructor(public owner: object) {
        super()
      }
    }
    class Machine extends Model {
      parts = [new Part(this)]
    }
    const machine = new Machine()
    const changes = changesOf(machine)
    machine.parts[0].increment()
    expect(machine.parts[0].owner).toBe(machine)
    expect(brief(changes)).toEqual(['replace parts.0.count', 'add parts.0.log.0'])
  })

  test('can be constructed in an effect without subscribing it', () => {
    const made = resultsOf(() => new Counter())
    made[0].increment()
    expect(made).toHaveLength(1)
  })
})
