import { component, startApplication } from './support/angular.js'
import { NgClass } from '@angular/common'
import { ChangeDetectionStrategy, input, model, Pipe } from '@angular/core'
import { injectPath, injectSelector, injectSnapshot } from '@frond/angular'
import { inspect, proxy, proxyOf, snapshot } from '@frond/core'
import { expect, it } from 'vitest'
import { requireQuietConsole } from '../../core/conformance/index.js'

const { mount, act } = startApplication()
requireQuietConsole()

const changeDetection = ChangeDetectionStrategy.OnPush

it('keeps @for, ngClass and a pure pipe current', async () => {
  const store = proxy({ tags: ['fern'], look: { dry: true, tall: false } })
  const JoinPipe = Pipe({ name: 'join' })(
    class {
      transform = (items) => items.join()
    },
  )
  const Page = component(
    {
      template: `@for (tag of state().tags; track tag) {<i>{{ tag }}</i>}
        <p [ngClass]="state().look">{{ state().tags | join }}</p>`,
      imports: [NgClass, JoinPipe],
      changeDetection,
    },
    class {
      state = injectSnapshot(store)
    },
  )
  const { element } = mount(Page)
  await act()

  await act(() => {
    store.tags.push('moss')
    Object.assign(store.look, { dry: false, tall: true })
  })
  const { className, textContent } = element.querySelector('p')!
  expect([element.querySelectorAll('i').length, className, textContent]).toEqual([2, 'tall', 'fern,moss'])
})

it("runs one row's template for an edit, and two for a new selection", async () => {
  const rows = Array.from({ length: 100 }, (_, id) => ({ id, title: `Row ${id}` }))
  const store = proxy({ rows, selectedId: 0 })
  const rendered = new Set<number>()
  const Row = component(
    { selector: 'app-row', inputs: ['row'], template: '{{ text() }}', changeDetection },
    class {
      row = input.required<any>()
      isSelected = injectSelector(() => store.selectedId === this.row().id)
      text() {
        rendered.add(this.row().id)
        return this.row().title + (this.isSelected() ? '*' : '')
      }
    },
  )
  const List = component(
    {
      template: '@for (row of rows(); track row.id) {<app-row [row]="row" />}',
      imports: [Row],
      changeDetection,
    },
    class {
      rows = injectSnapshot(store.rows)
    },
  )
  const { element, unmount } = mount(List)
  await act()

  rendered.clear()
  await act(() => (store.rows[50].title = 'Changed'))
  expect([...rendered]).toEqual([50])
  rendered.clear()
  await act(() => (store.selectedId = 50))
  expect([...rendered]).toEqual([0, 50])
  expect(element.children[50].textContent).toBe('Changed*')

  unmount()
  expect([inspect(store).signals, inspect(store.rows).signals]).toEqual([0, 0])
})

it('never runs the selector of a row that has just been removed', async () => {
  const store = proxy({ byId: new Map([1, 2].map((id) => [id, { title: `Row ${id}` }])) })
  const Row = component(
    { selector: 'app-row', inputs: ['id'], template: '{{ title() }}', changeDetection },
    class {
      id = input.required<number>()
      title = injectSelector(() => store.byId.get(this.id())!.title)
    },
  )
  const List = component(
    { template: '@for (id of ids(); track id) {<app-row [id]="id" />}', imports: [Row], changeDetection },
    class {
      ids = injectSelector(() => [...store.byId.keys()])
    },
  )
  const { element } = mount(List)
  await act()

  await act(() => store.byId.delete(1))
  expect(element.textContent).toBe('Row 2')
})

it("binds a child's input and output to a path of a row", async () => {
  const store = proxy({ rows: [{ count: 1 }] })
  const Stepper = component(
    {
      selector: 'app-stepper',
      inputs: ['value'],
      outputs: ['value: valueChange'],
      template: '<button (click)="value.set(value() + 1)">{{ value() }}</button>',
    },
    class {
      value = model(0)
    },
  )
  const Row = component(
    { inputs: ['row'], template: '<app-stepper [(value)]="count" />', imports: [Stepper], changeDetection },
    class {
      row = input.required<{ count: number }>()
      count = injectPath(() => proxyOf(this.row()), 'count')
    },
  )
  const { element } = mount(Row, { row: snapshot(store).rows[0] })
  await act()

  await act(() => element.querySelector('button')!.click())
  expect(store.rows[0].count).toBe(2)
  await act(() => (store.rows[0].count = 7))
  expect(element.textContent).toBe('7')
})

it('shows what a child writes while it is being checked', async () => {
  const store = proxy({ title: 'Loading' })
  const Child = component(
    { selector: 'app-child', template: '' },
    class {
      ngOnInit() {
        store.title = 'Ferns'
      }
    },
  )
  const Parent = component(
    { template: '{{ title() }}<app-child />', imports: [Child], changeDetection },
    class {
      title = injectSelector(() => store.title)
    },
  )
  const { element } = mount(Parent)

  await act()
  expect(element.textContent).toBe('Ferns')
})
